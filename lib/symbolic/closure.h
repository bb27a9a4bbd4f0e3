/* The rows and monomials of a matrix, before they are put in any order. */
#ifndef F4_SYMBOLIC_CLOSURE_H
#define F4_SYMBOLIC_CLOSURE_H

#include "symbolic/mapper.h"
#include "symbolic/symbolic.h"

typedef struct f4_multiple {
    uint32_t element;
    uint32_t group;
    uint32_t lead; /* a number in the matrix's table, later a column; F4_NONE for an input */
} f4_multiple;

typedef struct f4_closure {
    f4_multiple *sources;
    size_t source_count;
    f4_multiple *reducers;
    size_t reducer_count;
    f4_mapper *mapper;
} f4_closure;

/* Fills the table and the groups of `symbolic`; the mapper has yet to finish the maps. Returns NULL
 * if a monomial overflows. */
f4_closure *f4_close(f4_job *job, f4_symbolic *symbolic, const f4_store *store,
                     const f4_reducers *reducers, const f4_source *sources, size_t count);

/* Sets the monomials and the count of the columns. Returns the column of each number in the table.
 */
uint32_t *f4_sort_columns(f4_job *job, void *owner, f4_symbolic *symbolic);

/* Sets the steps and members of the plan. The maps and the leads must already hold columns. */
void f4_schedule(f4_job *job, f4_symbolic *symbolic, const f4_store *store, f4_closure *closure);

#endif
