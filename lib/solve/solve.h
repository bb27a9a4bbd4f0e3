/* The calls of f4.h that make solutions, with its arguments. */
#ifndef F4_SOLVE_SOLVE_H
#define F4_SOLVE_SOLVE_H

#include "quotient/quotient.h"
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

/* The rest set the points. Over a prime field they are the solutions with coordinates in it, in
 * lexicographic sequence. Splitting needs no separating form. */
void f4_field_points_from_parametrization(f4_job *job, f4_solutions *solutions,
                                          const f4_parametrization *parametrization);
void f4_field_points_by_splitting(f4_job *job, f4_solutions *solutions, f4_quotient *quotient,
                                  f4_certainty wanted);

/* Over the rationals the real ones come first, each kind in lexicographic order. Complex numbers
 * are compared by their real parts and, where the intervals of those overlap, their imaginary ones.
 */
void f4_isolate_solutions(f4_job *job, f4_solutions *solutions, const f4_fraction_free *cleared);

#endif
