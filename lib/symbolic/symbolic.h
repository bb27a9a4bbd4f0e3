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

typedef struct f4_symbolic {
    f4_plan plan;
    f4_table *table;     /* sealed, with the store's layout */
    uint32_t *monomials; /* per column, its number in that table */
    uint64_t work;       /* roughly in nanoseconds, but the same on every machine */
    bool gave_up;        /* then nothing else is valid */
} f4_symbolic;

/* The rows to reduce in one matrix. */
typedef struct f4_part {
    const f4_source *sources;
    size_t count;
    bool is_head; /* every row is cut to its top degree */
    /* If set, they are instead so many of this head's sources, whole and with its reducers. */
    const f4_symbolic *head;
    const uint32_t *chosen;
} f4_part;

/* Reads the store without changing it. Returns NULL if a monomial does not fit the store's layout.
 * The plan can have a grid only if the whole store has been measured. */
f4_symbolic *f4_preprocess(f4_job *job, void *owner, const f4_store *store,
                           const f4_reducers *reducers, const f4_part *part);

#endif
