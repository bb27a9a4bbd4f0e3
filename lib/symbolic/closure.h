/* The rows and monomials of a matrix, before they are put in any order. */
#ifndef F4_SYMBOLIC_CLOSURE_H
#define F4_SYMBOLIC_CLOSURE_H

#include "symbolic/mapper.h"
#include "symbolic/marker.h"

/* Of any grid. Readers of traces rely on it. */
enum { F4_MOST_SLOTS_PER_PRODUCT = 128 };

/* The multiples of one batch by one monomial. Each of its steps uses an end of its map. */
typedef struct f4_group {
    uint32_t *map; /* by place in the batch's support, from `start` on; unused with a grid */
    uint32_t start;
} f4_group;

typedef struct f4_multiple {
    uint32_t element;
    uint32_t group;
    uint32_t lead; /* a number in the matrix's table, later a column; F4_NONE for an input */
} f4_multiple;

typedef struct f4_closure {
    const f4_store *store;
    f4_multiple *sources;
    size_t source_count;
    f4_multiple *reducers;
    size_t reducer_count;
    f4_group *groups;
    f4_table *group_keys; /* the pairs (multiplier, batch) of batches with several elements */
    uint32_t *keyed_groups;
    uint32_t *ends; /* in a head: per element that it uses, where the top degree ends, plus one */

    /* A matrix starts with a mapper, which a marker may replace. */
    f4_mapper *mapper;
    f4_marker *marker;
    const uint64_t *keys; /* with a grid: per column */
} f4_closure;

/* The place in the support where an element's row ends. */
static inline uint32_t f4_row_end(const f4_closure *closure, uint32_t element)
{
    const f4_store *store = closure->store;
    return closure->ends ? closure->ends[element] - 1
                         : store->batches[store->elements[element].batch].length;
}

/* Fills the table of `symbolic`; the mapper or the marker has yet to finish. Returns NULL if a
 * monomial overflows. */
f4_closure *f4_close(f4_job *job, f4_symbolic *symbolic, const f4_store *store,
                     const f4_reducers *reducers, const f4_part *part);

/* The number of a multiple's group, or else `fresh`, which it then has. The multiplier is any
 * name for it in so many words, with room for one more. */
uint32_t f4_find_group(f4_job *job, f4_closure *closure, uint32_t batch, uint64_t *multiplier,
                       size_t words, uint32_t fresh);

/* Sets the monomials and the count of the columns. Returns the column of each number in the table.
 */
uint32_t *f4_sort_columns(f4_job *job, void *owner, f4_symbolic *symbolic);

/* Puts the rows in the sequence in which they run. The leads must already be columns. */
void f4_order_rows(f4_job *job, const f4_plan *plan, f4_closure *closure);

/* Then sets the steps and members of the plan, and completes it. */
void f4_schedule(f4_job *job, void *owner, f4_plan *plan, const f4_closure *closure);

#endif
