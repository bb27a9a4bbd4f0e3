/* The options of a context. */
#include <inttypes.h>

#include "api/context.h"
#include "base/threads.h"
#include "field/field.h"

static uint64_t at_most(f4_job *job, uint64_t value, uint64_t largest)
{
    if (value > largest)
        f4_fail(job, F4_INVALID, "the option takes values from 0 to %" PRIu64 ", not %" PRIu64,
                largest, value);
    return value;
}

static void set_option(f4_ctx *ctx, f4_option option, uint64_t value)
{
    f4_job *job = &ctx->job;
    f4_options *options = &ctx->options;
    switch (option) {
    case F4_OPTION_THREADS:
        options->threads = value ? (unsigned)at_most(job, value, F4_MAX_THREADS)
                                 : f4_available_cores(F4_MAX_THREADS);
        return;
    case F4_OPTION_EXACT:
        options->exact = at_most(job, value, 1);
        return;
    case F4_OPTION_SEED:
        ctx->is_seeded = true;
        ctx->seed = value;
        return;
    case F4_OPTION_CPU:
        options->cpu = (f4_cpu)at_most(job, value, F4_CPU_AVX512);
        return;
    case F4_OPTION_TIME_LIMIT:
        /* Thirty years, whose nanoseconds still fit. */
        ctx->time_limit = F4_MIN(value, (uint64_t)1 << 40);
        return;
    case F4_OPTION_MEMORY_LIMIT:
        options->memory_limit = value;
        return;
    case F4_OPTION_GUARD:
        options->guard = at_most(job, value, 1);
        return;
    case F4_OPTION_TOP_REDUCE:
        options->top_reduce = at_most(job, value, 1);
        return;
    case F4_OPTION_DEGREE_LIMIT:
        options->degree_limit = value;
        return;
    case F4_OPTION_PRECISION:
        if (value == 0)
            f4_fail(job, F4_INVALID, "the precision must be at least 1 bit");
        options->precision = at_most(job, value, 1 << 30);
        return;
    case F4_OPTION_FALLBACK:
        options->fallback = at_most(job, value, 1);
        return;
    }
    f4_fail(job, F4_INVALID, "there is no option %d", (int)option);
}

/* Not framed like the other calls: it must work when a limit is already exceeded, and must not use
 * up a pending cancellation. */
f4_status f4_ctx_set(f4_ctx *ctx, f4_option option, uint64_t value)
{
    if (!ctx || ctx->is_busy)
        return F4_INVALID;
    ctx->job.escape = &ctx->escape;
    f4_host_save(&ctx->host);
    if (setjmp(ctx->escape)) {
        f4_host_restore(&ctx->host);
        return F4_INVALID;
    }
    set_option(ctx, option, value);
    f4_host_restore(&ctx->host);
    ctx->job.message[0] = '\0';
    return F4_OK;
}

f4_status f4_ctx_set_primes(f4_ctx *ctx, const uint64_t *primes, size_t count)
{
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE_ARRAY(primes, count);
    for (size_t i = 0; i < count; i++)
        if (!f4_is_prime(primes[i]))
            f4_fail(job, F4_INVALID, "%" PRIu64 " is not a prime", primes[i]);
    uint64_t *copy = F4_COPY(job, scope, uint64_t, primes, count);
    f4_release(ctx->options.primes);
    ctx->options.primes = f4_adopt(ctx, copy);
    ctx->options.prime_count = count;
    return f4_leave(ctx, F4_OK);
}
