/* Which sources matter, found without reducing them all.
 *
 * The reduced sources span a space whose echelon form has r known leads, and a vector of that space
 * is determined by its entries at those leads. So the sources have the same dependencies as these r
 * coordinates. Each coordinate is a linear form on the columns, which one backward pass over the
 * plan computes, using only the reducers above its lead.
 *
 * The echelon form grows in stages, from ever more of the first sources. A stage needs only its own
 * coordinates, each corrected so that it vanishes on the stages before, and only the reducers that
 * its sources reach. */
#ifndef F4_ECHELON_PANEL_RANK_PROFILE_H
#define F4_ECHELON_PANEL_RANK_PROFILE_H

#include "echelon/plan/plan.h"
#include "matrix/dense.h"

/* So many layers of an echelon form came from so many of the first sources, and probably span them.
 */
typedef struct f4_stage {
    size_t layers;
    size_t sources;
} f4_stage;

/* The sources, increasing, that are independent of the reducers and of earlier sources. `found` is
 * their echelon form before substitution, on the given columns. The stages increase, the first
 * certainly has independent sources, and the last has all. */
uint32_t *f4_rank_profile(f4_job *job, void *owner, const f4_matrix *matrix, const f4_dense *found,
                          const uint32_t *columns, const f4_stage *stages, size_t stage_count);

#endif
