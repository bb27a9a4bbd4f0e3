/* Primes above 2^64. A basis over the rationals, which other tests check, reduces to the one modulo
 * such a prime. */
#include <f4/gmp.h>

#include "support/systems.h"

static const char *const primes[] = {
    "2^64+13",
    "2^127-1",
    "21888242871839275222246405745257275088548364400416034343698204186575808495617",
    "2^255-19",
    "2^256-2^32-977",
    "2^521-1",
    "2^1024-105"};

static f4_basis *modulo(f4_ctx *ctx, const f4_basis *basis, const char *prime)
{
    f4_basis *image;
    assert_ok(ctx, f4_basis_convert_over(ctx, &image, basis, NULL, prime));
    return image;
}

/* Frees the text. */
static void check_image(f4_ctx *ctx, char *text, const char *order, const char *prime)
{
    f4_basis *rational = take_system(ctx, text, order);
    f4_basis *system = modulo(ctx, rational, prime);
    f4_basis *basis;
    f4_trace *traces[3];
    assert_ok(ctx, f4_learn(ctx, &basis, &traces[0], rational));
    f4_basis *expected = modulo(ctx, basis, prime);
    f4_basis_free(basis);
    assert_ok(ctx, f4_learn(ctx, &basis, &traces[1], system));
    assert_same(ctx, basis, expected);
    void *bytes;
    size_t size;
    assert_ok(ctx, f4_trace_encode(ctx, &bytes, &size, traces[1]));
    assert_ok(ctx, f4_trace_decode(ctx, &traces[2], bytes, size));
    assert_string_equal(f4_trace_characteristic(traces[2]), f4_basis_characteristic(system));
    for (size_t i = 0; i < 3; i++) {
        assert_ok(ctx, f4_replay(ctx, &basis, traces[i], system));
        assert_same(ctx, basis, expected);
        f4_trace_free(traces[i]);
    }
    char *printed = text_of(ctx, expected);
    assert_same(ctx, compute_basis(ctx, printed, order), expected);
    f4_free(printed);
    f4_free(bytes);
    f4_basis_free(expected);
    f4_basis_free(system);
    f4_basis_free(rational);
}

API_TEST(bases_and_replays_are_the_images_of_rational_ones)
{
    f4_random random = test_random();
    for (size_t t = 0; t < trials(140); t++) {
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_CPU, t % 3));
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, 1 + t % 2));
        char *text = t < 21   ? katsura(t < 9 ? 7 : 6, 0)
                     : t < 28 ? cyclic(5, 0)
                     : t < 35 ? katsura(5, 0)
                              : random_system(&random, any_recipe(&random, 0, 0));
        check_image(ctx, text, t >= 21 && t % 2 ? "lex" : NULL, primes[t % COUNT_OF(primes)]);
    }
}

API_TEST(planted_points_are_found_with_their_multiplicities)
{
    static const char text[] = "x,y\n2^127-1\n(x-2^100)^2*(x+1),(y-x^2)*(y^2+1)";
    f4_basis *system = read_system(ctx, text, NULL);
    f4_solutions *solutions;
    assert_ok(ctx, f4_solve(ctx, &solutions, NULL, system, F4_POINTS | F4_PARAMETRIZATION));
    assert_int_equal(f4_solutions_get(solutions, F4_SOLUTIONS_DEGREE), 9);
    assert_int_equal(f4_solutions_get(solutions, F4_SOLUTIONS_DISTINCT), 6);
    char *json;
    f4_solutions *again;
    assert_ok(ctx, f4_solutions_text(ctx, &json, solutions, F4_JSON));
    assert_ok(ctx, f4_solutions_read(ctx, &again, json, strlen(json), F4_POINTS));
    assert_string_equal(f4_solutions_characteristic(again),
                        "170141183460469231731687303715884105727");
    assert_int_equal(f4_solutions_get(again, F4_SOLUTIONS_POINTS), 2);
    static const char *const expected[] = {"1267650600228229401496703205376",
                                           "9444732965739290427392",
                                           "170141183460469231731687303715884105726", "1"};
    for (size_t i = 0; i < 4; i++) {
        char *coordinate;
        assert_ok(ctx, f4_solutions_coordinate(ctx, &coordinate, again, i / 2, i % 2));
        assert_string_equal(coordinate, expected[i]);
        assert_int_equal(f4_solutions_multiplicity(again, i / 2), 2 - i / 2);
        f4_free(coordinate);
    }
    f4_free(json);
    f4_solutions_free(again);
    f4_solutions_free(solutions);
    f4_basis_free(system);
}

/* Long enough for Fourier's transform. Modulo these primes no power of 4 is minus a square. */
API_TEST(roots_of_long_polynomials_are_the_planted_ones)
{
    static const char *const moduli[] = {"2^89-1", "2^127-1", "2^521-1"};
    f4_random random = test_random();
    for (size_t p = 0; p < COUNT_OF(moduli); p++) {
        char text[4000];
        const size_t count = between(&random, 22, 50);
        int size = snprintf(text, sizeof text, "x\n%s\n1", moduli[p]);
        for (size_t k = 0; k < count; k++)
            size +=
                snprintf(text + size, sizeof text - (size_t)size, "*(x-%zu)*(x^2+4^%zu)", 7 * k, k);
        f4_basis *system = read_system(ctx, text, NULL);
        f4_solutions *solutions;
        assert_ok(ctx, f4_solve(ctx, &solutions, NULL, system, F4_POINTS));
        assert_int_equal(f4_solutions_get(solutions, F4_SOLUTIONS_POINTS), count);
        for (size_t k = 0; k < count; k++) {
            char *coordinate;
            assert_ok(ctx, f4_solutions_coordinate(ctx, &coordinate, solutions, k, 0));
            assert_int_equal(strtoul(coordinate, NULL, 10), 7 * k);
            f4_free(coordinate);
        }
        f4_solutions_free(solutions);
        f4_basis_free(system);
    }
}

API_TEST(images_lift_or_ask_for_more)
{
    f4_basis *basis = compute_basis(ctx, "x,y\n0\nx-2^127*y+3^40/7,y^2-32003", NULL);
    f4_basis *other = compute_basis(ctx, "x,y\n0\nx-y,y^2-5", NULL);
    f4_basis *images[] = {modulo(ctx, basis, primes[1]), modulo(ctx, basis, "32003"),
                          modulo(ctx, basis, primes[2]), modulo(ctx, basis, primes[3]),
                          modulo(ctx, basis, primes[4]), modulo(ctx, other, primes[0])};
    f4_basis *lifted;
    int used[COUNT_OF(images)];
    assert_refused(ctx, f4_lift(ctx, &lifted, NULL, (const f4_basis *const *)images, 2),
                   F4_NEEDS_PRIMES, "more primes");
    assert_ok(ctx, f4_lift(ctx, &lifted, used, (const f4_basis *const *)images, COUNT_OF(images)));
    assert_memory_equal(used, ((int[]){1, 1, 1, 1, 1, 0}), sizeof used);
    assert_same(ctx, lifted, basis);
    for (size_t i = 0; i < COUNT_OF(images); i++)
        f4_basis_free(images[i]);
    f4_basis_free(other);
    f4_basis_free(basis);
}

API_TEST(ideal_operations_work)
{
    f4_basis *system = read_system(ctx, "x,y\nGF(2^64+13)\nx*y-x/2,x^2-y*x", NULL);
    f4_basis *factor = read_system(ctx, "x\n0\nx", NULL);
    f4_basis *result;
    assert_ok(ctx, f4_saturate(ctx, &result, system, factor));
    assert_text(ctx, result,
                "x,y\n18446744073709551629\ny+9223372036854775814,\nx+9223372036854775814\n");
    f4_basis *other = modulo(ctx, factor, "2^127-1");
    assert_refused(ctx, f4_reduce(ctx, &result, system, other), F4_INVALID, "18446744073709551629");
    f4_basis_free(other);
    f4_basis_free(factor);
    f4_basis_free(system);
}

API_TEST(coefficients_pass_through_gmp_and_not_through_words)
{
    mpq_t values[2];
    mpq_inits(values[0], values[1], NULL);
    mpq_set_si(values[0], 1, 2);
    mpq_set_si(values[1], -1, 1);
    f4_basis *system;
    assert_ok(ctx, f4_basis_new_mpq_over(ctx, &system, 1, NULL, NULL, "2^64+13", 1, (size_t[]){2},
                                         (uint32_t[]){1, 0}, values[0]));
    assert_int_equal(f4_basis_get(system, F4_PROPERTY_CHARACTERISTIC), F4_LARGE_CHARACTERISTIC);
    assert_refused(ctx, f4_basis_export(ctx, NULL, NULL, (uint64_t[2]){0}, system), F4_INVALID,
                   "above 2^64");
    assert_ok(ctx, f4_basis_export_mpq(ctx, NULL, NULL, values[0], system));
    char digits[32];
    assert_string_equal(mpq_get_str(digits, 10, values[0]), "9223372036854775815");
    assert_string_equal(mpq_get_str(digits, 10, values[1]), "18446744073709551628");
    mpq_clears(values[0], values[1], NULL);
    f4_basis_free(system);
}

API_TEST(bad_characteristics_are_refused_by_cause)
{
    static const char *const cases[][2] = {{"2^255-21", "not a prime"},
                                           {"2^1279-1", "1279 bits"},
                                           {"2^2000000000", "too large"},
                                           {"3-5", "not a prime"},
                                           {"(2^61-1)*(2^89-1)", "not a prime"},
                                           {"", "whole number"},
                                           {"p", "whole number"},
                                           {"2^", "but found '^'"},
                                           {"(7", "')'"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        f4_basis *system;
        assert_refused(ctx, f4_basis_read_over(ctx, &system, "x\n0\nx", 5, NULL, cases[i][0]),
                       F4_INVALID, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bases_and_replays_are_the_images_of_rational_ones),
        cmocka_unit_test(planted_points_are_found_with_their_multiplicities),
        cmocka_unit_test(roots_of_long_polynomials_are_the_planted_ones),
        cmocka_unit_test(images_lift_or_ask_for_more),
        cmocka_unit_test(ideal_operations_work),
        cmocka_unit_test(coefficients_pass_through_gmp_and_not_through_words),
        cmocka_unit_test(bad_characteristics_are_refused_by_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
