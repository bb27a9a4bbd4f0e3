/* Follows the route that a trace has recorded. */
#include "engine/align.h"
#include "engine/engine.h"
#include "ideal/homogenise.h"
#include "poly/builder.h"
#include "route/conversion.h"
#include "route/route.h"

const f4_basis *f4_in_trace_order(f4_job *job, void *owner, const f4_basis *system,
                                  const f4_trace *trace, const char *order)
{
    if (system->ring->variable_count != trace->ring->variable_count)
        f4_check_counts(job, trace, system);
    return f4_in_order(job, owner, system, order);
}

f4_basis *f4_modular_replay(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system)
{
    void *scope = f4_scope(job, owner);
    job->route_name = job->route_name ? job->route_name : "replay";
    const f4_basis *input = f4_in_trace_order(job, scope, system, trace, trace->ring->order->name);
    f4_basis *result = f4_engine_replay(job, scope, trace, input);
    if (trace->final_order) {
        const f4_basis *graded = result;
        const f4_ring *ring = f4_ring_reordered(job, scope, system->ring, trace->final_order);
        if (trace->sequel) {
            const f4_basis *homogeneous = f4_engine_replay(
                job, scope, trace->sequel, f4_homogenise(job, scope, graded, ring->order));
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
