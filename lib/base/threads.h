/* Worker threads, started when first needed and kept for the life of their context. */
#ifndef F4_BASE_THREADS_H
#define F4_BASE_THREADS_H

#include "base/try.h"

enum { F4_MAX_THREADS = 1024 };

/* Releasing the result stops and joins the threads. */
f4_workers *f4_workers_new(f4_job *job, void *owner);

/* As many of the wanted threads, the caller's included, as run already or as the process's limits
 * on memory leave ample room for. */
unsigned f4_workers_grant(const f4_workers *workers, unsigned wanted);

/* How many tasks of f4_parallel can run at once. */
static inline unsigned f4_thread_count(const f4_job *job)
{
    return job->workers ? job->options.threads : 1;
}

/* A task has a job and a scope of its own. To hand out memory it needs an owner that no other task
 * touches. */
typedef void f4_task(f4_job *job, void *scope, void *data, size_t index);

/* Runs the task for every index below `count`, and fails as the first task to fail did. A single
 * task runs on the caller's job, with no lock or allocation, so it needs no way round. */
void f4_parallel(f4_job *job, size_t count, f4_task *task, void *data);

/* ---- cores.c: how many threads the process can keep busy, and has room for ---- */

/* From 1 to `most`: the cores that it may run on, or fewer if a control group rations its time. */
unsigned f4_available_cores(unsigned most);

/* The tightest quota, in whole cores rounded up, of the control groups that `membership` lists, in
 * the format of /proc/self/cgroup, and of their ancestors under `root`; UINT64_MAX if none has one.
 */
uint64_t f4_quota_in_cores(const char *membership, const char *root);

/* How many more threads fit in a quarter of what the limits on address space and data leave. The
 * rest is for the computation, since GMP aborts when it finds no room. */
uint64_t f4_affordable_threads(size_t stack_size);

#endif
