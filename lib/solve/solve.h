/* The calls of f4.h that make solutions, with its arguments, for equations alone. */
#ifndef F4_SOLVE_SOLVE_H
#define F4_SOLVE_SOLVE_H

#include "quotient/quotient.h"
#include "solve/solutions.h"

/* `trace` may be NULL. */
f4_solutions *f4_solve_system(f4_job *job, void *owner, const f4_trace *trace,
                              const f4_basis *system, unsigned wanted);

f4_parametrization *f4_rational_parametrization(f4_job *job, void *owner, const f4_trace *trace,
                                                const f4_basis *system, unsigned wanted);

/* The solutions of any of some parametrisations over the rationals, which it uses up. A point that
 * several have is listed once, but counted for each. */
f4_solutions *f4_solve_union(f4_job *job, void *owner, const f4_ring *ring,
                             f4_parametrization *const *pieces, size_t count, unsigned wanted);

/* Smaller systems over the rationals that share out its solutions, with their multiplicities, as
 * far as its polynomials factor. Returns NULL if that would not pay. */
const f4_basis **f4_split_system(f4_job *job, void *owner, const f4_basis *system, size_t *count);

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

/* Also drops repetitions. */
void f4_sort_field_points(f4_job *job, f4_solutions *solutions);

/* Over the rationals the real ones come first, each kind in lexicographic order. Complex numbers
 * are compared by their real parts and, where the intervals of those overlap, their imaginary ones.
 */
void f4_isolate_solutions(f4_job *job, f4_solutions *solutions,
                          const f4_fraction_free *const *pieces, size_t count);

#endif
