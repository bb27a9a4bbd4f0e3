#include "solve/solve.h"

#include <stdio.h>

#include "base/threads.h"
#include "engine/bundles.h"
#include "ideal/route.h"
#include "rational/rational.h"

static bool needs_proof(f4_job *job, f4_variant variant)
{
    if (variant.top_reduces)
        f4_fail(job, F4_INVALID, "top reduction works over prime fields only: choose a prime");
    if (job->options.exact && variant.degree_limit)
        f4_fail(job, F4_INVALID,
                "a basis with a degree limit cannot be proved in characteristic 0");
    return job->options.exact && !variant.is_tagged;
}

f4_basis *f4_solve(f4_job *job, void *owner, const f4_basis *system, f4_variant variant,
                   f4_trace **trace)
{
    if (system->characteristic)
        return f4_modular_basis(job, owner, system, variant, trace);
    if (!needs_proof(job, variant))
        return f4_probable_basis(job, owner, system, variant, trace);
    if (trace)
        f4_release(f4_probable_basis(job, owner, system, variant, trace));
    return f4_proved_basis(job, owner, system);
}

typedef struct replaying {
    void *owner;
    const f4_trace *trace;
    const f4_basis *system;
    f4_basis *basis;
} replaying;

static const f4_basis *in_final_order(f4_job *job, void *owner, const replaying *work)
{
    return f4_in_trace_order(job, owner, work->system, work->trace,
                             f4_trace_final_order(work->trace));
}

static void replay(f4_job *job, void *scope, void *data)
{
    replaying *work = data;
    f4_basis *basis;
    if (work->system->characteristic) {
        basis = f4_modular_replay(job, scope, work->trace, work->system);
    } else {
        const bool proves = needs_proof(job, work->trace->variant);
        const f4_basis *system = in_final_order(job, scope, work);
        basis = f4_probable_replay(job, scope, work->trace, system);
        if (proves)
            basis = f4_proved_basis(job, scope, system);
    }
    work->basis = f4_adopt(work->owner, basis);
}

f4_basis *f4_solve_by_trace(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system)
{
    replaying work = {owner, trace, system, NULL};
    if (f4_attempt(job, F4_MISMATCH, replay, &work))
        return work.basis;
    if (!job->options.fallback)
        f4_rethrow(job);
    job->statistics[F4_STATISTIC_FALLBACKS]++;
    const bool fits_order = system->ring->variable_count == trace->ring->variable_count;
    return f4_solve(job, owner, fits_order ? in_final_order(job, owner, &work) : system,
                    trace->variant, NULL);
}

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

static void replay_alone(f4_job *job, void *scope, void *data)
{
    replaying *work = data;
    if (!work->system)
        f4_fail(job, F4_INVALID, "the system is NULL");
    work->basis = f4_adopt(work->owner, f4_solve_by_trace(job, scope, work->trace, work->system));
}

static void replay_share(f4_job *job, void *scope, void *data, size_t index)
{
    (void)scope;
    const batch *self = data;
    const size_t first = index * self->share;
    const size_t end = F4_MIN(first + self->share, self->count);
    if (!self->trace->final_order)
        f4_replay_in_bundles(job, self->owners[index], self->bases + first, self->trace,
                             self->systems + first, end - first);
    for (size_t i = first; i < end; i++) {
        self->statuses[i] = F4_OK;
        if (self->bases[i])
            continue;
        replaying work = {self->owners[index], self->trace, self->systems[i], NULL};
        const f4_status status = self->statuses[i] = f4_try(job, replay_alone, &work);
        if (status != F4_OK && status != F4_MISMATCH && status != F4_INVALID && status != F4_LIMIT)
            f4_rethrow(job);
        if (status != F4_OK && !self->complaints[index][0])
            snprintf(self->complaints[index], F4_MESSAGE_SIZE, "system %zu: %.450s", i,
                     job->message);
        self->bases[i] = work.basis;
    }
}

const char *f4_solve_batch(f4_job *job, void *owner, f4_basis **bases, f4_status *statuses,
                           const f4_trace *trace, const f4_basis *const *systems, size_t count)
{
    enum { LARGEST_SHARE = 256 };
    if (count == 0)
        return "";
    const size_t even_share = f4_divide_up(count, f4_thread_count(job));
    batch self = {bases, statuses, trace, systems, count, F4_MIN(even_share, (size_t)LARGEST_SHARE),
                  NULL,  NULL};
    const size_t tasks = f4_divide_up(count, self.share);
    self.owners = F4_NEW(job, owner, void *, tasks);
    for (size_t i = 0; i < tasks; i++)
        self.owners[i] = f4_scope(job, owner);
    self.complaints = f4_allocate_zeroed(job, owner, tasks, sizeof *self.complaints);
    f4_parallel(job, tasks, replay_share, &self);
    size_t first = 0;
    while (first + 1 < tasks && !self.complaints[first][0])
        first++;
    return self.complaints[first];
}

const f4_basis *f4_groebner_basis(f4_job *job, void *owner, const f4_basis *system)
{
    if (system->certainty >= (job->options.exact ? F4_PROVED : F4_PROBABLE) &&
        !system->is_truncated)
        return system;
    return f4_solve(job, owner, system, (f4_variant){0}, NULL);
}
