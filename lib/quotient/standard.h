/* The standard monomials of a Gröbner basis: those that no lead divides. */
#ifndef F4_QUOTIENT_STANDARD_H
#define F4_QUOTIENT_STANDARD_H

#include "poly/basis.h"

bool f4_has_finite_staircase(f4_job *job, void *owner, const f4_basis *basis);

/* A shared table of them all, starting with 1, which `holder` keeps alive; NULL if there are more
 * than `limit`. */
f4_table *f4_standard_monomials(f4_job *job, void *holder, const f4_basis *basis, size_t limit);

#endif
