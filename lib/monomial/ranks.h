/* The distinct exponents that a list of monomials gives each variable. Replacing every exponent by
 * its rank among them keeps all divisibility by those monomials, however large the exponents. */
#ifndef F4_MONOMIAL_RANKS_H
#define F4_MONOMIAL_RANKS_H

#include "base/memory.h"

/* Exponent vectors picked from an array of them. */
typedef struct f4_exponent_list {
    const uint32_t *all;
    size_t variable_count;
    const uint32_t *picks;
    size_t count;
} f4_exponent_list;

static inline const uint32_t *f4_listed(const f4_exponent_list *list, size_t index)
{
    return list->all + list->picks[index] * list->variable_count;
}

typedef struct f4_ranks {
    uint32_t count;   /* distinct nonzero exponents */
    uint32_t largest; /* exponent */
    bool direct;
    /* If `direct`, the rank of each exponent up to the largest; otherwise the distinct nonzero
     * exponents, increasing. */
    const uint32_t *values;
} f4_ranks;

/* One f4_ranks per variable. */
f4_ranks *f4_ranks_new(f4_job *job, void *owner, const f4_exponent_list *list);

/* How many of the distinct nonzero exponents are at most this one. */
static inline uint32_t f4_rank(const f4_ranks *ranks, uint32_t exponent)
{
    if (ranks->direct)
        return ranks->values[F4_MIN(exponent, ranks->largest)];
    size_t low = 0;
    size_t high = ranks->count;
    F4_BISECT(low, high, ranks->values[middle] <= exponent);
    return (uint32_t)low;
}

#endif
