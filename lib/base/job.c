#include "base/job.h"

#include <stdarg.h>
#include <stdio.h>

enum { WORK_PER_POLL = 1 << 20 };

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

static void observe_and_poll(f4_job *job, bool is_milestone)
{
    job->work_until_poll = WORK_PER_POLL;
    if (job->observe && !job->observe(job->observer, is_milestone))
        f4_fail(job, F4_CANCELLED, "cancelled by the progress callback");
    if (is_raised(job->cancelled) || is_raised(job->abandoned))
        f4_fail(job, F4_CANCELLED, "cancelled");
    if (job->deadline && f4_nanoseconds() > job->deadline)
        f4_fail(job, F4_TIME_LIMIT, "the time limit was reached");
}

void f4_poll(f4_job *job)
{
    observe_and_poll(job, false);
}

/* The observer cannot see the figures of a parallel task, so its milestones are no news. */
void f4_report_progress(f4_job *job)
{
    observe_and_poll(job, !job->abandoned);
}

void f4_report_matrix(f4_job *job, size_t rows, size_t columns)
{
    job->statistics[F4_STATISTIC_ROWS] = rows;
    job->statistics[F4_STATISTIC_COLUMNS] = columns;
    f4_report_progress(job);
}
