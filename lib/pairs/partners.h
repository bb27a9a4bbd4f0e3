/* Chooses the older generators that a new one h must be paired with.
 *
 * The pair (g, h) is needed only if lcm(g, h) / h is minimal among these quotients. Of several with
 * the same quotient one is enough, and none if any of them is coprime to h. */
#ifndef F4_PAIRS_PARTNERS_H
#define F4_PAIRS_PARTNERS_H

#include "base/memory.h"

typedef struct f4_partners {
    size_t words;
    uint32_t *chosen; /* positions among the masks */
    size_t count;
    uint32_t *multiples; /* positions of the monomials that h divides */
    size_t multiple_count;

    uint32_t *candidates;
    uint32_t *sorted;
    uint32_t *sizes;
    uint32_t *starts;
    uint64_t *quotients;
    uint64_t *linear;
    bool *coprime;
} f4_partners;

f4_partners *f4_partners_new(f4_job *job, void *owner, size_t capacity, size_t words);

/* `masks` holds `count` older monomials, then h. */
void f4_partners_find(f4_job *job, f4_partners *partners, const uint64_t *masks, size_t count);

#endif
