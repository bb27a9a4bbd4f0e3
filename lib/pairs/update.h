/* The pairs that new generators bring. */
#ifndef F4_PAIRS_UPDATE_H
#define F4_PAIRS_UPDATE_H

#include "pairs/pairs.h"

/* Pairs each minimal generator from position `first` on with those before it that it needs, and
 * drops those that it divides. */
void f4_pairs_update(f4_job *job, f4_pairs *pairs, size_t first);

#endif
