/* The critical pairs of a growing list of generators, filtered by the criteria of Gebauer and
 * Möller. It sees only their leading monomials. */
#ifndef F4_PAIRS_PAIRS_H
#define F4_PAIRS_PAIRS_H

#include "monomial/divisors.h"
#include "monomial/order.h"

#define F4_NO_DEGREE UINT64_MAX

typedef struct f4_pair {
    uint32_t older;
    uint32_t newer;
    uint64_t degree; /* of the least common multiple, plus the larger surplus of the two */
} f4_pair;

typedef struct f4_pairs {
    size_t variable_count;
    const uint32_t *weights; /* of the degrees below */
    size_t generator_count;
    uint32_t *exponents; /* of each generator's leading monomial */
    uint64_t *degrees;
    uint64_t *surpluses; /* sugar beyond the leading monomial's degree */

    /* The generators whose leading monomial no newer one divides, by decreasing preference as
     * reducers, and the index that searches them in that sequence. */
    uint32_t *minimal;
    size_t minimal_count;
    f4_divisors *divisors;

    f4_pair *waiting;
    size_t waiting_count;
} f4_pairs;

f4_pairs *f4_pairs_new(f4_job *job, void *owner, size_t variable_count, const uint32_t *weights);

static inline const uint32_t *f4_generator_exponents(const f4_pairs *pairs, uint32_t generator)
{
    return pairs->exponents + generator * pairs->variable_count;
}

static inline f4_exponent_list f4_minimal_leads(const f4_pairs *pairs)
{
    return (f4_exponent_list){pairs->exponents, pairs->variable_count, pairs->minimal,
                              pairs->minimal_count};
}

/* Adds generators and their pairs. No new leading monomial may be a multiple of an earlier one,
 * whether of this call or of another. `sugar` is 0 for selection by degree alone. */
void f4_pairs_add(f4_job *job, f4_pairs *pairs, const uint32_t *exponents, size_t count,
                  uint64_t sugar);

/* F4_NO_DEGREE if no pair waits. */
uint64_t f4_pairs_least_degree(const f4_pairs *pairs);

/* Removes the pairs of that degree, and returns those that the chain criterion leaves. */
f4_pair *f4_pairs_select(f4_job *job, void *owner, f4_pairs *pairs, uint64_t degree, size_t *count);

/* Lets selected pairs wait again. */
void f4_pairs_put_back(f4_job *job, f4_pairs *pairs, const f4_pair *selected, size_t count);

void f4_pair_multiple(const f4_pairs *pairs, uint32_t *exponents, f4_pair pair);

/* Pairs each minimal generator from position `first` on with those before it that it needs, and
 * drops those that it divides. */
void f4_pairs_update(f4_job *job, f4_pairs *pairs, size_t first);

#endif
