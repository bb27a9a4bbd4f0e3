/* The pairs that survive must generate all syzygies of the leading monomials. */
#include "pairs/pairs.h"
#include "support/monomials.h"

enum { MOST_GENERATORS = 60, MOST_VARIABLES = 7 };

typedef struct kept_pairs {
    f4_pair items[MOST_GENERATORS * MOST_GENERATORS];
    size_t count;
} kept_pairs;

static void select_once(f4_job *job, f4_pairs *pairs, kept_pairs *kept)
{
    const uint64_t degree = f4_pairs_least_degree(pairs);
    size_t count;
    const f4_pair *selected = f4_pairs_select(job, pairs, pairs, degree, &count);
    for (size_t i = 0; i < count; i++) {
        uint32_t multiple[MOST_VARIABLES];
        f4_pair_multiple(pairs, multiple, selected[i]);
        assert_int_equal(f4_weigh(pairs->weights, multiple, pairs->variable_count), degree);
        kept->items[kept->count++] = selected[i];
    }
}

static bool are_coprime(const f4_pairs *pairs, uint32_t first, uint32_t second)
{
    for (size_t v = 0; v < pairs->variable_count; v++)
        if (f4_generator_exponents(pairs, first)[v] && f4_generator_exponents(pairs, second)[v])
            return false;
    return true;
}

static void join(uint32_t *components, size_t count, uint32_t first, uint32_t second)
{
    const uint32_t from = components[first];
    for (size_t g = 0; g < count; g++)
        components[g] = components[g] == from ? components[second] : components[g];
}

/* The syzygy of a pair follows from others exactly when a path of kept or coprime pairs joins its
 * two generators through divisors of its least common multiple. */
static bool is_implied(const f4_pairs *pairs, const kept_pairs *kept, f4_pair pair)
{
    const size_t count = pairs->generator_count;
    uint32_t multiple[MOST_VARIABLES];
    uint32_t components[MOST_GENERATORS] = {0};
    bool inside[MOST_GENERATORS] = {false};
    f4_pair_multiple(pairs, multiple, pair);
    for (uint32_t g = 0; g < count; g++) {
        components[g] = g;
        inside[g] = divides(f4_generator_exponents(pairs, g), multiple, pairs->variable_count);
    }
    for (size_t i = 0; i < kept->count; i++)
        if (inside[kept->items[i].older] && inside[kept->items[i].newer])
            join(components, count, kept->items[i].older, kept->items[i].newer);
    for (uint32_t g = 0; g < count; g++)
        for (uint32_t h = 0; h < g && inside[g]; h++)
            if (inside[h] && are_coprime(pairs, g, h))
                join(components, count, g, h);
    return components[pair.older] == components[pair.newer];
}

static void add_some(f4_job *job, f4_pairs *pairs, size_t largest)
{
    const size_t variables = pairs->variable_count;
    uint32_t *fresh = random_exponents(job, pairs, 6 * variables, largest);
    size_t count = 0;
    for (size_t i = 0; i < 6; i++) {
        const uint32_t *candidate = fresh + i * variables;
        bool allowed = f4_weigh(pairs->weights, candidate, variables) > largest;
        for (uint32_t g = 0; g < pairs->generator_count; g++)
            allowed &= !divides(f4_generator_exponents(pairs, g), candidate, variables);
        for (size_t g = 0; g < count; g++)
            allowed &= !divides(fresh + g * variables, candidate, variables);
        if (allowed)
            memmove(fresh + count++ * variables, candidate, variables * sizeof *fresh);
    }
    f4_pairs_add(job, pairs, fresh, count, 0);
}

JOB_TEST(surviving_pairs_imply_all_others)
{
    kept_pairs *kept = F4_NEW(job, scope, kept_pairs, 1);
    for (size_t t = 0; t < trials(300); t++) {
        const size_t variables = between(&job->random, 2, MOST_VARIABLES);
        f4_pairs *pairs = f4_pairs_new(job, scope, variables,
                                       f4_order_parse(job, scope, NULL, variables)->weights);
        kept->count = 0;
        for (size_t round = 0; round < MOST_GENERATORS / 6; round++) {
            add_some(job, pairs, t % 4 ? 3 : 1000);
            if (between(&job->random, 0, 1))
                select_once(job, pairs, kept);
        }
        while (pairs->waiting_count)
            select_once(job, pairs, kept);
        for (uint32_t g = 0; g < pairs->generator_count; g++)
            for (uint32_t h = 0; h < g; h++)
                assert_true(is_implied(pairs, kept, (f4_pair){h, g, 0}));
        f4_release(pairs);
    }
}

static size_t count_survivors(f4_job *job, void *scope, const uint32_t *exponents, size_t count)
{
    kept_pairs *kept = F4_ZEROED(job, scope, kept_pairs, 1);
    f4_pairs *pairs = f4_pairs_new(job, scope, 3, f4_order_parse(job, scope, NULL, 3)->weights);
    f4_pairs_add(job, pairs, exponents, count, 0);
    while (pairs->waiting_count)
        select_once(job, pairs, kept);
    return kept->count;
}

JOB_TEST(each_criterion_removes_pairs)
{
    const uint32_t coprime[] = {2, 0, 0, 0, 3, 0, 0, 0, 1};
    const uint32_t same_multiple[] = {1, 1, 0, 1, 0, 1, 0, 1, 1};
    const uint32_t neighbours[] = {3, 0, 1, 2, 1, 1, 1, 2, 1, 0, 3, 1};
    const uint32_t chained[] = {2, 0, 1, 0, 2, 1, 1, 1, 1};
    assert_int_equal(count_survivors(job, scope, coprime, 3), 0);
    assert_int_equal(count_survivors(job, scope, same_multiple, 3), 2);
    assert_int_equal(count_survivors(job, scope, neighbours, 4), 3);
    assert_int_equal(count_survivors(job, scope, chained, 3), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(surviving_pairs_imply_all_others),
        cmocka_unit_test(each_criterion_removes_pairs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
