#include "pairs/pairs.h"

#include "base/sort.h"

/* Divisors of low degree have short tails. Among them the lexicographically largest is preferred:
 * on a stable staircase it leaves a multiplier in the last variables only, which many reducers then
 * share. */
static bool is_preferred(const void *data, uint32_t first, uint32_t second)
{
    const f4_pairs *pairs = data;
    if (pairs->degrees[first] != pairs->degrees[second])
        return pairs->degrees[first] < pairs->degrees[second];
    const uint32_t *left = f4_generator_exponents(pairs, first);
    const uint32_t *right = f4_generator_exponents(pairs, second);
    for (size_t i = 0; i < pairs->variable_count; i++)
        if (left[i] != right[i])
            return left[i] > right[i];
    return false;
}

static void index_minimal(f4_job *job, f4_pairs *pairs)
{
    f4_sort(job, pairs, pairs->minimal, pairs->minimal_count, is_preferred, pairs);
    f4_release(pairs->divisors);
    const f4_exponent_list list = f4_minimal_leads(pairs);
    pairs->divisors = f4_divisors_new(job, pairs, &list);
}

f4_pairs *f4_pairs_new(f4_job *job, void *owner, size_t variable_count, const uint32_t *weights)
{
    f4_pairs *pairs = F4_ZEROED(job, owner, f4_pairs, 1);
    pairs->variable_count = variable_count;
    pairs->weights = weights;
    index_minimal(job, pairs);
    return pairs;
}

void f4_pair_multiple(const f4_pairs *pairs, uint32_t *exponents, f4_pair pair)
{
    const uint32_t *older = f4_generator_exponents(pairs, pair.older);
    const uint32_t *newer = f4_generator_exponents(pairs, pair.newer);
    for (size_t i = 0; i < pairs->variable_count; i++)
        exponents[i] = F4_MAX(older[i], newer[i]);
}

static void append_generators(f4_job *job, f4_pairs *pairs, const uint32_t *exponents, size_t count,
                              uint64_t sugar)
{
    const size_t variables = pairs->variable_count;
    F4_RESERVE(job, pairs, pairs->exponents, (pairs->generator_count + count) * variables);
    memcpy(pairs->exponents + pairs->generator_count * variables, exponents,
           count * variables * sizeof *exponents);
    for (size_t i = 0; i < count; i++) {
        const uint64_t degree = f4_weigh(pairs->weights, exponents + i * variables, variables);
        F4_PUSH(job, pairs, pairs->minimal, pairs->minimal_count) =
            (uint32_t)pairs->generator_count;
        F4_RESERVE(job, pairs, pairs->degrees, pairs->generator_count + 1);
        pairs->degrees[pairs->generator_count] = degree;
        F4_PUSH(job, pairs, pairs->surpluses, pairs->generator_count) =
            sugar > degree ? sugar - degree : 0;
    }
}

void f4_pairs_add(f4_job *job, f4_pairs *pairs, const uint32_t *exponents, size_t count,
                  uint64_t sugar)
{
    if (count == 0)
        return;
    const size_t known = pairs->minimal_count;
    append_generators(job, pairs, exponents, count, sugar);

    f4_pairs_update(job, pairs, known);
    index_minimal(job, pairs);
}

uint64_t f4_pairs_least_degree(const f4_pairs *pairs)
{
    uint64_t degree = F4_NO_DEGREE;
    for (size_t i = 0; i < pairs->waiting_count; i++)
        degree = F4_MIN(degree, pairs->waiting[i].degree);
    return degree;
}

/* Whether two divisors of `multiple` have a smaller least common multiple. */
static bool falls_short(const f4_pairs *pairs, uint32_t first, uint32_t second,
                        const uint32_t *multiple)
{
    const uint32_t *left = f4_generator_exponents(pairs, first);
    const uint32_t *right = f4_generator_exponents(pairs, second);
    for (size_t i = 0; i < pairs->variable_count; i++)
        if (F4_MAX(left[i], right[i]) < multiple[i])
            return true;
    return false;
}

/* The chain criterion, applied once when a pair is selected instead of at every new generator.
 * Searching only the minimal generators loses nothing: a generator that would serve is, or has
 * given way to, a minimal one that serves too. */
static bool is_chained(f4_job *job, const f4_pairs *pairs, f4_search *search, uint32_t *multiple,
                       f4_pair pair)
{
    f4_pair_multiple(pairs, multiple, pair);
    for (uint32_t position = f4_search_first(job, search, multiple); position != F4_NONE;
         position = f4_search_next(search, SIZE_MAX)) {
        const uint32_t link = pairs->minimal[position];
        if (link > pair.newer && falls_short(pairs, pair.older, link, multiple) &&
            falls_short(pairs, pair.newer, link, multiple))
            return true;
        f4_tick(job, 16);
    }
    return false;
}

f4_pair *f4_pairs_select(f4_job *job, void *owner, f4_pairs *pairs, uint64_t degree, size_t *count)
{
    f4_pair *selected = F4_NEW(job, owner, f4_pair, 16);
    f4_search *search = f4_search_new(job, owner, pairs->divisors);
    uint32_t *multiple = F4_NEW(job, search, uint32_t, pairs->variable_count);
    size_t kept = 0;
    *count = 0;
    for (size_t i = 0; i < pairs->waiting_count; i++) {
        const f4_pair pair = pairs->waiting[i];
        if (pair.degree != degree)
            pairs->waiting[kept++] = pair;
        else if (!is_chained(job, pairs, search, multiple, pair))
            F4_PUSH(job, owner, selected, *count) = pair;
    }
    pairs->waiting_count = kept;
    f4_release(search);
    return selected;
}

void f4_pairs_put_back(f4_job *job, f4_pairs *pairs, const f4_pair *selected, size_t count)
{
    for (size_t i = 0; i < count; i++)
        F4_PUSH(job, pairs, pairs->waiting, pairs->waiting_count) = selected[i];
}
