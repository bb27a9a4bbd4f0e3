/* The minimal primes of an ideal, over its own field.
 *
 * search.c covers the solutions with triangular pieces, fibres.c splits a piece into primes, and
 * primes.c finds their bases and keeps the minimal ones. */
#ifndef F4_COMPONENTS_COMPONENTS_H
#define F4_COMPONENTS_COMPONENTS_H

#include "poly/basis.h"

typedef struct f4_component {
    f4_basis *basis; /* reduced, under grevlex */
    size_t dimension;
} f4_component;

typedef struct f4_components {
    f4_component *items; /* by decreasing dimension */
    size_t count;
} f4_components;

/* Those of at least that dimension, on which no condition of the system vanishes. It must have no
 * signs. */
f4_components f4_minimal_primes(f4_job *job, void *owner, const f4_basis *system,
                                size_t least_dimension);

/* A reduced basis, which it takes over, under the order of the system. */
f4_basis *f4_in_order_of(f4_job *job, void *owner, f4_basis *basis, const f4_basis *system);

/* Under grevlex. There must be some. */
f4_basis *f4_intersect_components(f4_job *job, void *owner, f4_components primes);

f4_basis *f4_radical_ideal(f4_job *job, void *owner, const f4_basis *system);

#endif
