/* The Hilbert series of a monomial ideal, with every variable of degree 1. */
#ifndef F4_IDEAL_HILBERT_H
#define F4_IDEAL_HILBERT_H

#include "poly/series.h"

/* The numerator over (1 - z)^variables. None of the monomials may divide another. */
f4_series *f4_hilbert_numerator(f4_job *job, void *owner, const uint32_t *exponents, size_t count,
                                size_t variables);

/* Returns the dimension, -1 for the unit ideal, and sets the degree. */
int64_t f4_dimension_and_degree(f4_job *job, void *owner, fmpz *degree, const f4_series *numerator,
                                size_t variables);

/* The same from a minimal Gröbner basis. */
int64_t f4_dimension_of_basis(f4_job *job, void *owner, fmpz *degree, const f4_basis *basis);

#endif
