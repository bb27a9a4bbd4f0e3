/* The basis under any order over a finite field, by the route that suits the system.
 *
 * Under an order that is not graded, F4 itself may reach enormous degrees, and a change of order
 * from grevlex may be a long way round to an easy basis. Where the input does not tell which, the
 * routes take turns by the work that each has done, so the result costs a small multiple of the
 * best. */
#ifndef F4_ROUTE_ROUTE_H
#define F4_ROUTE_ROUTE_H

#include "engine/strategy.h"

/* `trace` may be NULL. Fails with F4_LIMIT if every route exceeds the goal's budget. */
f4_basis *f4_modular_basis(f4_job *job, void *owner, const f4_basis *system, f4_goal goal,
                           f4_trace **trace);

/* The system may have any order; the result has the trace's. */
f4_basis *f4_modular_replay(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                            f4_certainty wanted);

/* Whether f4_engine_replay alone would do the same. */
static inline bool f4_is_plain_replay(const f4_trace *trace, f4_certainty wanted)
{
    return !trace->final_order &&
           !(wanted == F4_PROVED && trace->self_proof == F4_CLAIMED_SELF_PROOF);
}

/* Fails with F4_MISMATCH if the system has the wrong number of variables. */
const f4_basis *f4_in_trace_order(f4_job *job, void *owner, const f4_basis *system,
                                  const f4_trace *trace, const char *order);

#endif
