/* A job is one thread's share of one library call: its limits, random numbers and statistics, and
 * the way out when something fails.
 *
 * Failures unwind with longjmp to the nearest f4_try (see try.h). That leaks nothing because every
 * block of memory has an owner (see memory.h) and f4_try frees the scope that owns the unfinished
 * work. So no code below the API checks for failure, and none may hold a resource that no block
 * owns across a call that can fail. */
#ifndef F4_BASE_JOB_H
#define F4_BASE_JOB_H

#include <setjmp.h>
#include <stdatomic.h>

#include "base/random.h"
#include <time.h>

enum { F4_MESSAGE_SIZE = 512, F4_STATISTIC_COUNT = F4_STATISTIC_FALLBACKS + 1 };

typedef struct f4_heap f4_heap;
typedef struct f4_workers f4_workers;

typedef struct f4_options {
    unsigned threads;
    f4_cpu cpu;
    bool exact;
    bool guard;
    bool fallback;
    bool top_reduce;
    uint64_t degree_limit;
    uint64_t memory_limit;
    size_t precision;
    const uint64_t *primes; /* to use first in characteristic 0 */
    size_t prime_count;
} f4_options;

typedef struct f4_job {
    f4_options options;
    f4_heap *heap;
    f4_workers *workers; /* NULL inside a parallel task: tasks do not nest */
    /* Checks draw on `random`, which no caller can predict. Choices that may show in a result, such
     * as the prime of a trace, draw on `choices`, which a seed repeats. */
    f4_random random;
    f4_random choices;

    const atomic_bool *cancelled; /* may be NULL */
    const atomic_bool *abandoned; /* set when a sibling task has failed; may be NULL */
    uint64_t deadline;            /* on the f4_nanoseconds clock; 0 is none */
    int64_t work_until_poll;

    /* Told of every milestone and every poll, on the calling thread only; returns false to cancel.
     * May be NULL. */
    bool (*observe)(void *observer, bool is_milestone);
    void *observer;

    uint64_t statistics[F4_STATISTIC_COUNT];
    const char *kernel_name;
    const char *route_name;

    jmp_buf *escape;
    f4_status status;
    char message[F4_MESSAGE_SIZE];
} f4_job;

_Noreturn void f4_fail(f4_job *job, f4_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Fails again with the status and message that the job holds. */
_Noreturn void f4_rethrow(f4_job *job);

/* Fails if the call was cancelled or has run out of time. */
void f4_poll(f4_job *job);

/* Polls once per million units of work; a unit should take a few nanoseconds at most. */
static inline void f4_tick(f4_job *job, size_t work)
{
    job->work_until_poll -= (int64_t)work;
    if (job->work_until_poll < 0)
        f4_poll(job);
}

static inline void f4_count_multiplications(f4_job *job, size_t count)
{
    job->statistics[F4_STATISTIC_MULTIPLICATIONS] += count;
    f4_tick(job, count);
}

/* Marks a milestone, such as a new matrix, and polls. */
void f4_report_progress(f4_job *job);

/* The same, with the matrix in the statistics. */
void f4_report_matrix(f4_job *job, size_t rows, size_t columns);

/* The clock of deadlines and statistics, which never goes back. */
static inline uint64_t f4_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
}

#endif
