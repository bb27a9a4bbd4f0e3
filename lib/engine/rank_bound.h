/* How many new elements a round can give at most.
 *
 * Until a degree falls, a run under a graded order is the run on the homogenised input. No m <= n
 * forms generate more than a regular sequence does, so up to each degree there stay at least as
 * many standard monomials as that leaves. */
#ifndef F4_ENGINE_RANK_BOUND_H
#define F4_ENGINE_RANK_BOUND_H

#include "engine/state.h"

/* Starts as zeros. */
typedef struct f4_rank_bound {
    const f4_series *numerator; /* of the regular sequence; NULL once the run has parted from it */
    uint64_t degree;
    uint32_t *exponents; /* of the monomials of that degree that were standard when last seen */
    size_t count;
    uint64_t work;
} f4_rank_bound;

/* Before the round of that degree. Returns 0 if there is no bound, or it would be dear to find. */
size_t f4_most_rank(f4_rank_bound *bound, f4_state *state, uint64_t degree);

#endif
