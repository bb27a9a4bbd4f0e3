#include "base/sort.h"
#include "trace/format.h"

static void put_string(f4_buffer *out, const char *string)
{
    f4_put_number(out, strlen(string));
    f4_buffer_append(out, string, strlen(string));
}

/* By decreasing monomial. Returns the place of each. */
static uint32_t *put_monomials(f4_buffer *out, const f4_table *table)
{
    uint32_t *places = F4_NEW(out->job, out->owner, uint32_t, table->count);
    uint32_t *sequence = f4_identity(out->job, places, table->count);
    f4_table_sort(out->job, places, table, sequence, table->count);
    f4_put_number(out, table->count);
    for (uint32_t i = 0; i < table->count; i++) {
        f4_put_monomial(out, table->layout, f4_monomial(table, sequence[i]));
        places[sequence[i]] = i;
    }
    return places;
}

static void put_supports(f4_buffer *out, uint32_t *places, const f4_support *supports, size_t count)
{
    uint32_t *own = NULL;
    f4_put_number(out, count);
    for (size_t i = 0; i < count; i++) {
        F4_RESERVE(out->job, places, own, supports[i].length);
        for (size_t j = 0; j < supports[i].length; j++)
            own[j] = places[supports[i].monomials[j]];
        f4_put_increasing(out, own, supports[i].length);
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
    put_string(out, trace->field->digits);
    f4_put_number(out, (trace->self_proof ? F4_SELF_PROVING : 0) |
                           (trace->variant.top_reduces ? F4_TOP_REDUCES : 0) |
                           (trace->is_truncated ? F4_TRUNCATED : 0) |
                           (trace->final_order ? F4_CHANGES_ORDER : 0) |
                           (trace->sequel ? F4_HAS_SEQUEL : 0));
    f4_put_number(out, trace->variant.degree_limit);
    if (trace->final_order)
        put_string(out, trace->final_order);
    uint32_t *places = put_monomials(out, trace->table);
    put_supports(out, places, trace->inputs, trace->input_count);
    put_supports(out, places, trace->supports, trace->support_count);
    f4_release(places);
    const f4_store *outline = trace->outline;
    f4_put_number(out, outline ? trace->element_count - trace->input_count : 0);
    for (size_t e = trace->input_count; outline && e < trace->element_count; e++)
        f4_put_number(out, outline->elements[e].batch - trace->input_count);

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
        f4_put_number(out, record->has_grid);
        put_lasting(out, result, (f4_piece){record->arithmetic, record->arithmetic_size});
        put_lasting(out, result, (f4_piece){record->monomials, record->monomials_size});
    }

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
    f4_store_little_endian(header + F4_VERSION_OFFSET, F4_GRID_VERSION);
    f4_store_little_endian(header + F4_SIZE_OFFSET, result.size + F4_CHECKSUM_SIZE);
    f4_store_little_endian((uint8_t *)f4_buffer_room(&out, F4_CHECKSUM_SIZE),
                           f4_checksum(job, result.pieces, result.count));
    out.size = F4_CHECKSUM_SIZE;
    end_piece(&out, &result);
    return result;
}
