#include "api/context.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/heap.h"
#include "base/threads.h"
#include "poly/scalar.h"

const char *f4_version(void)
{
    return F4_VERSION;
}

void f4_free(void *buffer)
{
    f4_release(buffer);
}

static f4_cpu cpu_from_environment(void)
{
    const char *name = getenv("F4_CPU");
    if (name && strcmp(name, "portable") == 0)
        return F4_CPU_PORTABLE;
    return name && strcmp(name, "avx2") == 0 ? F4_CPU_AVX2 : F4_CPU_AVX512;
}

static void make_context(f4_job *job, void *scope, void *data)
{
    f4_ctx *ctx = F4_ZEROED(job, scope, f4_ctx, 1);
    ctx->options = (f4_options){.threads = 1, .cpu = cpu_from_environment(), .guard = true};
    ctx->job.heap = job->heap;
    ctx->job.workers = f4_workers_new(job, ctx);
    ctx->job.random = f4_random_from_system();
    ctx->job.cancelled = &ctx->cancelled;
    ctx->job.context = ctx;
    *(f4_ctx **)data = f4_adopt(NULL, ctx);
}

static f4_ctx *new_context(f4_allocate_function *allocate, f4_release_function *release, void *user)
{
    f4_job job = {.heap = f4_heap_new(allocate, release, user)};
    f4_ctx *ctx = NULL;
    if (job.heap) {
        f4_try(&job, make_context, &ctx);
        f4_heap_let_go(job.heap);
    }
    return ctx;
}

f4_ctx *f4_ctx_new(void)
{
    return new_context(NULL, NULL, NULL);
}

f4_ctx *f4_ctx_new_with_allocator(f4_allocate_function *allocate, f4_release_function *release,
                                  void *user)
{
    return allocate && release ? new_context(allocate, release, user) : NULL;
}

void f4_ctx_free(f4_ctx *ctx)
{
    /* FLINT keeps a store of unused big numbers per thread, which would be lost when the thread
     * ends. Its other caches are the host program's business. */
    if (ctx)
        _fmpz_cleanup();
    f4_release(ctx);
}

void *f4_enter(f4_ctx *ctx, f4_call_kind kind)
{
    f4_job *job = &ctx->job;
    ctx->is_busy = true;
    ctx->is_computing = kind == F4_COMPUTING;
    ctx->scope = NULL;
    ctx->started = ctx->is_computing || ctx->time_limit ? f4_nanoseconds() : 0;
    job->options = ctx->options;
    job->escape = &ctx->escape;
    job->deadline = ctx->time_limit ? ctx->started + ctx->time_limit * 1000000 : 0;
    job->kernel_name = NULL;
    memset(job->statistics, 0, sizeof job->statistics);
    if (ctx->is_seeded)
        job->random = f4_random_from_seed(ctx->seed);
    f4_poll(job);
    return ctx->scope = f4_scope(job, NULL);
}

f4_status f4_leave(f4_ctx *ctx, f4_status status)
{
    f4_job *job = &ctx->job;
    f4_release(ctx->scope);
    if (status == F4_OK)
        job->message[0] = '\0';
    if (status == F4_CANCELLED)
        atomic_store(&ctx->cancelled, false);
    if (ctx->is_computing) {
        job->statistics[F4_STATISTIC_NANOSECONDS] = f4_nanoseconds() - ctx->started;
        memcpy(ctx->statistics, job->statistics, sizeof ctx->statistics);
        ctx->kernel_name = job->kernel_name;
    }
    ctx->is_busy = ctx->is_computing = false;
    return status;
}

const char *f4_ctx_message(const f4_ctx *ctx)
{
    return ctx ? ctx->job.message : "the context is NULL";
}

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
        options->threads =
            value ? (unsigned)at_most(job, value, F4_MAX_THREADS) : f4_available_cores();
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
    if (setjmp(ctx->escape))
        return F4_INVALID;
    set_option(ctx, option, value);
    ctx->job.message[0] = '\0';
    return F4_OK;
}

f4_status f4_ctx_set_primes(f4_ctx *ctx, const uint64_t *primes, size_t count)
{
    F4_ENTER(ctx, F4_HANDLING);
    if (count)
        F4_REQUIRE(primes);
    for (size_t i = 0; i < count; i++)
        if (!f4_is_prime(primes[i]))
            f4_fail(job, F4_INVALID, "%" PRIu64 " is not a prime", primes[i]);
    uint64_t *copy = F4_COPY(job, scope, uint64_t, primes, count);
    f4_release(ctx->options.primes);
    ctx->options.primes = f4_adopt(ctx, copy);
    ctx->options.prime_count = count;
    return f4_leave(ctx, F4_OK);
}

uint64_t f4_ctx_statistic(const f4_ctx *ctx, f4_statistic statistic)
{
    if (!ctx || (unsigned)statistic >= F4_STATISTIC_COUNT)
        return 0;
    if (!ctx->is_computing)
        return ctx->statistics[statistic];
    return statistic == F4_STATISTIC_NANOSECONDS ? f4_nanoseconds() - ctx->started
                                                 : ctx->job.statistics[statistic];
}

const char *f4_ctx_kernel(const f4_ctx *ctx)
{
    const char *name = !ctx ? NULL : ctx->is_computing ? ctx->job.kernel_name : ctx->kernel_name;
    return name ? name : "";
}

void f4_ctx_set_progress(f4_ctx *ctx, f4_progress_function *progress, void *user)
{
    if (ctx) {
        ctx->job.progress = progress;
        ctx->job.progress_user = user;
    }
}

void f4_ctx_cancel(f4_ctx *ctx)
{
    if (ctx)
        atomic_store(&ctx->cancelled, true);
}
