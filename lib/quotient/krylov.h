/* The powers of a linear form T as a basis of the quotient, or of the part that they span. No
 * chance is involved, so it works alike in every field. */
#ifndef F4_QUOTIENT_KRYLOV_H
#define F4_QUOTIENT_KRYLOV_H

#include "poly/univariate.h"
#include "quotient/operator.h"

/* Monic, with the other coefficients ascending. */
typedef struct f4_monic {
    size_t degree;
    const void *coefficients;
} f4_monic;

typedef struct f4_krylov {
    /* The first is the minimal polynomial of T. If all were asked for, their product is its
     * characteristic polynomial. */
    f4_monic *factors;
    size_t factor_count;
    /* If T generates the quotient, each variable as a polynomial in T, ascending; or NULL. */
    void **variables;
} f4_krylov;

/* The quotient must not be zero. */
f4_krylov *f4_krylov_new(f4_quotient *quotient, void *owner, const uint32_t *form,
                         bool wants_all_factors);

/* The product of the factors, over a prime field. Another polynomial follows it, to spare. */
fmpz_poly_struct *f4_krylov_product(f4_job *job, void *owner, const f4_krylov *krylov,
                                    const f4_field *field);

fmpz_poly_struct *f4_minimal_polynomial(f4_quotient *quotient, void *owner, size_t variable);

/* The reduced basis under lex, which is the ring's order, or NULL unless the last variable
 * generates the quotient. */
f4_basis *f4_shape_basis(f4_quotient *quotient, void *owner, const f4_ring *ring);

#endif
