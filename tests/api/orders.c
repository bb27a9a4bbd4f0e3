/* Orders other than grevlex, on every route. */
#include "support/reference.h"
#include "support/systems.h"

API_TEST(grlex_and_lex_agree_with_the_reference)
{
    f4_random random = test_random();
    for (size_t t = 0; t < trials(1500); t++) {
        const char *order = t % 3 ? "lex" : "grlex";
        check_against_reference(
            ctx, order,
            random_system(&random, any_recipe(&random, any_edge_prime(&random), t % 3 == 0)));
    }
}

/* Buchberger's test under the order, and the reference's word that the ideal is the same. */
static void check_by_definition(f4_ctx *ctx, char *system, const char *order)
{
    f4_basis *input = read_system(ctx, system, order);
    f4_basis *basis;
    f4_basis *other;
    f4_trace *trace;
    int is_groebner;
    assert_ok(ctx, f4_learn(ctx, &basis, &trace, input));
    assert_ok(ctx, f4_is_groebner(ctx, &is_groebner, basis));
    assert_true(is_groebner);
    assert_ok(ctx, f4_replay(ctx, &other, trace, input));
    assert_same(ctx, other, basis);

    /* The engine run straight on the order, which a degree limit forces, is a second route. */
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_DEGREE_LIMIT, UINT32_MAX));
    assert_ok(ctx, f4_compute(ctx, &other, basis));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_DEGREE_LIMIT, 0));
    assert_same(ctx, other, basis);

    char *text = text_of(ctx, basis);
    f4_basis *graded = compute_basis(ctx, text, NULL);
    char *graded_text = text_of(ctx, graded);
    reference_check_basis(system, graded_text, NULL);
    f4_free(graded_text);
    f4_free(text);
    f4_basis_free(graded);
    f4_basis_free(basis);
    f4_basis_free(input);
    f4_trace_free(trace);
    free(system);
}

static void random_order(f4_random *random, char *name, size_t size, size_t variables)
{
    static const char *const kinds[] = {"grevlex", "grlex", "lex"};
    FILE *stream = fmemopen(name, size, "w");
    for (size_t left = variables, block; left > 0; left -= block) {
        const size_t kind = between(random, 0, 3);
        block = between(random, 1, left);
        fputs(left < variables ? "/" : "", stream);
        if (kind < 3)
            fprintf(stream, "%s:%zu", kinds[kind], block);
        for (size_t i = 0; kind == 3 && i < block; i++)
            fprintf(stream, i ? ",%zu" : "weights:%zu", between(random, 1, 4));
    }
    fclose(stream);
}

API_TEST(weighted_and_block_orders_meet_the_definition)
{
    f4_random random = test_random();
    for (size_t t = 0; t < trials(600); t++) {
        const recipe how = any_recipe(&random, t % 8 ? any_edge_prime(&random) : 0, 0);
        char order[200];
        random_order(&random, order, sizeof order, how.variables);
        check_by_definition(ctx, random_system(&random, how), order);
    }
}

/* Large enough for the shape route, which small fields often send on to the general one. */
API_TEST(large_quotients_change_order)
{
    f4_random random = test_random();
    for (size_t t = 0; t < trials(edge_prime_count); t++) {
        char *text =
            t % 3 == 2
                ? cyclic(5, any_edge_prime(&random))
                : random_system(&random, dense_recipe(4, 3, edge_primes[t % edge_prime_count]));
        f4_basis *graded = compute_basis(ctx, text, NULL);
        f4_basis *basis = compute_basis(ctx, text, t % 3 == 1 ? "elim:1" : "lex");
        f4_basis *remainders;
        f4_basis *first;
        f4_basis *second;
        int64_t dimension;
        assert_ok(ctx, f4_reduce(ctx, &remainders, graded, basis));
        assert_int_equal(f4_basis_get(remainders, F4_PROPERTY_TERMS), 0);
        assert_ok(ctx, f4_hilbert(ctx, &dimension, NULL, graded));
        if (dimension == 0) {
            assert_ok(ctx, f4_quotient_basis(ctx, &first, graded));
            assert_ok(ctx, f4_quotient_basis(ctx, &second, basis));
            assert_int_equal(f4_basis_get(first, F4_PROPERTY_TERMS),
                             f4_basis_get(second, F4_PROPERTY_TERMS));
            f4_basis_free(first);
            f4_basis_free(second);
        }
        f4_basis_free(remainders);
        f4_basis_free(basis);
        f4_basis_free(graded);
        free(text);
    }
}

API_TEST(a_degree_limit_keeps_the_low_part_and_says_so)
{
    f4_random random = test_random();
    for (size_t t = 0; t < trials(200); t++) {
        recipe how = any_recipe(&random, t % 8 ? any_edge_prime(&random) : 0, t % 8 != 0);
        how.homogeneous = true;
        char *system = random_system(&random, how);
        const uint64_t limit = between(&random, 1, 6);
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_DEGREE_LIMIT, 0));
        f4_basis *whole = compute_basis(ctx, system, NULL);
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_DEGREE_LIMIT, limit));
        f4_basis *part = compute_basis(ctx, system, NULL);

        f4_basis *leads;
        assert_ok(ctx, f4_basis_leading(ctx, &leads, whole));
        const size_t count = f4_basis_get(leads, F4_PROPERTY_POLYNOMIALS);
        uint32_t *exponents = calloc(count * how.variables + 1, sizeof *exponents);
        assert_ok(ctx, f4_basis_export(ctx, NULL, exponents, NULL, leads));
        size_t low = 0;
        for (size_t i = 0; i < count; i++) {
            uint64_t degree = 0;
            for (size_t v = 0; v < how.variables; v++)
                degree += exponents[i * how.variables + v];
            low += degree <= limit;
        }
        assert_int_equal(f4_basis_get(part, F4_PROPERTY_POLYNOMIALS), low);
        assert_true(low == count || f4_basis_get(part, F4_PROPERTY_TRUNCATED));
        char *whole_text = text_of(ctx, whole);
        char *part_text = text_of(ctx, part);
        assert_int_equal(strchr(part_text, '#') != NULL, f4_basis_get(part, F4_PROPERTY_TRUNCATED));
        if (low)
            assert_memory_equal(part_text, whole_text, strcspn(part_text, "#") - 1);
        f4_free(whole_text);
        f4_free(part_text);
        f4_basis_free(leads);
        f4_basis_free(part);
        f4_basis_free(whole);
        free(exponents);
        free(system);
    }
}

API_TEST(partial_bases_have_limits_over_the_rationals)
{
    f4_basis *system = read_system(ctx, "x,y\n0\nx^2-y,x*y-1", NULL);
    f4_basis *basis;
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, 1));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_DEGREE_LIMIT, 2));
    assert_refused(ctx, f4_compute(ctx, &basis, system), F4_INVALID, "cannot be proved");
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_TOP_REDUCE, 1));
    assert_refused(ctx, f4_compute(ctx, &basis, system), F4_INVALID, "finite fields only");
    f4_basis_free(system);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(grlex_and_lex_agree_with_the_reference),
        cmocka_unit_test(weighted_and_block_orders_meet_the_definition),
        cmocka_unit_test(large_quotients_change_order),
        cmocka_unit_test(a_degree_limit_keeps_the_low_part_and_says_so),
        cmocka_unit_test(partial_bases_have_limits_over_the_rationals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
