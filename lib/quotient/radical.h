/* The ideals above a zero-dimensional one over a prime field. Each result owns its basis, which is
 * no more certain than the one that it came from. */
#ifndef F4_QUOTIENT_RADICAL_H
#define F4_QUOTIENT_RADICAL_H

#include "quotient/krylov.h"

/* Adds to the ideal a polynomial in one of its variables. */
f4_quotient *f4_quotient_modulo(f4_quotient *quotient, void *owner, size_t variable,
                                const fmpz_poly_struct *polynomial, f4_certainty wanted);

/* The quotient itself if the ideal is radical. `distinct` counts the points, or is 0. */
f4_quotient *f4_radical(f4_quotient *quotient, void *owner, size_t distinct, f4_certainty wanted);

#endif
