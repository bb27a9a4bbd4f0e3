#include "dispatch/dispatch.h"

#include "base/try.h"
#include "parameters/parameters.h"
#include "rational/rational.h"
#include "route/batch.h"
#include "route/route.h"

/* The arguments and the result of an attempt. */
typedef struct call {
    void *owner;
    const f4_basis *system;
    f4_goal goal;
    const f4_trace *trace;
    f4_basis *basis;
} call;

void f4_check_goal(f4_job *job, const f4_field *field, f4_goal goal)
{
    if (!f4_is_finite(field) && goal.variant.top_reduces)
        f4_fail(job, F4_INVALID, "top reduction works over finite fields only: choose a prime");
    if (!f4_is_finite(field) && goal.certainty == F4_PROVED && goal.variant.degree_limit)
        f4_fail(job, F4_INVALID,
                "a basis with a degree limit cannot be proved in characteristic 0");
}

static void find_basis(f4_job *job, void *scope, void *data)
{
    call *self = data;
    self->basis = f4_adopt(self->owner, f4_find_basis(job, scope, self->system, self->goal, NULL));
}

/* The basis under the block order is often found in less time than interpolation takes to start. */
static f4_basis *find_parametric_basis(f4_job *job, void *owner, const f4_basis *system,
                                       f4_certainty wanted)
{
    enum { CHEAP = 1 << 22 }; /* in units of work: a few milliseconds */
    f4_basis *primitive = f4_primitive_parts(job, owner, system);
    /* A unit among the generators needs no lifting to be believed. */
    for (size_t i = 0; i < primitive->count; i++)
        if (f4_term_count(primitive, i) && !f4_polynomial_degree(primitive, i))
            wanted = F4_PROVED;
    call block = {.owner = primitive,
                  .system = f4_without_parameters(job, primitive, primitive),
                  .goal = {.certainty = wanted, .budget = CHEAP}};
    f4_basis *basis = NULL;
    if (wanted != F4_PROVED && !f4_attempt(job, F4_LIMIT, find_basis, &block))
        basis = f4_interpolated_basis(job, owner, primitive);
    if (!basis && !block.basis)
        block.basis =
            f4_find_basis(job, primitive, block.system, (f4_goal){.certainty = wanted}, NULL);
    if (!basis)
        basis = f4_reduced_over_parameters(job, owner, block.basis, system->ring);
    f4_release(primitive);
    return basis;
}

f4_basis *f4_find_basis(f4_job *job, void *owner, const f4_basis *system, f4_goal goal,
                        f4_trace **trace)
{
    if (trace || goal.variant.top_reduces || goal.variant.degree_limit)
        f4_refuse_parameters(job, system->ring, trace ? "learning" : "a partial basis");
    f4_check_goal(job, system->field, goal);
    if (f4_has_conditions(system))
        return f4_find_saturated_basis(job, owner, system, goal, NULL, trace);
    if (f4_has_parameters(system->ring))
        return find_parametric_basis(job, owner, system, goal.certainty);
    if (f4_is_finite(system->field))
        return f4_modular_basis(job, owner, system, goal, trace);
    if (goal.certainty != F4_PROVED)
        return f4_probable_basis(job, owner, system, goal, trace);
    if (trace)
        f4_release(f4_probable_basis(job, owner, system, goal, trace));
    return f4_proved_basis(job, owner, system);
}

f4_basis *f4_find_reduced_basis(f4_job *job, void *owner, const f4_basis *system)
{
    return f4_find_basis(job, owner, system, (f4_goal){.certainty = f4_wanted_certainty(job)},
                         NULL);
}

void f4_fall_back(f4_job *job)
{
    if (!job->options.fallback)
        f4_rethrow(job);
    job->statistics[F4_STATISTIC_FALLBACKS]++;
}

static const f4_basis *in_final_order(f4_job *job, void *owner, const call *self)
{
    return f4_in_trace_order(job, owner, self->system, self->trace,
                             f4_trace_final_order(self->trace));
}

static void replay(f4_job *job, void *scope, void *data)
{
    call *self = data;
    f4_basis *basis;
    if (f4_is_finite(self->system->field)) {
        basis = f4_modular_replay(job, scope, self->trace, self->system, self->goal.certainty);
    } else {
        const f4_basis *system = in_final_order(job, scope, self);
        basis = f4_probable_part(job, scope, self->trace, system, 0);
        if (self->goal.certainty == F4_PROVED)
            basis = f4_proved_basis(job, scope, system);
    }
    self->basis = f4_adopt(self->owner, basis);
}

f4_basis *f4_find_basis_by_trace(f4_job *job, void *owner, const f4_trace *trace,
                                 const f4_basis *system, f4_certainty wanted)
{
    if (!system)
        f4_fail(job, F4_INVALID, "the system is NULL");
    call self = {owner, system, {.variant = trace->variant, .certainty = wanted}, trace, NULL};
    f4_refuse_parameters(job, system->ring, "replaying");
    f4_check_goal(job, system->field, self.goal);
    if (f4_has_conditions(system))
        return f4_find_saturated_basis(job, owner, system, self.goal, trace, NULL);
    if (f4_attempt(job, F4_MISMATCH, replay, &self))
        return self.basis;
    f4_fall_back(job);
    const bool fits_order = f4_has_variables_of(system, trace);
    return f4_find_basis(job, owner, fits_order ? in_final_order(job, owner, &self) : system,
                         self.goal, NULL);
}

const char *f4_find_bases_by_trace(f4_job *job, void *owner, f4_basis **bases, f4_status *statuses,
                                   const f4_trace *trace, const f4_basis *const *systems,
                                   size_t count)
{
    f4_report_progress(job);
    const f4_batch_replay batch = {
        trace,         f4_wanted_certainty(job), count, f4_find_basis_by_trace, .systems = systems,
        .bases = bases};
    return f4_replay_all(job, owner, statuses, &batch);
}
