/* The quotient by a zero-dimensional ideal over a prime field, as dense vectors on the standard
 * monomials. */
#ifndef F4_QUOTIENT_QUOTIENT_H
#define F4_QUOTIENT_QUOTIENT_H

#include "ideal/divider.h"

typedef struct f4_quotient {
    f4_job *job;
    const f4_field *field;
    f4_divider *divider;
    size_t dimension;
    /* The standard monomials, numbered below `dimension` with 1 first, then their multiples by a
     * variable. */
    f4_table *table;
    uint32_t **products;  /* per variable, once used: each standard monomial times it */
    const void **vectors; /* per other monomial: its normal form, once needed */
    size_t vector_count;
    f4_arena arena;
} f4_quotient;

/* Takes the table from f4_standard_monomials, which must not be empty. */
f4_quotient *f4_quotient_new(f4_job *job, void *owner, const f4_basis *basis, f4_table *standard);

/* A zero vector that lasts as long as the quotient. */
void *f4_quotient_vector(f4_quotient *quotient);

/* targets[i] = variable * sources[i]. The targets must be zero. */
void f4_quotient_multiply(f4_quotient *quotient, void *const *targets, size_t variable,
                          void *const *sources, size_t count);

/* Expresses `count` vectors in the basis that the first `dimension` of `vectors` form, and that
 * they follow: coordinate k of vector j is entry j of row k of the result. NULL if those are
 * dependent. */
const void **f4_quotient_solve(const f4_quotient *quotient, void *owner, void *const *vectors,
                               size_t count);

#endif
