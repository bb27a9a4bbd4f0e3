/* Zippel's interpolation of a vector of polynomials, at a cost that follows their terms.
 *
 * The parameters join one at a time, while the others keep random values. The monomials found so
 * far are taken to be all that occur in those parameters, so a linear system on as many random
 * points gives their coefficients, for each value of the new parameter. This needs no logarithms
 * and no roots, and so works in every field with more elements than the degrees. */
#ifndef F4_PARAMETERS_ZIPPEL_H
#define F4_PARAMETERS_ZIPPEL_H

#include "parameters/black_box.h"

/* What is known before the last parameter joins. It holds for other primes too. */
typedef struct f4_skeleton {
    f4_monomials monomials;
    size_t last;
    size_t degree; /* in that parameter */
} f4_skeleton;

/* No polynomial may exceed `largest_degree` in any parameter. */
f4_skeleton f4_find_skeleton(f4_job *job, void *owner, const f4_black_box *box,
                             size_t largest_degree);

typedef struct f4_interpolant {
    f4_monomials monomials;
    void *coefficients; /* per monomial, one for each polynomial */
} f4_interpolant;

/* With bad luck this and the skeleton may lack terms, unnoticed. */
f4_interpolant f4_interpolate(f4_job *job, void *owner, const f4_black_box *box,
                              const f4_skeleton *skeleton);

#endif
