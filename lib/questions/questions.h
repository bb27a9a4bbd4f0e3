/* Solving with conditions, and in any dimension.
 *
 * A condition becomes a further coordinate: the inverse of what must not vanish, or the value of
 * what must have a sign. That changes no count, and the solver knows every coordinate's sign. */
#ifndef F4_QUESTIONS_QUESTIONS_H
#define F4_QUESTIONS_QUESTIONS_H

#include "poly/multivariate.h"
#include "solve/solutions.h"

/* As f4_solve. */
f4_solutions *f4_answer(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                        unsigned wanted);

/* The equations, with a further unknown for each polynomial of the two lists, which may be NULL:
 * its inverse, or its value. The lists may lack the last unknowns. */
f4_basis *f4_with_coordinates(f4_job *job, void *owner, const f4_basis *system,
                              const f4_basis *inverted, const f4_basis *valued);

/* The values of the positive and then the nonnegative conditions, or NULL. */
const f4_basis *f4_signed_polynomials(f4_job *job, void *owner, const f4_basis *system);

/* The equations without their components of positive dimension. */
const f4_basis *f4_isolated_part(f4_job *job, void *owner, const f4_basis *system);

/* Their points have further coordinates, and f4_signed_polynomials are the last of those. Some
 * points may have the wrong signs. */
f4_solutions *f4_sample_real_points(f4_job *job, void *owner, const f4_basis *system);

/* The system has no conditions. */
f4_solutions *f4_search_field(f4_job *job, void *owner, const f4_basis *system, bool wants_all);

/* The maximal minors of the gradients of so many of the polynomials, and of the row x - centre
 * unless that is NULL. Either those are all of them, or the polynomials are the basis of a prime of
 * that codimension, and the gradients are independent there. */
f4_basis *f4_jacobian_minors(f4_job *job, void *owner, const f4_basis *polynomials,
                             size_t codimension, const slong *centre);

#endif
