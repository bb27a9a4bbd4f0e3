#include "cli/run.h"

#include <signal.h>
#include <string.h>
#include <time.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cli/progress.h"

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

bool run_fail(run *self, int exit_status)
{
    self->exit_status = exit_status;
    return false;
}

bool run_refuse(run *self, const char *rule, const char *value)
{
    complain("%s, not '%s'", rule, value);
    return run_fail(self, EXIT_BAD_INPUT);
}

bool run_check(run *self, f4_status status, const char *subject)
{
    progress_clear();
    if (status == F4_OK)
        return true;
    if (subject && strcmp(subject, "-") == 0)
        subject = "standard input";
    complain("%s%s%s", subject ? subject : "", subject ? ": " : "", f4_ctx_message(self->ctx));
    const bool is_mismatch = status == F4_MISMATCH || status == F4_NEEDS_PRIMES;
    return run_fail(self, status == F4_INVALID ? EXIT_BAD_INPUT
                          : is_mismatch        ? EXIT_MISMATCH
                                               : EXIT_LIMIT);
}

bool run_computed(run *self, f4_status status)
{
    for (f4_statistic key = 0; key <= F4_STATISTIC_FALLBACKS; key++)
        self->totals[key] += f4_ctx_statistic(self->ctx, key);
    if (!self->kernel || !self->kernel[0])
        self->kernel = f4_ctx_kernel(self->ctx);
    if (!self->route || !self->route[0])
        self->route = f4_ctx_route(self->ctx);
    return run_check(self, status, NULL);
}

bool run_start(run *self, const arguments *given)
{
#ifdef __GLIBC__
    /* Each matrix needs about what the last one freed; giving that back would only cost page
     * faults. */
    mallopt(M_MMAP_THRESHOLD, 2 << 20);
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
    *self = (run){.given = given, .ctx = f4_ctx_new()};
    if (!self->ctx)
        return run_out_of_memory(self);
    if (given->values[OPTION_TIMEOUT])
        self->deadline = now() + (double)given->numbers[OPTION_TIMEOUT] / 1000;
    progress_start(self->ctx, given->values[OPTION_VERBOSE]);
    return true;
}

f4_ctx *run_context(run *self)
{
    if (self->deadline > 0) {
        const double milliseconds = (self->deadline - now()) * 1000;
        f4_ctx_set(self->ctx, F4_OPTION_TIME_LIMIT, milliseconds < 1 ? 1 : (uint64_t)milliseconds);
    }
    return self->ctx;
}

int run_finish(run *self)
{
    if (self->exit_status == EXIT_DONE &&
        !(output_close(&self->result) && !progress_signal() && output_commit(&self->trace_file) &&
          output_commit(&self->result) && output_commit(&self->statistics)))
        self->exit_status = EXIT_LIMIT;
    output_discard(&self->result);
    output_discard(&self->trace_file);
    output_discard(&self->statistics);
    f4_basis_free(self->system);
    f4_basis_free(self->operand);
    f4_basis_free(self->basis);
    f4_basis_free(self->derived);
    f4_trace_free(self->trace);
    f4_solutions_free(self->solutions);
    progress_stop();
    f4_ctx_free(self->ctx);

    /* A shell stops its loop only if the child died of the signal. */
    if (progress_signal() && self->exit_status != EXIT_DONE) {
        signal(progress_signal(), SIG_DFL);
        raise(progress_signal());
    }
    return self->exit_status;
}
