/* A sum of terms in the making: they arrive in any order, and are combined on request. */
#ifndef F4_POLY_SUM_H
#define F4_POLY_SUM_H

#include "field/scalar.h"
#include "monomial/table.h"
#include "poly/ring.h"

typedef struct f4_sum {
    const f4_field *field;
    size_t count;
    uint32_t *monomials;
    fmpq *scalars;
} f4_sum;

f4_sum *f4_sum_new(f4_job *job, void *owner, const f4_field *field);

/* Adds a term and returns its coefficient, which the caller must set. */
fmpq *f4_sum_append(f4_job *job, f4_sum *sum, uint32_t monomial);

/* Sorts the terms by decreasing monomial, adds up those that share one, and drops zeros. */
void f4_sum_combine(f4_job *job, f4_sum *sum, const f4_table *table);

/* The rest is in generator.c, for combined sums in a ring with an extension. The table must have
 * room for the generator's powers below the degree. */

bool f4_is_constant(const f4_sum *sum, const f4_table *table);

/* Replaces the higher powers. */
void f4_reduce_generator(f4_job *job, f4_sum *sum, f4_table *table, const f4_ring *ring);

/* Reduces the sum, and inverts it unless it is then zero. Returns false if it has an unknown. */
bool f4_invert_constant(f4_job *job, f4_sum *sum, f4_table *table, const f4_ring *ring);

#endif
