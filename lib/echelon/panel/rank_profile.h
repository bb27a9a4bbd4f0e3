/* Which sources matter, found without reducing them all.
 *
 * The reduced sources span a space whose echelon form has r known leads, and a vector of that space
 * is determined by its entries at those leads. So the sources have the same dependencies as these r
 * coordinates. Each coordinate is a linear form on the columns, which one backward pass over the
 * plan computes, using only the reducers above its lead.
 *
 * Usually the first sources are known to be independent. Only the coordinates that they leave open
 * are then needed, each corrected so that it vanishes on them. */
#ifndef F4_ECHELON_PANEL_RANK_PROFILE_H
#define F4_ECHELON_PANEL_RANK_PROFILE_H

#include "echelon/dense/dense.h"
#include "echelon/plan/plan.h"

/* The sources, increasing, that are independent of the reducers and of earlier sources. `found` is
 * their echelon form before substitution, on the given columns, and its first layers span the first
 * sources. */
uint32_t *f4_rank_profile(f4_job *job, void *owner, const f4_matrix *matrix, const f4_dense *found,
                          const uint32_t *columns, size_t settled_layers);

#endif
