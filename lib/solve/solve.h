/* The calls of f4.h that make solutions, with its arguments. */
#ifndef F4_SOLVE_SOLVE_H
#define F4_SOLVE_SOLVE_H

#include "solve/solutions.h"

/* `trace` may be NULL. */
f4_solutions *f4_solve_system(f4_job *job, void *owner, const f4_trace *trace,
                              const f4_basis *system, unsigned wanted);

/* Takes the parametrisation over if it is wanted, and has its certainty. It may be one from
 * outside. */
f4_solutions *f4_solve_parametrization(f4_job *job, void *owner, const f4_ring *ring,
                                       f4_parametrization *parametrization, unsigned wanted);

f4_solutions *f4_lift_solutions(f4_job *job, void *owner, int *is_used,
                                const f4_solutions *const *images, size_t count, unsigned wanted);

#endif
