#include "api/context.h"
#include "base/file.h"
#include "trace/format.h"

void f4_trace_free(f4_trace *trace)
{
    f4_release(trace);
}

f4_status f4_trace_encode(f4_ctx *ctx, void **bytes, size_t *size, const f4_trace *trace)
{
    F4_CLEAR(bytes);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(bytes);
    F4_REQUIRE(size);
    F4_REQUIRE(trace);
    const f4_buffer encoded = f4_encode_trace(job, scope, trace);
    *bytes = f4_adopt(NULL, encoded.bytes);
    *size = encoded.size;
    return f4_leave(ctx, F4_OK);
}

f4_status f4_trace_decode(f4_ctx *ctx, f4_trace **trace, const void *bytes, size_t size)
{
    F4_CLEAR(trace);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(trace);
    F4_REQUIRE(bytes);
    *trace = f4_adopt(NULL,
                      f4_decode_trace(job, scope, F4_COPY(job, scope, uint8_t, bytes, size), size));
    return f4_leave(ctx, F4_OK);
}

f4_status f4_trace_save(f4_ctx *ctx, const char *path, const f4_trace *trace)
{
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(path);
    F4_REQUIRE(trace);
    const f4_buffer encoded = f4_encode_trace(job, scope, trace);
    f4_replace_file(job, scope, path, encoded.bytes, encoded.size);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_trace_load(f4_ctx *ctx, f4_trace **trace, const char *path)
{
    F4_CLEAR(trace);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(trace);
    F4_REQUIRE(path);
    const f4_buffer file = f4_read_file(job, scope, path);
    *trace = f4_adopt(NULL, f4_decode_trace(job, scope, (uint8_t *)file.bytes, file.size));
    return f4_leave(ctx, F4_OK);
}
