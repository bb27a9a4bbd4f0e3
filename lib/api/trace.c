#include "api/context.h"
#include "trace/format.h"

void f4_trace_free(f4_trace *trace)
{
    f4_release(trace);
}

f4_status f4_trace_encode(f4_ctx *ctx, void **bytes, size_t *size, const f4_trace *trace)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, bytes);
    F4_REQUIRE(size, trace);
    const f4_encoding encoded = f4_encode_trace(job, scope, trace);
    f4_buffer whole = {job, scope, NULL, 0};
    f4_buffer_room(&whole, encoded.size);
    for (size_t i = 0; i < encoded.count; i++) {
        f4_buffer_append(&whole, encoded.pieces[i].bytes, encoded.pieces[i].size);
        f4_tick(job, encoded.pieces[i].size);
    }
    *size = encoded.size;
    return F4_HAND_OUT(ctx, bytes, whole.bytes);
}

f4_status f4_trace_decode(f4_ctx *ctx, f4_trace **trace, const void *bytes, size_t size)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, trace);
    F4_REQUIRE(bytes);
    return F4_HAND_OUT(
        ctx, trace, f4_decode_trace(job, scope, F4_COPY(job, scope, uint8_t, bytes, size), size));
}

f4_status f4_trace_save(f4_ctx *ctx, const char *path, const f4_trace *trace)
{
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(path, trace);
    const f4_encoding encoded = f4_encode_trace(job, scope, trace);
    f4_replace_file(job, scope, path, encoded.pieces, encoded.count);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_trace_load(f4_ctx *ctx, f4_trace **trace, const char *path)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, trace);
    F4_REQUIRE(path);
    const f4_buffer file = f4_read_file(job, scope, path, F4_TRACE_MAGIC);
    return F4_HAND_OUT(ctx, trace, f4_decode_trace(job, scope, (uint8_t *)file.bytes, file.size));
}

uint64_t f4_trace_get(const f4_trace *trace, f4_trace_property property)
{
    if (!trace)
        return 0;
    const uint64_t values[] = {
        [F4_TRACE_VARIABLES] = trace->ring->variable_count,
        [F4_TRACE_POLYNOMIALS] = trace->input_count,
        [F4_TRACE_CHARACTERISTIC] = trace->field->prime,
        [F4_TRACE_ROUNDS] = trace->round_count + (trace->sequel ? trace->sequel->round_count : 0),
        [F4_TRACE_SELF_PROVING] =
            trace->self_proof && (!trace->sequel || trace->sequel->self_proof),
        [F4_TRACE_TOP_REDUCES] = trace->variant.top_reduces,
        [F4_TRACE_DEGREE_LIMIT] = trace->variant.degree_limit,
    };
    return F4_LOOK_UP(values, property);
}

const char *f4_trace_variable(const f4_trace *trace, size_t index)
{
    return trace && index < trace->ring->variable_count ? trace->ring->names[index] : NULL;
}

const char *f4_trace_characteristic(const f4_trace *trace)
{
    return trace ? trace->field->digits : NULL;
}

const char *f4_trace_order(const f4_trace *trace)
{
    return trace ? f4_trace_final_order(trace) : NULL;
}

f4_status f4_trace_round(f4_ctx *ctx, f4_basis **monomials, uint64_t *degree, const f4_trace *trace,
                         size_t round, f4_trace_part part)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, monomials);
    F4_REQUIRE(trace);
    if (round >= f4_trace_get(trace, F4_TRACE_ROUNDS))
        f4_fail(job, F4_INVALID, "the trace has no round %zu", round);
    if ((unsigned)part > F4_THETA_LEADS)
        f4_fail(job, F4_INVALID, "there is no part %d", (int)part);
    const f4_trace *run = round < trace->round_count ? trace : trace->sequel;
    const size_t own_round = run == trace ? round : round - trace->round_count;
    *monomials = f4_adopt(NULL, f4_list_trace_part(job, scope, run, own_round, part));
    if (degree)
        *degree = run->rounds[own_round].degree;
    return f4_leave(ctx, F4_OK);
}
