/* The Hilbert series of a monomial ideal. */
#ifndef F4_POLY_HILBERT_H
#define F4_POLY_HILBERT_H

#include "monomial/divisors.h"
#include "poly/series.h"

/* The numerator over the product of the 1 - z^weight; NULL weights are all 1. None of the monomials
 * may divide another. */
f4_series *f4_hilbert_numerator(f4_job *job, void *owner, const f4_exponent_list *monomials,
                                const uint32_t *weights);

/* The same, given that of the first `known` monomials, and the index of them all. */
f4_series *f4_extended_numerator(f4_job *job, void *owner, const f4_series *numerator,
                                 const f4_exponent_list *monomials, const f4_divisors *divisors,
                                 size_t known, const uint32_t *weights);

/* That of a regular sequence of the system's degrees, or NULL if there can be none. The series of
 * the homogeneous system does not first depart from it downwards. */
f4_series *f4_regular_numerator(f4_job *job, void *owner, const f4_basis *system,
                                const uint32_t *weights);

/* For weights 1: returns the dimension, -1 for the unit ideal, and sets the degree. */
int64_t f4_dimension_and_degree(f4_job *job, void *owner, fmpz *degree, const f4_series *numerator,
                                size_t variables);

/* The same from a minimal Gröbner basis. */
int64_t f4_dimension_of_basis(f4_job *job, void *owner, fmpz *degree, const f4_basis *basis);

#endif
