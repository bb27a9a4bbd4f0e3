/* Weights that the input suggests. Selecting pairs under them keeps the degrees from falling, which
 * under an order that is not graded is the difference between a few rounds and many thousands. */
#ifndef F4_ROUTE_WEIGHTS_H
#define F4_ROUTE_WEIGHTS_H

#include "poly/basis.h"

/* Positive weights, up to F4_MAX_WEIGHT, under which every polynomial is homogeneous; NULL if none
 * are found. */
uint32_t *f4_homogeneous_weights(f4_job *job, void *owner, const f4_basis *system);

/* A variable is explicit if a polynomial gives it in terms of earlier ones. Its weight is the
 * degree of what it equals, plus `excess`, so that the polynomials come in the sequence in which
 * they substitute. The other variables are free, and have weight 1. */
typedef struct f4_explicit {
    uint32_t *weights; /* NULL if no weight exceeds 1, or one exceeds F4_MAX_WEIGHT */
    size_t free_count;
} f4_explicit;

f4_explicit f4_find_explicit(f4_job *job, void *owner, const f4_basis *system, uint32_t excess);

/* The order for when any will do: grevlex, unless the system is a chain of definitions in one free
 * variable. Weights that make the defined variables lead then leave one polynomial in that. */
const char *f4_easiest_order(f4_job *job, void *owner, const f4_basis *system);

#endif
