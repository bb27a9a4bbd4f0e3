/* Symbolic preprocessing: finds a reducer for every monomial that the rows to reduce can reach, and
 * turns the result into a plan. */
#ifndef F4_SYMBOLIC_SYMBOLIC_H
#define F4_SYMBOLIC_SYMBOLIC_H

#include "symbolic/rows.h"

/* Reads the store without changing it. Returns NULL if a monomial does not fit the store's layout.
 */
f4_symbolic *f4_preprocess(f4_job *job, void *owner, const f4_store *store,
                           const f4_reducers *reducers, const f4_source *sources, size_t count);

#endif
