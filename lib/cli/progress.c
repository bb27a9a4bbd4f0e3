/* Progress on standard error. */
#include <inttypes.h>
#include <unistd.h>

#include "cli/run.h"

static bool line_is_shown;
static double last_shown;

static double seconds_of(const f4_ctx *ctx)
{
    return (double)f4_ctx_statistic(ctx, F4_STATISTIC_NANOSECONDS) / 1e9;
}

static void describe(const f4_ctx *ctx)
{
    const uint64_t rounds = f4_ctx_statistic(ctx, F4_STATISTIC_ROUNDS);
    fprintf(stderr, "%8.2f s  round %" PRIu64 ", degree %" PRIu64 ", matrix %" PRIu64 " x %" PRIu64,
            seconds_of(ctx), rounds ? rounds - 1 : 0, f4_ctx_statistic(ctx, F4_STATISTIC_DEGREE),
            f4_ctx_statistic(ctx, F4_STATISTIC_ROWS), f4_ctx_statistic(ctx, F4_STATISTIC_COLUMNS));
    const uint64_t primes = f4_ctx_statistic(ctx, F4_STATISTIC_PRIMES);
    if (primes)
        fprintf(stderr, ", %" PRIu64 " primes", primes);
    if (f4_ctx_route(ctx)[0])
        fprintf(stderr, " (%s)", f4_ctx_route(ctx));
}

/* A line for each new set of figures, and one a second while they stay the same. */
static int log_line(void *user, const f4_ctx *ctx)
{
    (void)user;
    static uint64_t last_figures;
    uint64_t figures = 0;
    /* A hash of them; the factor is an arbitrary prime. */
    for (f4_statistic key = F4_STATISTIC_ROUNDS; key <= F4_STATISTIC_PRIMES; key++)
        figures = 1000003 * figures + f4_ctx_statistic(ctx, key);
    const double now = seconds_of(ctx);
    if (figures != last_figures || now < last_shown || now >= last_shown + 1) {
        describe(ctx);
        fputc('\n', stderr);
        last_figures = figures;
        last_shown = now;
    }
    return 0;
}

static int update_line(void *user, const f4_ctx *ctx)
{
    (void)user;
    const double now = seconds_of(ctx);
    if (now >= 0.25 && (now < last_shown || now >= last_shown + 0.1)) {
        fputs("\r\033[K", stderr);
        describe(ctx);
        line_is_shown = true;
        last_shown = now;
    }
    return 0;
}

void progress_start(f4_ctx *ctx, bool verbose)
{
    if (verbose || isatty(STDERR_FILENO))
        f4_ctx_set_progress(ctx, verbose ? log_line : update_line, NULL);
}

void progress_clear(void)
{
    if (line_is_shown)
        fputs("\r\033[K", stderr);
    line_is_shown = false;
}
