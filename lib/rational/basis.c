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

typedef struct elimination {
    f4_trace *trace;
    size_t count;
} elimination;

static const f4_basis *learn_elimination(f4_job *job, void *owner, void **lesson,
                                         const f4_basis *system, const void *count)
{
    elimination *self = *lesson = F4_NEW(job, owner, elimination, 1);
    self->count = *(const size_t *)count;
    f4_basis *basis = f4_modular_basis(job, owner, system, (f4_goal){0}, &self->trace);
    f4_trace_keep_unpacked(job, f4_adopt(self, self->trace));
    return f4_keep_eliminated(basis, self->count);
}

static f4_basis *replay_elimination(f4_job *job, void *owner, const void *lesson,
                                    const f4_basis *system, f4_certainty wanted)
{
    const elimination *self = lesson;
    return f4_keep_eliminated(replay(job, owner, self->trace, system, wanted), self->count);
}

f4_basis *f4_probable_elimination(f4_job *job, void *owner, const f4_basis *system, size_t count)
{
    return f4_lift_method(job, owner, NULL, system,
                          &(f4_modular_method){.learn = learn_elimination,
                                               .replay = replay_elimination,
                                               .data = &count});
}

static const f4_basis *learn_from_trace(f4_job *job, void *owner, void **lesson,
                                        const f4_basis *system, const void *trace)
{
    *lesson = F4_COPY(job, owner, const void *, &trace, 1);
    return replay(job, owner, trace, system, F4_PROBABLE);
}

static f4_basis *replay_given(f4_job *job, void *owner, const void *lesson, const f4_basis *system,
                              f4_certainty wanted)
{
    return replay(job, owner, *(const void *const *)lesson, system, wanted);
}

f4_basis *f4_probable_replay(f4_job *job, void *owner, const f4_trace *trace,
                             const f4_basis *system)
{
    return f4_lift_method(
        job, owner, NULL, system,
        &(f4_modular_method){
            .learn = learn_from_trace, .replay = replay_given, .data = trace, .is_bound = true});
}
