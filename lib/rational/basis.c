/* The Gröbner basis as a modular method, whose lesson is a trace. */
#include "rational/rational.h"
#include "route/route.h"

static const f4_basis *learn(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                             const void *given)
{
    f4_goal goal = *(const f4_goal *)given;
    goal.certainty = F4_PROBABLE;
    f4_trace *trace;
    const f4_basis *basis = f4_modular_basis(job, owner, system, goal, &trace);
    *lesson = trace;
    return basis;
}

/* For a trace that nobody else will hold. */
static const f4_basis *learn_privately(f4_job *job, void *owner, void **lesson,
                                       const f4_basis *system, const void *goal)
{
    const f4_basis *basis = learn(job, owner, lesson, system, goal);
    f4_trace_keep_unpacked(job, *lesson);
    return basis;
}

static f4_basis *replay(f4_job *job, void *owner, const void *trace, const f4_basis *system,
                        f4_certainty wanted)
{
    return f4_modular_replay(job, owner, trace, system, wanted);
}

f4_modular_method f4_basis_method(const f4_goal *goal)
{
    return (f4_modular_method){.learn = learn_privately, .data = goal, .replay = replay};
}

f4_basis *f4_probable_basis(f4_job *job, void *owner, const f4_basis *system, f4_goal goal,
                            f4_trace **trace)
{
    f4_modular_method method = f4_basis_method(&goal);
    method.learn = trace ? learn : method.learn;
    void *lesson = NULL;
    f4_basis *basis = f4_lift_method(job, owner, trace ? &lesson : NULL, system, &method);
    if (trace)
        *trace = lesson;
    return basis;
}

/* The lesson where the trace is borrowed, or part of the basis is dropped. */
typedef struct variation {
    const f4_trace *trace; /* NULL until it is learned */
    size_t eliminated;
    bool drops_tails;
} variation;

static f4_basis *vary(f4_job *job, void *owner, const variation *self, f4_basis *basis)
{
    return self->drops_tails ? f4_leading_monomials(job, owner, basis)
                             : f4_keep_eliminated(basis, self->eliminated);
}

static f4_basis *replay_variation(f4_job *job, void *owner, const void *lesson,
                                  const f4_basis *system, f4_certainty wanted)
{
    const variation *self = lesson;
    return vary(job, owner, self, replay(job, owner, self->trace, system, wanted));
}

static const f4_basis *learn_variation(f4_job *job, void *owner, void **lesson,
                                       const f4_basis *system, const void *given)
{
    variation *self = *lesson = F4_COPY(job, owner, variation, given, 1);
    if (self->trace)
        return replay_variation(job, owner, self, system, F4_PROBABLE);
    void *trace;
    f4_basis *basis = (f4_basis *)learn_privately(job, owner, &trace, system, &(f4_goal){0});
    self->trace = f4_adopt(self, trace);
    return vary(job, owner, self, basis);
}

f4_basis *f4_probable_leads(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_modular_method method = {learn_variation, &(variation){.drops_tails = true},
                                      .replay = replay_variation};
    return f4_lift_method(job, owner, NULL, system, &method);
}

f4_basis *f4_probable_part(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                           size_t count)
{
    const f4_modular_method method = {learn_variation, &(variation){trace, count, false},
                                      replay_variation, .is_bound = trace != NULL};
    return f4_lift_method(job, owner, NULL, system, &method);
}
