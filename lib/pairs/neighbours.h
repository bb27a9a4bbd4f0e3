/* The leads that share a variable with a new one. Among leads of which none divides another, the
 * rest neither need a pair with it nor rule one out. */
#ifndef F4_PAIRS_NEIGHBOURS_H
#define F4_PAIRS_NEIGHBOURS_H

#include "monomial/ranks.h"

typedef struct f4_neighbours {
    /* What the last search found: the variables of the lead, the earlier positions that share one
     * and are not dropped, and their masks followed by its own. */
    uint32_t *variables;
    size_t variable_count;
    uint32_t *positions;
    size_t count;
    uint64_t *masks;
    size_t words;

    uint64_t *dropped; /* a set of positions, for the caller to fill */

    f4_exponent_list list;
    const uint64_t *all_masks;
    uint64_t *holders; /* per variable, the set of positions where it occurs */
    size_t set_words;
} f4_neighbours;

f4_neighbours *f4_neighbours_new(f4_job *job, void *owner, const f4_exponent_list *list);

/* For another thread to search with. */
f4_neighbours *f4_neighbours_fork(f4_job *job, void *owner, const f4_neighbours *other);

/* The lead 1 divides all others, so they all count as its neighbours. */
void f4_neighbours_find(f4_job *job, f4_neighbours *self, size_t position);

#endif
