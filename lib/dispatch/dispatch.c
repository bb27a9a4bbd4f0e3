#include "dispatch/dispatch.h"

#include "base/try.h"
#include "parameters/parameters.h"
#include "rational/rational.h"
#include "route/route.h"

static bool needs_proof(f4_job *job, f4_variant variant)
{
    if (variant.top_reduces)
        f4_fail(job, F4_INVALID, "top reduction works over prime fields only: choose a prime");
    if (job->options.exact && variant.degree_limit)
        f4_fail(job, F4_INVALID,
                "a basis with a degree limit cannot be proved in characteristic 0");
    return job->options.exact && !variant.is_tagged;
}

static f4_basis *find_parametric_basis(f4_job *job, void *owner, const f4_basis *system)
{
    f4_basis *basis = f4_evident_unit_ideal(job, owner, system);
    if (!basis && !job->options.exact)
        basis = f4_interpolated_basis(job, owner, system);
    if (basis)
        return basis;
    f4_basis *plain = f4_without_parameters(job, owner, system);
    basis = f4_reduced_over_parameters(
        job, owner, f4_find_basis(job, plain, plain, (f4_variant){0}, NULL), system->ring);
    f4_release(plain);
    return basis;
}

f4_basis *f4_find_basis(f4_job *job, void *owner, const f4_basis *system, f4_variant variant,
                        f4_trace **trace)
{
    if (trace || variant.top_reduces || variant.degree_limit)
        f4_refuse_parameters(job, system->ring, trace ? "learning" : "a partial basis");
    if (system->ring->parameter_count)
        return find_parametric_basis(job, owner, system);
    if (system->characteristic)
        return f4_modular_basis(job, owner, system, variant, trace);
    if (!needs_proof(job, variant))
        return f4_probable_basis(job, owner, system, variant, trace);
    if (trace)
        f4_release(f4_probable_basis(job, owner, system, variant, trace));
    return f4_proved_basis(job, owner, system);
}

f4_basis *f4_find_eliminated(f4_job *job, void *owner, const f4_basis *system, size_t count)
{
    if (!system->characteristic && !job->options.exact && !system->ring->parameter_count)
        return f4_probable_elimination(job, owner, system, count);
    return f4_keep_eliminated(f4_find_basis(job, owner, system, (f4_variant){0}, NULL), count);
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

f4_basis *f4_find_basis_by_trace(f4_job *job, void *owner, const f4_trace *trace,
                                 const f4_basis *system)
{
    f4_refuse_parameters(job, system->ring, "replaying");
    replaying work = {owner, trace, system, NULL};
    if (f4_attempt(job, F4_MISMATCH, replay, &work))
        return work.basis;
    if (!job->options.fallback)
        f4_rethrow(job);
    job->statistics[F4_STATISTIC_FALLBACKS]++;
    const bool fits_order = system->ring->variable_count == trace->ring->variable_count;
    return f4_find_basis(job, owner, fits_order ? in_final_order(job, owner, &work) : system,
                         trace->variant, NULL);
}

const f4_basis *f4_groebner_basis(f4_job *job, void *owner, const f4_basis *system)
{
    if (system->certainty >= (job->options.exact ? F4_PROVED : F4_PROBABLE) &&
        !system->is_truncated)
        return system;
    return f4_find_basis(job, owner, system, (f4_variant){0}, NULL);
}
