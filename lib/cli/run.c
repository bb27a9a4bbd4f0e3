#include "cli/run.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

typedef struct allocation {
    struct allocation *previous;
    void *items;
    size_t rational_count;
} allocation;

run_state run = {.kernel = "", .route = ""};
static allocation *latest;
static _Atomic(f4_ctx *) cancellable;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void complain(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fputs("f4: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
}

void *run_allocate(size_t count, size_t size)
{
    allocation *own = malloc(sizeof *own);
    if (own) {
        *own = (allocation){latest, calloc(count + 1, size), 0};
        latest = own;
    }
    if (!own || !own->items)
        FAIL(EXIT_LIMIT, "out of memory");
    return own->items;
}

mpq_ptr run_rationals(size_t count)
{
    mpq_ptr numbers = run_allocate(count, sizeof *numbers);
    while (latest->rational_count < count)
        mpq_init(numbers + latest->rational_count++);
    return numbers;
}

void run_check(f4_status status, const char *subject)
{
    progress_clear();
    if (status == F4_OK)
        return;
    if (subject && is_standard_stream(subject))
        subject = "standard input";
    complain("%s%s%s", subject ? subject : "", subject ? ": " : "", f4_ctx_message(run.ctx));
    const bool is_mismatch = status == F4_MISMATCH || status == F4_NEEDS_PRIMES;
    run_end(status == F4_INVALID ? EXIT_BAD_INPUT : is_mismatch ? EXIT_MISMATCH : EXIT_LIMIT);
}

void run_computed(f4_status status)
{
    for (f4_statistic key = 0; key <= F4_STATISTIC_FALLBACKS; key++)
        run.totals[key] += f4_ctx_statistic(run.ctx, key);
    if (!run.kernel[0])
        run.kernel = f4_ctx_kernel(run.ctx);
    if (!run.route[0])
        run.route = f4_ctx_route(run.ctx);
    run_check(status, NULL);
}

static void on_signal(int number)
{
    run.signal = number;
    f4_ctx_cancel(cancellable);
}

void run_start(const arguments *given)
{
#ifdef __GLIBC__
    /* Each matrix needs about what the last one freed; giving that back would only cost page
     * faults. */
    mallopt(M_MMAP_THRESHOLD, 2 << 20);
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
    run.given = given;
    run.ctx = f4_ctx_new();
    if (!run.ctx)
        FAIL(EXIT_LIMIT, "out of memory");
    if (given->values[OPTION_TIMEOUT])
        run.deadline = now() + (double)given->numbers[OPTION_TIMEOUT] / 1000;
    progress_start(run.ctx, given->values[OPTION_VERBOSE]);

    cancellable = run.ctx;
    static const int stopping[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof stopping / sizeof *stopping; i++) {
        /* A signal that the caller ignores, as nohup does, stays ignored. */
        struct sigaction action;
        if (sigaction(stopping[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaction(stopping[i], &(struct sigaction){.sa_handler = on_signal}, NULL);
    }
    /* These then show as failed writes, after which the temporary files are removed. */
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
}

f4_ctx *run_context(void)
{
    if (run.deadline > 0) {
        const double milliseconds = (run.deadline - now()) * 1000;
        f4_ctx_set(run.ctx, F4_OPTION_TIME_LIMIT, milliseconds < 1 ? 1 : (uint64_t)milliseconds);
    }
    return run.ctx;
}

void run_succeed(void)
{
    output_close(&run.result);
    if (run.signal)
        run_end(EXIT_LIMIT);
    output_commit(&run.trace_file);
    output_commit(&run.result);
    output_commit(&run.statistics);
    run_end(EXIT_DONE);
}

void run_end(int exit_status)
{
    output_discard(&run.result);
    output_discard(&run.trace_file);
    output_discard(&run.statistics);
    f4_basis_free(run.system);
    f4_basis_free(run.operand);
    f4_basis_free(run.basis);
    f4_basis_free(run.derived);
    f4_basis_free(run.leading);
    f4_trace_free(run.trace);
    f4_solutions_free(run.solutions);
    for (size_t i = 0; i < run.image_count; i++) {
        f4_basis_free(run.basis_images[i]);
        f4_solutions_free(run.solution_images[i]);
    }
    for (size_t i = 0; i < run.component_count; i++)
        f4_basis_free(run.components[i]);
    f4_free(run.components);
    for (allocation *own; (own = latest) != NULL; free(own)) {
        for (size_t k = 0; k < own->rational_count; k++)
            mpq_clear((mpq_ptr)own->items + k);
        free(own->items);
        latest = own->previous;
    }
    cancellable = NULL;
    f4_ctx_free(run.ctx);

    /* A shell stops its loop only if the child died of the signal. */
    if (run.signal && exit_status != EXIT_DONE) {
        signal(run.signal, SIG_DFL);
        raise(run.signal);
    }
    exit(exit_status);
}
