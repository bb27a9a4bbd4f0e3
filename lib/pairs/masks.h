/* Monomials as sets: each variable has one bit per distinct exponent, set if the monomial's
 * exponent is at least that. Division is then inclusion, the least common multiple is the union,
 * and coprime monomials are disjoint, all exactly. */
#ifndef F4_PAIRS_MASKS_H
#define F4_PAIRS_MASKS_H

#include "monomial/ranks.h"

/* The masks of the listed monomials, `*words` words each. */
uint64_t *f4_masks_new(f4_job *job, void *owner, const f4_exponent_list *list, size_t *words);

#endif
