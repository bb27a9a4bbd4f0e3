/* The handle for solutions, and solving over small fields against trying every point. */
#include <f4/flint.h>

#include "base/flint.h"
#include "support/systems.h"

static f4_solutions *solve(f4_ctx *ctx, const char *text, unsigned wanted)
{
    f4_basis *system = read_system(ctx, text, NULL);
    f4_solutions *solutions;
    assert_ok(ctx, f4_solve(ctx, &solutions, NULL, system, wanted));
    f4_basis_free(system);
    return solutions;
}

static void assert_coordinate(f4_ctx *ctx, const f4_solutions *solutions, size_t point,
                              size_t variable, const char *expected)
{
    char *text;
    assert_ok(ctx, f4_solutions_coordinate(ctx, &text, solutions, point, variable));
    assert_string_equal(text, expected);
    f4_free(text);
}

API_TEST(solutions_are_read_as_doubles_strings_and_intervals)
{
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_PRECISION, 60));
    f4_solutions *solutions = solve(ctx, "x,y\n0\n(x^2-2)*(3*x-1)^2*(x^2+4),y*10^9-x",
                                    F4_COMPLEX_POINTS | F4_PARAMETRIZATION);
    static const uint64_t properties[] = {
        2, 0, F4_PROBABLE, 6, 5, 5, 3, F4_COMPLEX_POINTS | F4_PARAMETRIZATION, 0};
    for (size_t i = 0; i < COUNT_OF(properties); i++)
        assert_int_equal(f4_solutions_get(solutions, (f4_solutions_property)i), properties[i]);
    assert_int_equal(f4_solutions_dimension(solutions), 0);
    assert_string_equal(f4_solutions_variable(solutions, 1), "y");
    assert_int_equal(f4_solutions_multiplicity(solutions, 1), 2);
    assert_int_equal(f4_solutions_multiplicity(solutions, 5), 0);
    assert_coordinate(ctx, solutions, 0, 0, "-1.414213562373095049");
    assert_coordinate(ctx, solutions, 1, 1, "1/3000000000");
    assert_coordinate(ctx, solutions, 2, 1, "1.414213562373095049e-9");
    assert_coordinate(ctx, solutions, 4, 0, "0.00000000000000000+2.00000000000000000i");

    double values[5][2][2];
    assert_ok(ctx, f4_solutions_export(ctx, &values[0][0][0], solutions));
    assert_true(values[2][0][0] == 1.4142135623730951 && values[2][0][1] == 0 &&
                values[3][0][1] == -2);
    mpq_t ends[5 * 2 * 4];
    for (size_t k = 0; k < COUNT_OF(ends); k++)
        mpq_init(ends[k]);
    assert_ok(ctx, f4_solutions_export_mpq(ctx, ends[0], solutions));
    for (size_t side = 0; side < 2; side++) {
        mpq_mul(ends[side], ends[side], ends[side]);
        assert_true(side ? mpq_cmp_ui(ends[side], 2, 1) < 0 : mpq_cmp_ui(ends[side], 2, 1) > 0);
    }
    for (size_t k = 0; k < COUNT_OF(ends); k++)
        mpq_clear(ends[k]);

    char *text;
    f4_solutions *again;
    assert_ok(ctx, f4_solutions_text(ctx, &text, solutions, F4_JSON));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_PRECISION, 120));
    assert_ok(ctx, f4_solutions_read(ctx, &again, text, strlen(text), F4_POINTS));
    assert_coordinate(ctx, again, 2, 0, "1.41421356237309504880168872420969808");
    f4_free(text);
    f4_solutions_free(again);
    f4_solutions_free(solutions);
}

API_TEST(a_rational_coordinate_is_exact_beside_irrational_ones)
{
    f4_solutions *solutions = solve(ctx, "x,y\n0\nx^2+2,3*y-1", F4_COMPLEX_POINTS);
    mpq_t ends[2][2][4];
    for (size_t k = 0; k < 16; k++)
        mpq_init(ends[k / 8][k / 4 % 2][k % 4]);
    assert_ok(ctx, f4_solutions_export_mpq(ctx, ends[0][0][0], solutions));
    for (size_t k = 0; k < 8; k++) {
        assert_coordinate(ctx, solutions, k / 4, 1, "1/3");
        assert_int_equal(mpq_cmp_ui(ends[k / 4][1][k % 4], 1 - k % 4 / 2, 3), 0);
        mpq_clears(ends[k / 4][0][k % 4], ends[k / 4][1][k % 4], NULL);
    }
    f4_solutions_free(solutions);
}

API_TEST(the_parametrization_is_a_list_of_polynomials)
{
    f4_solutions *solutions = solve(ctx, "x,y\n0\nx-3*y-1,y^2-2", F4_PARAMETRIZATION);
    f4_basis *polynomials;
    assert_ok(ctx, f4_solutions_parametrization(ctx, &polynomials, solutions));
    assert_text(ctx, polynomials, "T\n0\nT,\nT^2-2,\n2*T+12,\n4,\n2*T\n");
    assert_int_equal(f4_solutions_get(solutions, F4_SOLUTIONS_POINTS), 0);
    f4_solutions_free(solutions);
}

API_TEST(misuse_is_refused_by_name)
{
    f4_basis *system = read_system(ctx, "x,y\n2\nx^2+x,y^2+y", NULL);
    f4_basis *huge = read_system(ctx, "x,y,z\n7\nx^200,y^200,z^200", NULL);
    f4_solutions *solutions;
    f4_basis *polynomials;
    char *text;
    double value;
    assert_refused(ctx, f4_solve(ctx, &solutions, NULL, system, F4_COMPLEX_POINTS), F4_INVALID,
                   "characteristic 0");
    assert_refused(ctx, f4_solve(ctx, &solutions, NULL, system, 64), F4_INVALID, "f4_wanted");
    assert_refused(ctx, f4_solve(ctx, &solutions, NULL, system, F4_PARAMETRIZATION), F4_INVALID,
                   "no linear form over GF(2) separates the 4");
    assert_refused(ctx, f4_solve(ctx, &solutions, NULL, huge, F4_POINTS), F4_LIMIT,
                   "more than 1048576 solutions");
    assert_refused(ctx, f4_ctx_set(ctx, F4_OPTION_PRECISION, 0), F4_INVALID, "precision");
    assert_ok(ctx, f4_solve(ctx, &solutions, NULL, system, F4_POINTS));
    assert_refused(ctx, f4_solutions_parametrization(ctx, &polynomials, solutions), F4_INVALID,
                   "not asked for");
    assert_refused(ctx, f4_solutions_coordinate(ctx, &text, solutions, 4, 0), F4_INVALID,
                   "no coordinate");
    assert_refused(ctx, f4_solutions_export(ctx, &value, solutions), F4_INVALID, "residues");
    f4_solutions *lifted;
    assert_refused(
        ctx,
        f4_solutions_lift(ctx, &lifted, NULL, (const f4_solutions *[]){solutions}, 1, F4_POINTS),
        F4_INVALID, "no parametrization");
    f4_solutions_free(solutions);
    f4_basis_free(system);
    f4_basis_free(huge);
}

static uint64_t degree_of(f4_ctx *ctx, const char *text)
{
    f4_basis *basis = compute_basis(ctx, text, NULL);
    f4_basis *monomials;
    assert_ok(ctx, f4_quotient_basis(ctx, &monomials, basis));
    const uint64_t degree = f4_basis_get(monomials, F4_PROPERTY_POLYNOMIALS);
    f4_basis_free(monomials);
    f4_basis_free(basis);
    return degree;
}

/* The degree that is left once high powers of the x - a are added is the multiplicity at a, or 0.
 */
static uint64_t multiplicity_at(f4_ctx *ctx, const char *system, const uint64_t *point,
                                size_t variables, uint64_t exponent)
{
    char *text = malloc(strlen(system) + 40 * variables);
    int length = sprintf(text, "%s", system);
    for (size_t v = 0; v < variables; v++)
        length += sprintf(text + length, ",(x%zu-%d)^%d", v + 1, (int)point[v], (int)exponent);
    const uint64_t multiplicity = degree_of(ctx, text);
    free(text);
    return multiplicity;
}

static void check_every_point(f4_ctx *ctx, const char *system, const f4_solutions *solutions,
                              recipe how)
{
    const uint64_t degree = f4_solutions_get(solutions, F4_SOLUTIONS_DEGREE);
    assert_int_equal(degree, degree_of(ctx, system));
    size_t found = 0;
    for (uint64_t code = 0; code < n_pow(how.characteristic, how.variables); code++) {
        uint64_t point[8];
        for (uint64_t v = how.variables, rest = code; v-- > 0; rest /= how.characteristic)
            point[v] = rest % how.characteristic;
        if (!multiplicity_at(ctx, system, point, how.variables, 1))
            continue;
        assert_int_equal(f4_solutions_multiplicity(solutions, found),
                         multiplicity_at(ctx, system, point, how.variables, degree));
        for (size_t v = 0; v < how.variables; v++)
            assert_coordinate(ctx, solutions, found, v,
                              (const char[]){(char)('0' + point[v]), '\0'});
        found++;
    }
    assert_int_equal(found, f4_solutions_get(solutions, F4_SOLUTIONS_POINTS));
}

API_TEST(small_fields_agree_with_trying_every_point)
{
    static const uint64_t primes[] = {2, 3, 5, 7};
    f4_random random = test_random();
    size_t finite = 0;
    for (size_t t = 0; t < trials(600); t++) {
        const size_t variables = between(&random, 1, 3);
        const recipe how = {.characteristic = primes[t % 4],
                            .variables = variables,
                            .polynomials = variables,
                            .degree = between(&random, 2, 4),
                            .terms = between(&random, 2, 5),
                            .shape = t};
        char *system = random_system(&random, how);
        f4_solutions *solutions = solve(ctx, system, F4_POINTS);
        if (f4_solutions_dimension(solutions) == 0) {
            check_every_point(ctx, system, solutions, how);
            finite++;
        }
        f4_solutions_free(solutions);
        free(system);
    }
    assert_true(finite > trials(600) / 4);
}

static char *json_of(f4_ctx *ctx, f4_status status, f4_solutions *const *solutions)
{
    char *text;
    assert_ok(ctx, status);
    assert_ok(ctx, f4_solutions_text(ctx, &text, *solutions, F4_JSON));
    f4_solutions_free(*solutions);
    return text;
}

/* The last has enough solutions, and no separating variable, for a form to become a variable. */
API_TEST(traces_threads_and_kernels_change_nothing)
{
    char *texts[] = {katsura(6, 0), cyclic(5, 0), katsura(7, 18446744073709551557U),
                     strdup("x,y,z\n0\nx^7+y+z-2,y^7+x+z-2,z^7+x+y-2")};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        f4_basis *system = take_system(ctx, texts[i], NULL);
        f4_solutions *solutions;
        f4_trace *trace;
        assert_ok(ctx, f4_learn(ctx, NULL, &trace, system));
        char *expected =
            json_of(ctx, f4_solve(ctx, &solutions, NULL, system, F4_POINTS | F4_PARAMETRIZATION),
                    &solutions);
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, 1 + (i + 1) % 2));
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_CPU, i % 3));
        char *replayed =
            json_of(ctx, f4_solve(ctx, &solutions, trace, system, F4_POINTS | F4_PARAMETRIZATION),
                    &solutions);
        assert_string_equal(replayed, expected);
        f4_free(replayed);
        f4_free(expected);
        f4_trace_free(trace);
        f4_basis_free(system);
    }
}

API_TEST(a_computed_basis_is_solved_as_it_stands)
{
    f4_basis *basis = compute_basis(ctx, "x,y\n7\nx^2-2,y-x-1", "lex");
    f4_solutions *solutions;
    assert_ok(ctx, f4_solve(ctx, &solutions, NULL, basis, F4_POINTS));
    assert_int_equal(f4_solutions_get(solutions, F4_SOLUTIONS_POINTS), 2);
    assert_coordinate(ctx, solutions, 0, 0, "3");
    assert_coordinate(ctx, solutions, 1, 1, "5");
    f4_solutions_free(solutions);
    f4_basis_free(basis);
}

API_TEST(a_truncated_trace_and_foreign_images_are_refused)
{
    f4_solutions *images[] = {solve(ctx, "x\n7\nx-1", F4_PARAMETRIZATION),
                              solve(ctx, "y\n11\ny-1", F4_PARAMETRIZATION)};
    f4_solutions *solutions;
    assert_refused(
        ctx,
        f4_solutions_lift(ctx, &solutions, NULL, (const f4_solutions *const *)images, 2, F4_POINTS),
        F4_INVALID, "image 2 has other variables");
    f4_basis *system = read_system(ctx, "x,y\n7\nx^2-y,x*y-1", NULL);
    f4_trace *trace;
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_DEGREE_LIMIT, 2));
    assert_ok(ctx, f4_learn(ctx, NULL, &trace, system));
    assert_refused(ctx, f4_solve(ctx, &solutions, trace, system, F4_POINTS), F4_INVALID,
                   "cut short");
    f4_trace_free(trace);
    f4_basis_free(system);
    f4_solutions_free(images[0]);
    f4_solutions_free(images[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solutions_are_read_as_doubles_strings_and_intervals),
        cmocka_unit_test(a_rational_coordinate_is_exact_beside_irrational_ones),
        cmocka_unit_test(the_parametrization_is_a_list_of_polynomials),
        cmocka_unit_test(misuse_is_refused_by_name),
        cmocka_unit_test(small_fields_agree_with_trying_every_point),
        cmocka_unit_test(traces_threads_and_kernels_change_nothing),
        cmocka_unit_test(a_computed_basis_is_solved_as_it_stands),
        cmocka_unit_test(a_truncated_trace_and_foreign_images_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
