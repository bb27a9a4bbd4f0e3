#include "route/batch.h"

#include <stdio.h>

#include "base/threads.h"
#include "engine/engine.h"

/* A task's systems. It is a block, and owns their bases. */
typedef struct share {
    const f4_batch_replay *batch;
    size_t first;
    size_t count;
    f4_status *statuses;
    const f4_basis *system; /* in hand */
    f4_basis *basis;
    char complaint[F4_MESSAGE_SIZE];
} share;

static void replay_alone(f4_job *job, void *scope, void *data)
{
    share *self = data;
    const f4_batch_replay *batch = self->batch;
    self->basis =
        f4_adopt(self, batch->replay(job, scope, batch->trace, self->system, batch->wanted));
}

static void replay_share(f4_job *job, void *scope, void *data, size_t index)
{
    share *self = ((share **)data)[index];
    const f4_batch_replay *batch = self->batch;
    const f4_basis **systems = F4_NEW(job, scope, const f4_basis *, self->count);
    f4_basis **bases = F4_ZEROED(job, scope, f4_basis *, self->count);
    for (size_t i = 0; i < self->count; i++)
        systems[i] = batch->systems ? batch->systems[self->first + i]
                                    : batch->system(job, scope, batch->data, self->first + i);
    /* Vectors neither change the order nor test a proof that the trace only claims. */
    if (!batch->trace->final_order &&
        !(batch->wanted == F4_PROVED && batch->trace->self_proof == F4_CLAIMED_SELF_PROOF))
        f4_replay_in_vectors(job, self, bases, batch->trace, systems, self->count, batch->wanted);

    for (size_t i = 0; i < self->count; i++) {
        self->system = systems[i];
        self->basis = bases[i];
        f4_status status = bases[i] ? F4_OK : f4_try(job, replay_alone, self);
        if (status != F4_OK && status != F4_MISMATCH && status != F4_INVALID && status != F4_LIMIT)
            f4_rethrow(job);
        const char *cause = job->message;
        if (status == F4_OK && batch->bases) {
            batch->bases[self->first + i] = self->basis;
        } else if (status == F4_OK &&
                   !batch->deliver(job, batch->data, self->first + i, self->basis)) {
            status = F4_MISMATCH;
            cause = "its basis has a term that the given one lacks";
        }
        if (status != F4_OK && !self->complaint[0])
            snprintf(self->complaint, F4_MESSAGE_SIZE, "system %zu: %.450s", self->first + i,
                     cause);
        self->statuses[i] = status;
    }
}

const char *f4_replay_all(f4_job *job, void *owner, f4_status *statuses,
                          const f4_batch_replay *batch)
{
    enum { LARGEST_SHARE = 256 };
    const size_t each =
        F4_MIN(f4_divide_up(batch->count, f4_thread_count(job)), (size_t)LARGEST_SHARE);
    share **shares = NULL;
    size_t count = 0;
    for (size_t first = 0; first < batch->count; first += each) {
        const share own = {.batch = batch,
                           .first = first,
                           .count = F4_MIN(each, batch->count - first),
                           .statuses = statuses + first};
        F4_PUSH(job, owner, shares, count) = F4_COPY(job, owner, share, &own, 1);
    }
    f4_parallel(job, count, replay_share, shares);
    for (size_t i = 0; i < count; i++)
        if (shares[i]->complaint[0])
            return shares[i]->complaint;
    return "";
}
