/* Enters products in a matrix's table by marking them on a grid, on several threads and with no
 * hashing. It makes no maps, since the grid gives their entries again whenever they are needed. */
#ifndef F4_SYMBOLIC_MARKER_H
#define F4_SYMBOLIC_MARKER_H

#include "symbolic/symbolic.h"

typedef struct f4_marker f4_marker;

/* Seals the table, or returns NULL if its monomials need more slots. The store must be measured. */
f4_marker *f4_marker_new(f4_job *job, void *owner, f4_table *table, const f4_store *store,
                         size_t most_slots);

/* Asks for the products of the places [begin, end) of a batch's support, which is not empty. */
void f4_marker_ask(f4_marker *marker, const uint64_t *multiplier, uint32_t batch, size_t begin,
                   size_t end);

/* Appends the new products to the table. Returns false if they need more slots. */
bool f4_marker_run(f4_marker *marker, size_t most_slots);

/* Gives `symbolic` its columns and its grid. Returns the column of each number in the table, and
 * sets *keys to the key of each column; both belong to the marker. */
uint32_t *f4_marker_finish(f4_marker *marker, f4_symbolic *symbolic, const uint64_t **keys);

#endif
