/* The Gröbner basis as a modular method, whose lesson is a trace. */
#include "rational/rational.h"
#include "route/route.h"

static const f4_basis *learn(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                             const void *variant)
{
    f4_trace *trace;
    const f4_basis *basis =
        f4_modular_basis(job, owner, system, *(const f4_variant *)variant, &trace);
    *lesson = trace;
    return basis;
}

static f4_basis *replay(f4_job *job, void *owner, const void *trace, const f4_basis *system)
{
    return f4_modular_replay(job, owner, trace, system);
}

f4_basis *f4_probable_basis(f4_job *job, void *owner, const f4_basis *system, f4_variant variant,
                            f4_trace **trace)
{
    void *lesson = NULL;
    f4_basis *basis =
        f4_lift_method(job, owner, trace ? &lesson : NULL, system,
                       &(f4_modular_method){.learn = learn, .replay = replay, .data = &variant});
    if (trace)
        *trace = lesson;
    return basis;
}

static const f4_basis *learn_from_trace(f4_job *job, void *owner, void **lesson,
                                        const f4_basis *system, const void *trace)
{
    *lesson = F4_COPY(job, owner, const void *, &trace, 1);
    return replay(job, owner, trace, system);
}

static f4_basis *replay_given(f4_job *job, void *owner, const void *lesson, const f4_basis *system)
{
    return replay(job, owner, *(const void *const *)lesson, system);
}

f4_basis *f4_probable_replay(f4_job *job, void *owner, const f4_trace *trace,
                             const f4_basis *system)
{
    return f4_lift_method(
        job, owner, NULL, system,
        &(f4_modular_method){
            .learn = learn_from_trace, .replay = replay_given, .data = trace, .is_bound = true});
}
