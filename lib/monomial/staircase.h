/* The monomials that none of some leading monomials divides. */
#ifndef F4_MONOMIAL_STAIRCASE_H
#define F4_MONOMIAL_STAIRCASE_H

#include "monomial/order.h"
#include "monomial/ranks.h"

/* Whether they are finitely many: every variable has a pure power in the list, or 1 is there. */
bool f4_staircase_is_finite(f4_job *job, void *owner, const f4_exponent_list *leads);

/* How many there are. Returns UINT64_MAX if that is more than `limit`, or if the staircase is so
 * much more ragged than a stable one that counting could take exponential time. */
uint64_t f4_staircase_size(f4_job *job, void *owner, const f4_exponent_list *leads, uint64_t limit);

/* Whether the order is graded, and they are as many as n generic polynomials of these degrees in
 * its n variables have solutions.
 *
 * Let the leads come from such polynomials with no fall of degree, so that they are also leads of
 * the ideal of the top forms. As the staircase is finite, those forms are a regular sequence, and
 * the quotient has exactly the Bézout number as its dimension. So the leads are complete. */
bool f4_has_bezout_size(f4_job *job, void *owner, const f4_exponent_list *leads,
                        const f4_order *order, const uint64_t *degrees, size_t count);

#endif
