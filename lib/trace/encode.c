#include "trace/checksum.h"
#include "trace/format.h"

static void put_string(f4_buffer *out, const char *string)
{
    f4_put_bytes(out, string, strlen(string));
}

static void put_supports(f4_buffer *out, const f4_support *supports, size_t count)
{
    f4_put_number(out, count);
    for (size_t i = 0; i < count; i++) {
        f4_put_number(out, supports[i].length);
        for (size_t j = 0; j < supports[i].length; j++)
            f4_put_number(out, supports[i].monomials[j]);
        f4_tick(out->job, 4 * (size_t)supports[i].length);
    }
}

static void put_ring(f4_buffer *out, const f4_ring *ring)
{
    f4_put_number(out, ring->variable_count);
    for (size_t i = 0; i < ring->variable_count; i++)
        put_string(out, ring->names[i]);
    put_string(out, ring->order->name);
}

static void put_contents(f4_buffer *out, const f4_trace *trace)
{
    put_ring(out, trace->ring);
    if (f4_is_wide(trace->characteristic))
        put_string(out, trace->characteristic->digits);
    else
        f4_put_number(out, trace->characteristic->word);
    f4_put_number(out, (trace->is_self_proving ? F4_SELF_PROVING : 0) |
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
        f4_put_bytes(out, record->arithmetic, record->arithmetic_size);
        f4_put_bytes(out, record->monomials, record->monomials_size);
        f4_tick(out->job, record->arithmetic_size);
    }

    put_supports(out, trace->supports, trace->support_count);
    f4_put_number(out, trace->output_count);
    for (size_t i = 0; i < trace->output_count; i++) {
        f4_put_number(out, trace->outputs[i].element);
        f4_put_number(out, trace->outputs[i].support);
    }
}

f4_buffer f4_encode_trace(f4_job *job, void *owner, const f4_trace *trace)
{
    f4_buffer out = {job, owner, NULL, 0};
    f4_buffer_room(&out, F4_HEADER_SIZE);
    out.size = F4_HEADER_SIZE;
    put_contents(&out, trace);
    if (trace->sequel)
        put_contents(&out, trace->sequel);
    f4_buffer_room(&out, F4_CHECKSUM_SIZE);

    uint8_t *bytes = (uint8_t *)out.bytes;
    memcpy(bytes, F4_TRACE_MAGIC, F4_VERSION_OFFSET);
    f4_store_little_endian(bytes + F4_VERSION_OFFSET,
                           f4_is_wide(trace->characteristic) ? F4_WIDE_VERSION : F4_WORD_VERSION);
    f4_store_little_endian(bytes + F4_SIZE_OFFSET, out.size + F4_CHECKSUM_SIZE);
    f4_store_little_endian(bytes + out.size, f4_checksum(job, bytes, out.size));
    out.size += F4_CHECKSUM_SIZE;
    return out;
}
