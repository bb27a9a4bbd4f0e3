#include "trace/format.h"

static void put_string(f4_buffer *out, const char *string)
{
    f4_put_number(out, strlen(string));
    f4_buffer_append(out, string, strlen(string));
}

static void put_supports(f4_buffer *out, const f4_support *supports, size_t count)
{
    f4_put_number(out, count);
    for (size_t i = 0; i < count; i++) {
        f4_put_number(out, supports[i].length);
        f4_put_numbers(out, supports[i].monomials, supports[i].length);
        f4_tick(out->job, 4 * (size_t)supports[i].length);
    }
}

/* What the buffer holds becomes a piece, and it starts afresh. */
static void end_piece(f4_buffer *out, f4_encoding *result)
{
    F4_PUSH(out->job, out->owner, result->pieces, result->count) =
        (f4_piece){out->bytes, out->size};
    result->size += out->size;
    *out = (f4_buffer){out->job, out->owner, NULL, 0};
}

static void put_lasting(f4_buffer *out, f4_encoding *result, f4_piece piece)
{
    enum { WORTH_A_PIECE = 1 << 14 };
    f4_put_number(out, piece.size);
    if (piece.size < WORTH_A_PIECE) {
        f4_buffer_append(out, piece.bytes, piece.size);
        f4_tick(out->job, piece.size);
        return;
    }
    end_piece(out, result);
    F4_PUSH(out->job, out->owner, result->pieces, result->count) = piece;
    result->size += piece.size;
}

static void put_contents(f4_buffer *out, f4_encoding *result, const f4_trace *trace)
{
    f4_put_number(out, trace->ring->variable_count);
    for (size_t i = 0; i < trace->ring->variable_count; i++)
        put_string(out, trace->ring->names[i]);
    put_string(out, trace->ring->order->name);
    if (f4_is_wide(trace->field))
        put_string(out, trace->field->digits);
    else
        f4_put_number(out, trace->field->prime);
    f4_put_number(out, (trace->self_proof ? F4_SELF_PROVING : 0) |
                           (trace->variant.top_reduces ? F4_TOP_REDUCES : 0) |
                           (trace->is_truncated ? F4_TRUNCATED : 0) |
                           (trace->final_order ? F4_CHANGES_ORDER : 0) |
                           (trace->sequel ? F4_HAS_SEQUEL : 0));
    f4_put_number(out, trace->variant.degree_limit);
    if (trace->final_order)
        put_string(out, trace->final_order);
    f4_put_number(out, trace->table->count);
    for (uint32_t i = 0; i < trace->table->count; i++)
        f4_put_monomial(out, trace->table->layout, f4_monomial(trace->table, i));
    put_supports(out, trace->inputs, trace->input_count);

    f4_put_number(out, trace->round_count);
    for (size_t i = 0; i < trace->round_count; i++) {
        f4_put_number(out, trace->rounds[i].degree);
        f4_put_number(out, trace->rounds[i].is_final);
    }
    f4_put_number(out, trace->record_count);
    for (size_t r = 0; r < trace->record_count; r++) {
        const f4_record *record = &trace->records[r];
        f4_put_number(out, record->round);
        f4_put_number(out, record->new_count);
        put_lasting(out, result, (f4_piece){record->arithmetic, record->arithmetic_size});
        put_lasting(out, result, (f4_piece){record->monomials, record->monomials_size});
    }

    put_supports(out, trace->supports, trace->support_count);
    f4_put_number(out, trace->output_count);
    for (size_t i = 0; i < trace->output_count; i++) {
        f4_put_number(out, trace->outputs[i].element);
        f4_put_number(out, trace->outputs[i].support);
    }
}

f4_encoding f4_encode_trace(f4_job *job, void *owner, const f4_trace *trace)
{
    f4_encoding result = {0};
    f4_buffer out = {job, owner, NULL, 0};
    f4_buffer_room(&out, F4_HEADER_SIZE);
    out.size = F4_HEADER_SIZE;
    put_contents(&out, &result, trace);
    if (trace->sequel)
        put_contents(&out, &result, trace->sequel);
    end_piece(&out, &result);

    uint8_t *header = (uint8_t *)result.pieces[0].bytes;
    memcpy(header, F4_TRACE_MAGIC, F4_VERSION_OFFSET);
    f4_store_little_endian(header + F4_VERSION_OFFSET,
                           f4_is_wide(trace->field) ? F4_WIDE_VERSION : F4_WORD_VERSION);
    f4_store_little_endian(header + F4_SIZE_OFFSET, result.size + F4_CHECKSUM_SIZE);
    f4_store_little_endian((uint8_t *)f4_buffer_room(&out, F4_CHECKSUM_SIZE),
                           f4_checksum(job, result.pieces, result.count));
    out.size = F4_CHECKSUM_SIZE;
    end_piece(&out, &result);
    return result;
}
