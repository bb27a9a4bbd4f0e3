#include "api/context.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/heap.h"
#include "base/threads.h"

const char *f4_version(void)
{
    return F4_VERSION;
}

const char *f4_status_name(f4_status status)
{
#define NAMED(value) [value] = #value
    static const char *const names[] = {
        NAMED(F4_OK),        NAMED(F4_INVALID),   NAMED(F4_MISMATCH),     NAMED(F4_NEEDS_PRIMES),
        NAMED(F4_LIMIT),     NAMED(F4_NO_MEMORY), NAMED(F4_MEMORY_LIMIT), NAMED(F4_TIME_LIMIT),
        NAMED(F4_CANCELLED), NAMED(F4_IO)};
    return (unsigned)status < sizeof names / sizeof *names ? names[status] : "unknown";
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
    ctx->options =
        (f4_options){.threads = 1, .cpu = cpu_from_environment(), .guard = true, .precision = 64};
    ctx->job.heap = job->heap;
    ctx->job.workers = f4_workers_new(job, ctx);
    ctx->job.random = f4_random_from_system();
    ctx->job.cancelled = &ctx->cancelled;
    ctx->job.observer = ctx;
    *(f4_ctx **)data = f4_adopt(NULL, ctx);
}

static f4_ctx *new_context(f4_allocate_function *allocate, f4_release_function *release, void *user)
{
    f4_job job = {.heap = f4_heap_new(allocate, release, user)};
    f4_ctx *ctx = NULL;
    if (job.heap && f4_try(&job, make_context, &ctx) != F4_OK)
        f4_heap_let_go(job.heap);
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
    if (!ctx)
        return;
    f4_heap *heap = ctx->job.heap;
    f4_host host;
    f4_host_save(&host);
    f4_release(ctx);
    f4_heap_let_go(heap);
    f4_host_restore(&host);
}

static bool observe(void *observer, bool is_milestone)
{
    enum { LONGEST_SILENCE = 50000000 };
    f4_ctx *ctx = observer;
    if (!ctx->progress || (!is_milestone && f4_nanoseconds() - ctx->last_report < LONGEST_SILENCE))
        return true;
    f4_host_lend(&ctx->host);
    const int stops = ctx->progress(ctx->progress_user, ctx);
    f4_host_reclaim(&ctx->host);
    ctx->last_report = f4_nanoseconds();
    return !stops;
}

/* A forked child inherits the stream, so the process and the time go into it. */
static void prepare_chance(f4_ctx *ctx)
{
    f4_job *job = &ctx->job;
    f4_random_stir(&job->random, ctx->started ^ (uint64_t)getpid() << 40);
    job->choices = ctx->is_seeded ? f4_random_from_seed(ctx->seed) : f4_random_split(&job->random);
}

void *f4_enter(f4_ctx *ctx, f4_call_kind kind)
{
    f4_job *job = &ctx->job;
    f4_host_save(&ctx->host);
    ctx->is_busy = true;
    ctx->is_computing = kind == F4_COMPUTING;
    ctx->scope = NULL;
    ctx->started = ctx->is_computing || ctx->time_limit ? f4_nanoseconds() : 0;
    job->options = ctx->options;
    job->options.threads = f4_workers_grant(job->workers, ctx->options.threads);
    f4_heap_wake(job->heap, job->options.memory_limit);
    job->escape = &ctx->escape;
    job->deadline = ctx->time_limit ? ctx->started + ctx->time_limit * 1000000 : 0;
    job->kernel_name = job->route_name = NULL;
    memset(job->statistics, 0, sizeof job->statistics);
    ctx->last_report = ctx->started;
    job->observe = ctx->is_computing ? observe : NULL;
    if (ctx->is_computing)
        prepare_chance(ctx);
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
        ctx->route_name = job->route_name;
    }
    ctx->is_busy = ctx->is_computing = false;
    f4_heap_rest(job->heap);
    f4_host_restore(&ctx->host);
    return status;
}

const char *f4_ctx_message(const f4_ctx *ctx)
{
    return ctx ? ctx->job.message : "the context is NULL";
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

const char *f4_ctx_route(const f4_ctx *ctx)
{
    const char *name = !ctx ? NULL : ctx->is_computing ? ctx->job.route_name : ctx->route_name;
    return name ? name : "";
}

void f4_ctx_set_progress(f4_ctx *ctx, f4_progress_function *progress, void *user)
{
    if (ctx) {
        ctx->progress = progress;
        ctx->progress_user = user;
    }
}

void f4_ctx_cancel(f4_ctx *ctx)
{
    if (ctx)
        atomic_store(&ctx->cancelled, true);
}

int f4_ctx_withdraw_cancel(f4_ctx *ctx)
{
    return ctx && atomic_exchange(&ctx->cancelled, false);
}
