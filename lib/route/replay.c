/* Follows the route that a trace has recorded. */
#include "division/divider.h"
#include "engine/engine.h"
#include "route/route.h"

const f4_basis *f4_in_trace_order(f4_job *job, void *owner, const f4_basis *system,
                                  const f4_trace *trace, const char *order)
{
    if (!f4_has_variables_of(system, trace))
        f4_check_counts(job, trace, system);
    return f4_in_order(job, owner, system, order);
}

/* A trace that claims a proof lacks the matrices that the guard would need. */
static f4_basis *replay_run(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                            f4_certainty wanted)
{
    f4_basis *basis = f4_engine_replay(job, owner, trace, system, wanted);
    if (wanted == F4_PROVED && trace->self_proof == F4_CLAIMED_SELF_PROOF &&
        !f4_is_basis_containing(job, owner, basis, system, wanted))
        f4_fail(job, F4_MISMATCH,
                "trace mismatch in round %zu: the trace claims to prove its result, which is not "
                "the Gröbner basis",
                trace->round_count);
    return basis;
}

f4_basis *f4_modular_replay(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                            f4_certainty wanted)
{
    if (system->ring->extension)
        return f4_basis_by_embeddings(job, owner, system, (f4_strategy){.goal.certainty = wanted},
                                      trace, NULL);
    void *scope = f4_scope(job, owner);
    job->route_name = job->route_name ? job->route_name : "replay";
    const f4_basis *input = f4_in_trace_order(job, scope, system, trace, trace->ring->order->name);
    f4_basis *result = replay_run(job, scope, trace, input, wanted);
    if (trace->final_order) {
        const f4_basis *graded = result;
        const f4_ring *ring = f4_ring_reordered(job, scope, system->ring, trace->final_order);
        if (trace->sequel) {
            const f4_basis *homogeneous = replay_run(
                job, scope, trace->sequel, f4_homogenise(job, scope, graded, ring->order), wanted);
            result = f4_finish_sequel(job, scope, graded, homogeneous, ring);
        } else if (!(result = f4_convert(job, scope, graded, ring, F4_LARGEST_DENSE_DEGREE))) {
            f4_fail(job, F4_MISMATCH,
                    "trace mismatch in round %zu: the change of order needs another route",
                    trace->round_count);
        }
    }
    f4_adopt(owner, result);
    f4_release(scope);
    return result;
}
