/* Loads the minimal part of a set of polynomials into a store, as monic elements by increasing
 * lead. */
#ifndef F4_DIVISION_MINIMAL_PART_H
#define F4_DIVISION_MINIMAL_PART_H

#include "poly/store.h"

/* The store must be empty. Marks in `is_used` the polynomials that it takes. */
void f4_load_minimal_part(f4_job *job, f4_store *store, bool *is_used, const f4_basis *set);

#endif
