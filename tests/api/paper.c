/* The statements of Kouba, Neiger and Safey El Din, on random dense systems, and their variant of
 * F4. */
#include <math.h>

#include "support/systems.h"

enum { PRIME = 1073741827, MOST_VARIABLES = 8, MOST_MONOMIALS = 4096 };

static const size_t sizes[][2] = {{2, 2}, {2, 3}, {2, 5}, {2, 6}, {2, 8}, {3, 2},
                                  {3, 4}, {3, 5}, {4, 3}, {5, 3}, {7, 2}};

typedef struct monomials {
    size_t count;
    uint32_t exponents[MOST_MONOMIALS * MOST_VARIABLES];
} monomials;

static void take_monomials(f4_ctx *ctx, monomials *list, f4_basis *basis)
{
    list->count = f4_basis_get(basis, F4_PROPERTY_TERMS);
    assert_true(list->count <= MOST_MONOMIALS);
    assert_ok(ctx, f4_basis_export(ctx, NULL, list->exponents, NULL, basis));
    f4_basis_free(basis);
}

static size_t degree_of(const uint32_t *exponents, size_t variables)
{
    size_t degree = 0;
    for (size_t v = 0; v < variables; v++)
        degree += exponents[v];
    return degree;
}

/* Above the middle, the leads of degree d are x_n^(2d - D) times the standard monomials of degree D
 * - d in the other variables. Both lists are without repetition, so inclusion and equal counts
 * suffice. */
static void check_upper_half(const monomials *leads, const monomials *standard, size_t n,
                             size_t degree, size_t bound)
{
    size_t matched = 0;
    size_t expected = 0;
    for (const uint32_t *m = standard->exponents; m < standard->exponents + standard->count * n;
         m += n) {
        if (m[n - 1] || degree_of(m, n) != bound - degree)
            continue;
        expected++;
        for (const uint32_t *lead = leads->exponents; lead < leads->exponents + leads->count * n;
             lead += n)
            matched +=
                memcmp(lead, m, (n - 1) * sizeof *m) == 0 && lead[n - 1] == 2 * degree - bound;
    }
    assert_int_equal(matched, expected);
    assert_int_equal(leads->count, expected);
}

static void check_rounds(f4_ctx *ctx, const f4_trace *trace, const f4_basis *basis, size_t delta,
                         size_t n)
{
    static monomials leads;
    static monomials standard;
    const size_t bound = n * (delta - 1) + 1;
    f4_basis *list;
    assert_ok(ctx, f4_quotient_basis(ctx, &list, basis));
    take_monomials(ctx, &standard, list);
    assert_int_equal(f4_trace_get(trace, F4_TRACE_ROUNDS), bound - delta + 1);
    for (size_t round = 0; round <= bound - delta; round++) {
        uint64_t degree;
        assert_ok(ctx, f4_trace_round(ctx, &list, &degree, trace, round, F4_GAMMA));
        take_monomials(ctx, &leads, list);
        assert_int_equal(degree, delta + round);
        for (size_t i = 0; i < leads.count; i++)
            assert_int_equal(degree_of(leads.exponents + i * n, n), degree);
        if (degree > (bound - 1) / 2 + 1)
            check_upper_half(&leads, &standard, n, degree, bound);
    }
}

API_TEST(generic_systems_behave_as_stated)
{
    f4_random random = test_random();
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        const size_t delta = sizes[i / 2][0];
        const size_t n = sizes[i / 2][1];
        f4_basis *system =
            take_system(ctx, random_system(&random, dense_recipe(delta, n, PRIME)), NULL);
        f4_basis *basis;
        f4_trace *trace;
        unsigned holding;
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_TOP_REDUCE, i % 2));
        assert_ok(ctx, f4_learn(ctx, &basis, &trace, system));
        check_rounds(ctx, trace, basis, delta, n);
        assert_ok(ctx, f4_trace_hypotheses(ctx, &holding, trace));
        assert_int_equal(holding,
                         F4_SQUARE | F4_NO_DEGREE_FALL | F4_REGULAR | F4_STABLE | F4_MORENO_SOCIAS);
        f4_basis_free(basis);

        double cost;
        assert_ok(ctx, f4_replay(ctx, &basis, trace, system));
        const double counted = (double)f4_ctx_statistic(ctx, F4_STATISTIC_MULTIPLICATIONS);
        assert_int_equal(f4_ctx_statistic(ctx, F4_STATISTIC_ZERO_REDUCTIONS), 0);
        assert_ok(ctx, f4_predict(ctx, &cost, F4_LOG2_COST_F4T, n, delta, 3));
        assert_true(counted > 0 && counted <= 2 * exp2(cost));
        f4_basis_free(basis);
        f4_basis_free(system);
        f4_trace_free(trace);
    }
}

static unsigned hypotheses_of(f4_ctx *ctx, const char *text)
{
    f4_basis *system = read_system(ctx, text, NULL);
    f4_trace *trace;
    unsigned holding;
    assert_ok(ctx, f4_learn(ctx, NULL, &trace, system));
    assert_ok(ctx, f4_trace_hypotheses(ctx, &holding, trace));
    f4_trace_free(trace);
    f4_basis_free(system);
    return holding;
}

API_TEST(each_hypothesis_can_fail)
{
    assert_int_equal(hypotheses_of(ctx, "x,y\n7\nx^2,y^2"),
                     F4_SQUARE | F4_NO_DEGREE_FALL | F4_REGULAR);
    assert_int_equal(hypotheses_of(ctx, "x,y\n7\nx^2-y,x*y-1"),
                     F4_SQUARE | F4_STABLE | F4_MORENO_SOCIAS);
    assert_int_equal(hypotheses_of(ctx, "x,y,z\n7\nx^2,x*y,x*z"),
                     F4_SQUARE | F4_NO_DEGREE_FALL | F4_STABLE);
    assert_int_equal(hypotheses_of(ctx, "x,y\n7\nx,y^3"),
                     F4_NO_DEGREE_FALL | F4_REGULAR | F4_STABLE | F4_MORENO_SOCIAS);
}

API_TEST(top_reduction_gives_a_minimal_basis_of_the_same_ideal)
{
    f4_random random = test_random();
    size_t unreduced = 0;
    for (size_t t = 0; t < trials(400); t++) {
        f4_basis *system = take_system(
            ctx, random_system(&random, any_recipe(&random, any_edge_prime(&random), 1)), NULL);
        f4_basis *minimal;
        f4_basis *reduced;
        f4_basis *other;
        f4_basis *leads;
        f4_trace *trace;
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_TOP_REDUCE, 1));
        assert_ok(ctx, f4_learn(ctx, &minimal, &trace, system));
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_TOP_REDUCE, 0));
        assert_ok(ctx, f4_replay(ctx, &other, trace, system));
        assert_same(ctx, other, minimal);
        assert_ok(ctx, f4_compute(ctx, &reduced, system));
        assert_ok(ctx, f4_compute(ctx, &other, minimal));
        assert_same(ctx, other, reduced);
        assert_ok(ctx, f4_basis_leading(ctx, &leads, reduced));
        assert_ok(ctx, f4_basis_leading(ctx, &other, minimal));
        assert_same(ctx, other, leads);
        unreduced +=
            f4_basis_get(minimal, F4_PROPERTY_TERMS) > f4_basis_get(reduced, F4_PROPERTY_TERMS);
        f4_basis_free(leads);
        f4_basis_free(minimal);
        f4_basis_free(reduced);
        f4_basis_free(system);
        f4_trace_free(trace);
    }
    assert_true(unreduced > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(generic_systems_behave_as_stated),
        cmocka_unit_test(each_hypothesis_can_fail),
        cmocka_unit_test(top_reduction_gives_a_minimal_basis_of_the_same_ideal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
