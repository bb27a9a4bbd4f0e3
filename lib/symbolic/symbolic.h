/* Symbolic preprocessing: finds a reducer for every monomial that the rows to reduce can reach, and
 * turns these multiples of stored polynomials into a plan. */
#ifndef F4_SYMBOLIC_SYMBOLIC_H
#define F4_SYMBOLIC_SYMBOLIC_H

#include "echelon/plan/plan.h"
#include "monomial/divisors.h"
#include "poly/store.h"

/* The S-polynomial of two elements or, if `second` is F4_NONE, one element. The lead of a lone
 * element gets no reducer, so that only its tail is reduced. */
typedef struct f4_source {
    uint32_t first;
    uint32_t second;
} f4_source;

/* The elements that may reduce, with an index of their leads in order of preference. */
typedef struct f4_reducers {
    const f4_divisors *divisors;
    const uint32_t *elements; /* per position in the index */
    uint64_t allowance;       /* of work, beyond which preprocessing gives up; 0 is none */
} f4_reducers;

/* The multiples of one batch by one monomial. Each of its steps uses an end of its map. */
typedef struct f4_group {
    uint32_t *map; /* by place in the batch's support; set from `start` on */
    uint32_t start;
    uint32_t batch;
} f4_group;

typedef struct f4_symbolic {
    f4_plan plan;
    f4_table *table;     /* sealed, with the store's layout */
    uint32_t *monomials; /* per column, its number in that table */
    f4_group *groups;
    uint64_t work; /* roughly in nanoseconds, but the same on every machine */
    bool gave_up;  /* then nothing else is valid */
} f4_symbolic;

/* Reads the store without changing it. Returns NULL if a monomial does not fit the store's layout.
 */
f4_symbolic *f4_preprocess(f4_job *job, void *owner, const f4_store *store,
                           const f4_reducers *reducers, const f4_source *sources, size_t count);

#endif
