/* The basis under any order over a prime field, by the route that suits the system.
 *
 * Under an order that is not graded, F4 itself tends to reach enormous degrees. So it runs under
 * grevlex, and the order is changed afterwards: by linear algebra if the quotient is small enough,
 * and otherwise by a second run on the homogenised basis, where the degrees can only rise one at a
 * time. */
#ifndef F4_ROUTE_ROUTE_H
#define F4_ROUTE_ROUTE_H

#include "trace/trace.h"

/* `trace` may be NULL. */
f4_basis *f4_modular_basis(f4_job *job, void *owner, const f4_basis *system, f4_variant variant,
                           f4_trace **trace);

/* The system may have any order; the result has the trace's. */
f4_basis *f4_modular_replay(f4_job *job, void *owner, const f4_trace *trace,
                            const f4_basis *system);

/* Fails with F4_MISMATCH if the system has the wrong number of variables. */
const f4_basis *f4_in_trace_order(f4_job *job, void *owner, const f4_basis *system,
                                  const f4_trace *trace, const char *order);

#endif
