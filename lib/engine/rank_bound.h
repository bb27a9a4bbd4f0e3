/* How many new elements a round can give at most, by comparing Hilbert series.
 *
 * For homogeneous input, a round of degree d adds as many leads as there are standard monomials of
 * degree d beyond the dimension of the quotient there. Let a series be known that is the
 * quotient's, or else is smaller where they first differ: that of a regular sequence always is. If
 * the leads so far have the same series below some degree, then so has the quotient, which lies
 * between the two. Rounds of lower degrees then add nothing, and in that degree the difference
 * bounds the rank. If the series are equal, the basis is complete.
 *
 * Until a degree falls, any run under a graded order is the run on the homogenised input. */
#ifndef F4_ENGINE_RANK_BOUND_H
#define F4_ENGINE_RANK_BOUND_H

#include "engine/state.h"

typedef struct f4_rank_bound {
    const f4_series *numerator; /* of the known series; NULL for a regular sequence's */
    bool is_lost;               /* there is none, or the leads have parted from it */
    /* Only a series that the strategy gave skips rounds and ends the run. Otherwise the bound saves
     * work within a round. It depends on the leads alone, so it holds in a replay that finds them.
     */
    bool drives;
    f4_series *own; /* the numerator of the first `counted` minimal leads */
    size_t counted;
    uint64_t degree; /* no new lead has a lower one */
    size_t missing;  /* at most so many have that degree; 0 if unknown */
    uint64_t work;   /* of the run, when this was last brought up to date */
} f4_rank_bound;

f4_rank_bound f4_rank_bound_start(const f4_state *state, const f4_series *numerator);

/* After a round of that degree. It may find the state complete. */
void f4_rank_bound_update(f4_rank_bound *bound, f4_state *state, uint64_t degree);

#endif
