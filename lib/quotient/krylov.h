/* The powers of a linear form T as a basis of the quotient, or of the part that they span. No
 * chance is involved, so it works alike in every prime field. */
#ifndef F4_QUOTIENT_KRYLOV_H
#define F4_QUOTIENT_KRYLOV_H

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
    /* If T generates the quotient, each variable as a polynomial in T, ascending; otherwise NULL.
     */
    void **variables;
} f4_krylov;

/* The arguments are those of f4_operator_new. */
f4_krylov *f4_krylov_new(f4_job *job, void *owner, const f4_basis *basis, const f4_table *standard,
                         const uint32_t *form, bool wants_all_factors);

/* The reduced basis under lex, which is the ring's order, or NULL unless the last variable
 * generates the quotient. */
f4_basis *f4_shape_basis(f4_job *job, void *owner, const f4_basis *basis, const f4_table *standard,
                         const f4_ring *ring);

#endif
