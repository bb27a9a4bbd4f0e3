/* One trace replayed on many systems, each of which may fail on its own. */
#include <stdio.h>

#include "base/threads.h"
#include "dispatch/dispatch.h"
#include "engine/vector_replay.h"

typedef struct batch {
    f4_basis **bases;
    f4_status *statuses;
    const f4_trace *trace;
    const f4_basis *const *systems;
    size_t count;
    size_t share;                        /* inputs per task */
    void **owners;                       /* per task */
    char (*complaints)[F4_MESSAGE_SIZE]; /* per task, about its first failure */
} batch;

typedef struct replaying {
    const batch *all;
    void *owner;
    size_t index;
} replaying;

static void replay_alone(f4_job *job, void *scope, void *data)
{
    const replaying *work = data;
    const batch *all = work->all;
    const f4_basis *system = all->systems[work->index];
    if (!system)
        f4_fail(job, F4_INVALID, "the system is NULL");
    all->bases[work->index] =
        f4_adopt(work->owner, f4_find_basis_by_trace(job, scope, all->trace, system));
}

static void replay_share(f4_job *job, void *scope, void *data, size_t index)
{
    (void)scope;
    const batch *self = data;
    const size_t first = index * self->share;
    const size_t end = F4_MIN(first + self->share, self->count);
    if (!self->trace->final_order)
        f4_replay_in_vectors(job, self->owners[index], self->bases + first, self->trace,
                             self->systems + first, end - first);
    for (size_t i = first; i < end; i++) {
        self->statuses[i] = F4_OK;
        if (self->bases[i])
            continue;
        replaying work = {self, self->owners[index], i};
        const f4_status status = self->statuses[i] = f4_try(job, replay_alone, &work);
        if (status != F4_OK && status != F4_MISMATCH && status != F4_INVALID && status != F4_LIMIT)
            f4_rethrow(job);
        if (status != F4_OK && !self->complaints[index][0])
            snprintf(self->complaints[index], F4_MESSAGE_SIZE, "system %zu: %.450s", i,
                     job->message);
    }
}

const char *f4_find_bases_by_trace(f4_job *job, void *owner, f4_basis **bases, f4_status *statuses,
                                   const f4_trace *trace, const f4_basis *const *systems,
                                   size_t count)
{
    enum { LARGEST_SHARE = 256 };
    if (count == 0)
        return "";
    const size_t even_share = f4_divide_up(count, f4_thread_count(job));
    batch self = {.bases = bases,
                  .statuses = statuses,
                  .trace = trace,
                  .systems = systems,
                  .count = count,
                  .share = F4_MIN(even_share, (size_t)LARGEST_SHARE)};
    const size_t tasks = f4_divide_up(count, self.share);
    self.owners = F4_NEW(job, owner, void *, tasks);
    for (size_t i = 0; i < tasks; i++)
        self.owners[i] = f4_scope(job, owner);
    self.complaints = f4_allocate_zeroed(job, owner, tasks, sizeof *self.complaints);
    f4_report_progress(job);
    f4_parallel(job, tasks, replay_share, &self);
    size_t first = 0;
    while (first + 1 < tasks && !self.complaints[first][0])
        first++;
    return self.complaints[first];
}
