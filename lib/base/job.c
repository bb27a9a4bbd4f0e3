#include "base/job.h"

#include <stdarg.h>
#include <stdio.h>
#include <time.h>

#include "base/memory.h"

enum { WORK_PER_POLL = 1 << 20 };

f4_status f4_try(f4_job *job, f4_body *body, void *data)
{
    jmp_buf escape;
    jmp_buf *const outer = job->escape;
    const f4_options options = job->options;
    void *volatile scope = NULL;

    job->escape = &escape;
    if (setjmp(escape) == 0) {
        scope = f4_scope(job, NULL);
        body(job, scope, data);
        job->status = F4_OK;
        job->message[0] = '\0';
    }
    job->escape = outer;
    job->options = options;
    f4_release(scope);
    return job->status;
}

bool f4_attempt(f4_job *job, f4_status tolerated, f4_body *body, void *data)
{
    const f4_status status = f4_try(job, body, data);
    if (status != F4_OK && status != tolerated)
        f4_rethrow(job);
    return status == F4_OK;
}

void f4_fail(f4_job *job, f4_status status, const char *format, ...)
{
    /* The arguments may quote the job's previous message. */
    char message[F4_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(job->message, message, strlen(message) + 1);
    job->status = status;
    f4_rethrow(job);
}

void f4_rethrow(f4_job *job)
{
    longjmp(*job->escape, 1);
}

static bool is_raised(const atomic_bool *flag)
{
    return flag && atomic_load_explicit(flag, memory_order_relaxed);
}

void f4_poll(f4_job *job)
{
    job->work_until_poll = WORK_PER_POLL;
    if (is_raised(job->cancelled) || is_raised(job->abandoned))
        f4_fail(job, F4_CANCELLED, "cancelled");
    if (job->deadline && f4_nanoseconds() > job->deadline)
        f4_fail(job, F4_TIME_LIMIT, "the time limit was reached");
}

void f4_report_progress(f4_job *job)
{
    if (job->progress && job->progress(job->progress_user, job->context))
        f4_fail(job, F4_CANCELLED, "cancelled by the progress callback");
    f4_poll(job);
}

uint64_t f4_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
}
