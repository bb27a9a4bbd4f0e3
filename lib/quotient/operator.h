/* Multiplication by a linear form T in a quotient.
 *
 * The basis of the quotient falls into chains b, T b, T^2 b, ... So T is a shift, but for one dense
 * relation at the end of each chain. On a generic grevlex staircase, with T the last variable, the
 * relations are elements of the Gröbner basis. */
#ifndef F4_QUOTIENT_OPERATOR_H
#define F4_QUOTIENT_OPERATOR_H

#include "quotient/quotient.h"

typedef struct f4_chain {
    uint32_t end; /* a slot */
    uint32_t length;
    void *relation; /* T end + relation = 0 */
} f4_chain;

/* A vector has a coefficient per slot, then a zero. */
typedef struct f4_operator {
    f4_job *job;
    const f4_field *field;
    size_t dimension;
    uint32_t *previous; /* per slot, the one before it in its chain, or else `dimension` */
    f4_chain *chains;   /* the first starts at 1 */
    size_t chain_count;
    void **variables; /* as vectors */
    size_t variable_count;
    f4_arena arena;
} f4_operator;

/* It starts with the quotient's slots. Only an unguarded replay can lead here with none. */
f4_operator *f4_operator_new(f4_quotient *quotient, void *owner, const uint32_t *form);

/* A zero vector that lasts as long as the operator. */
void *f4_operator_vector(f4_operator *self);

/* targets[i] = T sources[i]. No target may be a source or a relation. */
void f4_operator_apply(f4_operator *self, void *const *targets, void *const *sources, size_t count);

/* Returns with `growing` chains left or, if there are more, with the first `growing` spanning an
 * invariant subspace. The last chains are emptied first. */
void f4_grow_chains(f4_operator *self, size_t growing);

#endif
