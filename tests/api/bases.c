/* Bases over prime fields, against the reference and against each other. */
#include "support/reference.h"
#include "support/systems.h"

static void vary_options(f4_ctx *ctx, f4_random *random)
{
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_SEED, f4_random_word(random)));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, between(random, 0, 3) == 0));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, between(random, 1, 3)));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_CPU, between(random, 0, F4_CPU_AVX512)));
}

API_TEST(random_systems_agree_with_the_reference)
{
    f4_random random = test_random();
    for (size_t t = 0; t < trials(1200); t++) {
        vary_options(ctx, &random);
        const recipe how = any_recipe(&random, edge_primes[t % edge_prime_count],
                                      t % 47 ? t / edge_prime_count % 2 : 2);
        check_against_reference(ctx, NULL, random_system(&random, how));
    }
}

API_TEST(classic_systems_agree_with_the_reference)
{
    f4_random random = test_random();
    for (size_t t = 0; t < trials(6); t++) {
        vary_options(ctx, &random);
        check_against_reference(ctx, NULL, cyclic(6, any_edge_prime(&random)));
        check_against_reference(ctx, NULL, katsura(7, any_edge_prime(&random)));
    }
}

/* Large enough for several panels and threads, which the reference is too slow for. */
API_TEST(options_and_replays_do_not_change_the_basis)
{
    f4_random random = test_random();
    for (size_t i = 0; i < edge_prime_count; i++) {
        const uint64_t prime = edge_primes[i];
        char *text = i % 3 == 0   ? random_system(&random, dense_recipe(2, 9, prime))
                     : i % 3 == 1 ? cyclic(7, prime)
                                  : katsura(9, prime);
        f4_basis *system = take_system(ctx, text, NULL);
        f4_basis *expected;
        f4_basis *basis;
        f4_trace *trace;
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, 1));
        assert_ok(ctx, f4_compute(ctx, &expected, system));
        assert_int_equal(f4_basis_get(expected, F4_PROPERTY_CERTAINTY), F4_PROVED);
        vary_options(ctx, &random);
        assert_ok(ctx, f4_learn(ctx, &basis, &trace, system));
        assert_same(ctx, basis, expected);
        vary_options(ctx, &random);
        assert_ok(ctx, f4_replay(ctx, &basis, trace, system));
        assert_int_equal(f4_ctx_statistic(ctx, F4_STATISTIC_ZERO_REDUCTIONS), 0);
        assert_same(ctx, basis, expected);
        assert_ok(ctx, f4_compute(ctx, &basis, expected));
        assert_same(ctx, basis, expected);
        f4_trace_free(trace);
        f4_basis_free(expected);
        f4_basis_free(system);
    }
}

API_TEST(hundreds_of_variables)
{
    enum { VARIABLES = 400 };
    char *text;
    char *expected;
    size_t size;
    FILE *system = open_memstream(&text, &size);
    FILE *basis = open_memstream(&expected, &size);
    for (int i = 1; i <= VARIABLES; i++) {
        fprintf(system, i < VARIABLES ? "x%d," : "x%d\n101\nx1^2-1", i);
        fprintf(basis, i < VARIABLES ? "x%d," : "x%d\n101\n", i);
    }
    for (int i = 1; i < VARIABLES; i++) {
        fprintf(system, ",x%d*x%d-1", i, i + 1);
        fprintf(basis, "x%d+100*x%d,\n", VARIABLES - i, VARIABLES);
    }
    fprintf(basis, "x%d^2+100\n", VARIABLES);
    fclose(system);
    fclose(basis);
    assert_text(ctx, compute_basis(ctx, text, NULL), expected);
    free(text);
    free(expected);
}

API_TEST(exponents_widen_and_never_wrap)
{
    static const unsigned halves[] = {60, 100, 20000, 40000, 1073741823, 2000000000};
    for (size_t i = 0; i < COUNT_OF(halves); i++) {
        const unsigned e = halves[i];
        char system[200];
        char expected[200];
        snprintf(system, sizeof system, "x,y,z\n7\nx^%u*z-1,y^%u*z-1", e, e);
        snprintf(expected, sizeof expected, "x,y,z\n7\nx^%u+6*y^%u,\ny^%u*z+6\n", e, e, e);
        assert_text(ctx, compute_basis(ctx, system, NULL), expected);
    }
    f4_basis *system =
        read_system(ctx, "x,y\n7\nx^2147483647*y^2-y^2147483647,x*y^2147483640-1", NULL);
    f4_basis *basis;
    assert_refused(ctx, f4_compute(ctx, &basis, system), F4_LIMIT, "exponent");
    assert_null(basis);
    f4_basis_free(system);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_systems_agree_with_the_reference),
        cmocka_unit_test(classic_systems_agree_with_the_reference),
        cmocka_unit_test(options_and_replays_do_not_change_the_basis),
        cmocka_unit_test(hundreds_of_variables),
        cmocka_unit_test(exponents_widen_and_never_wrap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
