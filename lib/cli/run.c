#include "cli/run.h"

#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <time.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cli/progress.h"

typedef struct allocation {
    struct allocation *previous;
    void *items;
    size_t rational_count;
} allocation;

static run current = {.kernel = "", .route = ""};
static allocation *latest;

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

void run_check(run *self, f4_status status, const char *subject)
{
    progress_clear();
    if (status == F4_OK)
        return;
    if (subject && is_standard_stream(subject))
        subject = "standard input";
    complain("%s%s%s", subject ? subject : "", subject ? ": " : "", f4_ctx_message(self->ctx));
    const bool is_mismatch = status == F4_MISMATCH || status == F4_NEEDS_PRIMES;
    run_end(status == F4_INVALID ? EXIT_BAD_INPUT : is_mismatch ? EXIT_MISMATCH : EXIT_LIMIT);
}

void run_computed(run *self, f4_status status)
{
    for (f4_statistic key = 0; key <= F4_STATISTIC_FALLBACKS; key++)
        self->totals[key] += f4_ctx_statistic(self->ctx, key);
    if (!self->kernel[0])
        self->kernel = f4_ctx_kernel(self->ctx);
    if (!self->route[0])
        self->route = f4_ctx_route(self->ctx);
    run_check(self, status, NULL);
}

run *run_start(const arguments *given)
{
#ifdef __GLIBC__
    /* Each matrix needs about what the last one freed; giving that back would only cost page
     * faults. */
    mallopt(M_MMAP_THRESHOLD, 2 << 20);
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
    current.given = given;
    current.ctx = f4_ctx_new();
    if (!current.ctx)
        FAIL(EXIT_LIMIT, "out of memory");
    if (given->values[OPTION_TIMEOUT])
        current.deadline = now() + (double)given->numbers[OPTION_TIMEOUT] / 1000;
    progress_start(current.ctx, given->values[OPTION_VERBOSE]);
    return &current;
}

f4_ctx *run_context(run *self)
{
    if (self->deadline > 0) {
        const double milliseconds = (self->deadline - now()) * 1000;
        f4_ctx_set(self->ctx, F4_OPTION_TIME_LIMIT, milliseconds < 1 ? 1 : (uint64_t)milliseconds);
    }
    return self->ctx;
}

void run_succeed(run *self)
{
    output_close(&self->result);
    if (progress_signal())
        run_end(EXIT_LIMIT);
    output_commit(&self->trace_file);
    output_commit(&self->result);
    output_commit(&self->statistics);
    run_end(EXIT_DONE);
}

void run_free_images(run *self)
{
    for (; self->image_count; self->image_count--) {
        f4_basis_free(self->basis_images[self->image_count - 1]);
        f4_solutions_free(self->solution_images[self->image_count - 1]);
    }
}

void run_end(int exit_status)
{
    run *self = &current;
    output_discard(&self->result);
    output_discard(&self->trace_file);
    output_discard(&self->statistics);
    f4_basis_free(self->system);
    f4_basis_free(self->operand);
    f4_basis_free(self->basis);
    f4_basis_free(self->derived);
    f4_basis_free(self->leading);
    f4_trace_free(self->trace);
    f4_solutions_free(self->solutions);
    f4_free(self->encoded_trace);
    f4_free(self->solutions_text);
    run_free_images(self);
    for (allocation *own; (own = latest) != NULL; free(own)) {
        for (size_t k = 0; k < own->rational_count; k++)
            mpq_clear((mpq_ptr)own->items + k);
        free(own->items);
        latest = own->previous;
    }
    progress_stop();
    f4_ctx_free(self->ctx);

    /* A shell stops its loop only if the child died of the signal. */
    if (progress_signal() && exit_status != EXIT_DONE) {
        signal(progress_signal(), SIG_DFL);
        raise(progress_signal());
    }
    exit(exit_status);
}
