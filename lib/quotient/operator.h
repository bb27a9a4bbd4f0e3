/* Multiplication by a linear form T in the quotient by a zero-dimensional ideal over a prime field.
 *
 * The basis of the quotient falls into chains b, T b, T^2 b, ... So T is a shift, but for one dense
 * relation at the end of each chain. On a generic grevlex staircase, with T the last variable, the
 * relations are elements of the Gröbner basis. */
#ifndef F4_QUOTIENT_OPERATOR_H
#define F4_QUOTIENT_OPERATOR_H

#include "poly/basis.h"

typedef struct f4_chain {
    uint32_t end; /* a slot */
    uint32_t length;
    void *relation; /* T end + relation = 0 */
} f4_chain;

/* A vector has a coefficient per slot, then a zero. */
typedef struct f4_operator {
    f4_job *job;
    f4_field field;
    size_t dimension;
    uint32_t *previous; /* per slot, the one before it in its chain, or else `dimension` */
    f4_chain *chains;   /* the first starts at 1 */
    size_t chain_count;
    void **variables; /* as vectors */
    size_t variable_count;
    f4_arena arena;
} f4_operator;

/* The basis must be reduced. Slot i is monomial i of the table from f4_standard_monomials, which
 * must not be empty. `form` has a coefficient per variable. */
f4_operator *f4_operator_new(f4_job *job, void *owner, const f4_basis *basis,
                             const f4_table *standard, const uint32_t *form);

/* The form that is one variable. */
uint32_t *f4_variable_form(f4_job *job, void *owner, size_t variable_count, size_t variable);

/* A zero vector that lasts as long as the operator. */
void *f4_operator_vector(f4_operator *self);

/* targets[i] = T sources[i]. No target may be a source or a relation. */
void f4_operator_apply(f4_operator *self, void *const *targets, void *const *sources, size_t count);

#endif
