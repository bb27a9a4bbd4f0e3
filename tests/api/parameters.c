/* Systems with parameters, and replays on flat arrays. */
#include "support/systems.h"

/* The last `count` variables become parameters. */
static f4_basis *read_parametric(f4_ctx *ctx, const char *text, size_t count, const char *order)
{
    f4_basis *plain = read_system(ctx, text, NULL);
    const size_t last = f4_basis_get(plain, F4_PROPERTY_VARIABLES) - 1;
    f4_basis *system;
    assert_ok(ctx, f4_basis_with_parameters(ctx, &system, plain, (size_t[]){last, last - 1}, count,
                                            order));
    f4_basis_free(plain);
    return system;
}

/* Returns the route of the default computation. Frees the text. */
static const char *check_against_proof(f4_ctx *ctx, char *text)
{
    f4_basis *system = read_parametric(ctx, text, 2, NULL);
    f4_basis *bases[2];
    for (size_t exact = 2; exact-- > 0;) {
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, exact));
        assert_ok(ctx, f4_compute(ctx, &bases[exact], system));
    }
    const char *route = f4_ctx_route(ctx);
    assert_int_equal(f4_basis_get(bases[1], F4_PROPERTY_CERTAINTY), F4_PROVED);
    assert_same(ctx, bases[0], bases[1]);
    f4_basis_free(bases[1]);
    f4_basis_free(system);
    free(text);
    return route;
}

API_TEST(interpolated_bases_are_the_proved_ones)
{
    static const uint64_t fields[] = {32003, 4611686018427387847};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, 1 + i % 2));
        assert_string_equal(
            check_against_proof(ctx, quadric_family(fields[i], "x5*x1^2", "x6*x2^2+x5")),
            "interpolation");
    }
}

API_TEST(a_basis_over_the_rationals_reduces_to_a_proved_one)
{
    f4_basis *bases[2];
    for (size_t is_modular = 0; is_modular < 2; is_modular++) {
        char *text = quadric_family(is_modular ? 1073741827 : 0, "x5*x1^2", "x6*x2^2+x5");
        f4_basis *system = read_parametric(ctx, text, 2, NULL);
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, is_modular));
        assert_ok(ctx, f4_compute(ctx, &bases[is_modular], system));
        assert_int_equal(strcmp(f4_ctx_route(ctx), "interpolation") != 0, is_modular);
        f4_basis_free(system);
        free(text);
    }
    f4_basis *image;
    assert_ok(ctx, f4_basis_convert(ctx, &image, bases[0], NULL, 1073741827));
    assert_same(ctx, image, bases[1]);
    f4_basis_free(bases[0]);
    f4_basis_free(bases[1]);
}

API_TEST(small_fields_and_idle_parameters_do_no_harm)
{
    check_against_proof(ctx, quadric_family(2, "x5*x1^2", "x6*x2^2"));
    check_against_proof(ctx, quadric_family(13, "x5*x1^2", "x6*x2^2"));
    check_against_proof(ctx, quadric_family(32003, "x5*x1^2", "2"));
}

/* At every point of GF(32003) the last generator vanishes. */
API_TEST(a_nonzero_polynomial_in_the_parameters_is_a_unit)
{
    char *text = quadric_family(32003, "x5*x1^2", "x6*x2^2+x5");
    char *longer;
    assert_true(asprintf(&longer, "%sx5^32003-x5", text) > 0);
    f4_basis *system = read_parametric(ctx, longer, 2, NULL);
    f4_basis *basis;
    assert_ok(ctx, f4_compute(ctx, &basis, system));
    assert_text(ctx, basis, "x1,x2,x3,x4,x5,x6\n32003\n1\n");
    f4_basis_free(system);
    free(longer);
    free(text);
}

static const char quadrics[] = "u^2+a*v*w+b*u+v+1,v^2+b*u*w+a*v+w+2,w^2+u*v+a*w+b*u+3";

/* Their basis over GF(251)(a, b), from Singular 4.3.1. */
static const char quadrics_basis[] =
    "v^2+u*w*b+v*a+w+2,u*v+w^2+u*b+w*a+3,u^2+v*w*a+u*b+v+1,v*w^2*a*b+v*w^2+u*w*b^2-u*w"
    "+v*w*a+v*w*b+w^2*a-w^2*b+u*a*b-u*b^2-2*u+3*v+w*a^2-w*a*b+w*b+3*a-3*b,u*w^2*a*b+u*w^2"
    "+u*w*a+u*w*b+v*w*a^2-v*w*a*b+w^2*a+w^2*b+3*u+v*a-v*b-v+w*a*b+2*w*a+w+2*b+2,"
    "w^4*a^2*b^2+2*w^4*a*b+w^4+w^3*a^3*b^2+3*w^3*a^2*b+w^3*a*b^2+2*w^3*a+w^3*b-u*w*a^3*b"
    "+u*w*a^2*b^2+u*w*b^3+u*w*a*b-u*w*b^2-u*w*a-2*u*w*b-v*w*a^2*b^2+v*w*a^3-4*v*w*a^2*b"
    "+v*w*a*b^2+v*w*a^2+v*w*b^2-2*v*w*a-v*w+w^2*a^3*b+2*w^2*a^2*b^2+3*w^2*a^2+8*w^2*a*b"
    "-2*w^2*b^2+6*w^2-2*u*a^2*b+3*u*a*b^2-u*b^3-2*u*a-2*u*b-2*v*a*b^2+v*a^2-4*v*a*b+v*b^2"
    "+2*v*a+2*v*b-2*v-w*a^3*b^2-2*w*a^2*b^2+w*a^3+6*w*a^2*b+2*w*a^2-4*w*a*b+w*b^2+7*w*a"
    "+w*b-w-2*a^2*b^2-2*a*b^2+3*a^2+7*a*b-5*b^2+2*a-4*b+7";

__attribute__((format(printf, 3, 4))) static f4_basis *read_printed(f4_ctx *ctx, size_t parameters,
                                                                    const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    assert_true(vasprintf(&text, format, arguments) > 0);
    va_end(arguments);
    f4_basis *list = read_parametric(ctx, text, parameters, NULL);
    free(text);
    return list;
}

API_TEST(a_huge_degree_in_a_parameter_asks_for_no_dense_divisor)
{
    f4_basis *system = read_printed(ctx, 1, "x,a\n65521\n(a^2000000000-1)*x-a^3+2, x");
    f4_basis *basis;
    assert_ok(ctx, f4_compute(ctx, &basis, system));
    assert_text(ctx, basis, "x,a\n65521\n1\n");
    f4_basis_free(system);
}

/* The ideal has y, which is the second variable, but not x. All are freed. */
static void check_has_y(f4_ctx *ctx, f4_basis *system, f4_basis *expected, f4_basis *without_y,
                        int64_t dimension)
{
    f4_basis *result;
    assert_ok(ctx, f4_compute(ctx, &result, system));
    assert_same(ctx, result, expected);
    assert_ok(ctx, f4_eliminate(ctx, &result, system, (size_t[]){1}, 1));
    assert_same(ctx, result, without_y);
    int answers[2];
    f4_basis *asked = read_system(ctx, "x,y\n0\ny,x", NULL);
    assert_ok(ctx, f4_contains(ctx, answers, system, asked));
    assert_true(answers[0] && !answers[1]);
    int64_t found;
    assert_ok(ctx, f4_hilbert(ctx, &found, NULL, system));
    assert_int_equal(found, dimension);
    f4_basis_free(asked);
    f4_basis_free(without_y);
    f4_basis_free(expected);
    f4_basis_free(system);
}

/* The S-polynomial leaves (a^p - a) y, which vanishes for every value of a in the field. */
API_TEST(a_field_equation_leaves_a_unit_times_y)
{
    f4_basis *system = read_printed(ctx, 1, "x,y,a\n32003\nx*y-a*y, x^32003-x");
    f4_basis *result;
    assert_ok(ctx, f4_eliminate(ctx, &result, system, (size_t[]){0}, 1));
    assert_text(ctx, result, "y,a\n32003\ny\n");
    check_has_y(ctx, system, read_printed(ctx, 1, "x,y,a\n32003\ny,x^32003-x"),
                read_printed(ctx, 1, "x,a\n32003\nx^32003-x"), 0);
}

API_TEST(a_field_equation_beside_quadrics_does_not_stall)
{
    f4_basis *system = read_printed(ctx, 2, "x,y,u,v,w,a,b\n251\nx*y-a*y,x^251-x,%s", quadrics);
    f4_basis *basis;
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_TIME_LIMIT, 300000));
    assert_ok(ctx, f4_compute(ctx, &basis, system));
    f4_basis_free(system);
    check_has_y(ctx, basis,
                read_printed(ctx, 2, "x,y,u,v,w,a,b\n251\ny,%s,x^251-x", quadrics_basis),
                read_printed(ctx, 2, "x,u,v,w,a,b\n251\n%s,x^251-x", quadrics_basis), 0);
}

/* Likewise with a sum, a product or a quotient for a, with the equation of the field of p^2
 * elements, and with a^p b - a b^p. */
API_TEST(other_polynomials_that_vanish_on_the_field_are_units)
{
    static const size_t primes[] = {2, 3, 13, 251};
    static const char *const multiples[] = {"x*y-(a+b)*y", "x*y-a*b*y", "b*x*y-a*y"};
    for (size_t i = 0; i < COUNT_OF(primes); i++) {
        const size_t p = primes[i];
        for (size_t k = 0; k < COUNT_OF(multiples); k++) {
            const size_t q = k == 1 && p < 10 ? p * p : p;
            check_has_y(ctx, read_printed(ctx, 2, "x,y,a,b\n%zu\n%s,x^%zu-x", p, multiples[k], q),
                        read_printed(ctx, 2, "x,y,a,b\n%zu\ny,x^%zu-x", p, q),
                        read_printed(ctx, 2, "x,a,b\n%zu\nx^%zu-x", p, q), 0);
        }
        check_has_y(
            ctx, read_printed(ctx, 2, "x,y,z,a,b\n%zu\nx*y-a*y,z*y-b*y,x^%zu*z-x*z^%zu", p, p, p),
            read_printed(ctx, 2, "x,y,z,a,b\n%zu\ny,x^%zu*z-x*z^%zu", p, p, p),
            read_printed(ctx, 2, "x,z,a,b\n%zu\nx^%zu*z-x*z^%zu", p, p, p), 1);
    }
}

API_TEST(operations_work_over_the_field_of_the_parameters)
{
    f4_basis *system = read_parametric(ctx, "x,y,a,b\n0\na*x-b*y,a*x*y-a", 2, NULL);
    f4_basis *asked = read_system(ctx, "x,y,a,b\n0\n3*x,x*y-1,b*y^3", NULL);
    f4_basis *result;
    assert_ok(ctx, f4_compute(ctx, &result, system));
    assert_int_equal(f4_basis_get(result, F4_PROPERTY_PARAMETERS), 2);
    assert_text(ctx, result, "x,y,a,b\n0\nx*a-y*b,\ny^2*b-a\n");
    assert_ok(ctx, f4_reduce(ctx, &result, system, asked));
    assert_text(ctx, result, "x,y,a,b\n0\n3*y*b,\n0,\ny*a\n");
    assert_ok(ctx, f4_eliminate(ctx, &result, system, (size_t[]){1}, 1));
    assert_text(ctx, result, "x,a,b\n0\nx^2*a-b\n");
    assert_ok(ctx, f4_quotient_basis(ctx, &result, system));
    assert_text(ctx, result, "x,y\n0\n1,\ny\n");
    int64_t dimension;
    assert_ok(ctx, f4_hilbert(ctx, &dimension, NULL, system));
    assert_int_equal(dimension, 0);

    f4_trace *trace;
    f4_solutions *solutions;
    assert_refused(ctx, f4_learn(ctx, NULL, &trace, system), F4_INVALID, "with parameters");
    assert_refused(ctx, f4_solve(ctx, &solutions, NULL, system, F4_POINTS), F4_INVALID,
                   "with parameters");
    assert_refused(ctx, f4_eliminate(ctx, &result, system, (size_t[]){2}, 1), F4_INVALID,
                   "parameter 'a'");
    assert_refused(ctx, f4_basis_with_parameters(ctx, &result, asked, (size_t[]){1, 1}, 2, NULL),
                   F4_INVALID, "twice");
    assert_refused(ctx, f4_basis_with_parameters(ctx, &result, asked, (size_t[]){4}, 1, NULL),
                   F4_INVALID, "no variable 4");
    assert_refused(ctx,
                   f4_basis_with_parameters(ctx, &result, asked, (size_t[]){0, 1, 2, 3}, 4, NULL),
                   F4_INVALID, "at least one");
    f4_basis_free(asked);
    f4_basis_free(system);
}

API_TEST(a_normal_form_may_not_outgrow_the_exponents)
{
    f4_basis *system = read_parametric(ctx, "x,a\n7\nx-a^800000000", 1, NULL);
    f4_basis *square = read_system(ctx, "x\n7\nx^2", NULL);
    f4_basis *cube = read_system(ctx, "x\n7\nx^3", NULL);
    f4_basis *result;
    assert_ok(ctx, f4_reduce(ctx, &result, system, square));
    assert_text(ctx, result, "x,a\n7\na^1600000000\n");
    assert_refused(ctx, f4_reduce(ctx, &result, system, cube), F4_LIMIT, "exponent");
    f4_basis_free(cube);
    f4_basis_free(square);
    f4_basis_free(system);
}

/* The last input is zero, and so follows no trace. */
static void check_flat(f4_ctx *ctx, f4_random *random, uint64_t prime, const char *order)
{
    enum { COUNT = 21, ROOM = 400 };
    static uint64_t inputs[COUNT * ROOM];
    static uint64_t outputs[COUNT * ROOM];
    static uint32_t exponents[3 * ROOM];
    size_t lengths[3];
    f4_status statuses[COUNT];
    f4_basis *system = take_system(ctx, random_system(random, dense_recipe(2, 3, prime)), order);
    f4_basis *model;
    f4_trace *trace;
    assert_ok(ctx, f4_learn(ctx, &model, &trace, system));
    assert_ok(ctx, f4_basis_export(ctx, lengths, exponents, NULL, system));
    const size_t given = f4_basis_get(system, F4_PROPERTY_TERMS);
    const size_t size = f4_basis_get(model, F4_PROPERTY_TERMS);
    for (size_t j = 0; j < COUNT * given; j++)
        inputs[j] = j / given + 1 < COUNT ? f4_random_word(random) : 0;
    assert_ok(ctx, f4_replay_flat(ctx, outputs, statuses, trace, system, model, inputs, COUNT));
    assert_int_equal(statuses[COUNT - 1], F4_MISMATCH);
    for (size_t i = 0; i + 1 < COUNT; i++) {
        f4_basis *own;
        f4_basis *basis;
        uint64_t expected[ROOM];
        assert_ok(ctx, f4_basis_new(ctx, &own, 3, NULL, order, prime, 3, lengths, exponents,
                                    inputs + i * given));
        assert_ok(ctx, f4_compute(ctx, &basis, own));
        assert_ok(ctx, f4_basis_export(ctx, NULL, NULL, expected, basis));
        assert_int_equal(statuses[i], F4_OK);
        assert_memory_equal(outputs + i * size, expected, size * sizeof *expected);
        f4_basis_free(basis);
        f4_basis_free(own);
    }
    f4_trace_free(trace);
    f4_basis_free(model);
    f4_basis_free(system);
}

API_TEST(flat_replays_give_the_coefficients_of_the_bases)
{
    static const char *const orders[] = {"grevlex", "lex", "elim:1"};
    f4_random random = test_random();
    for (size_t t = 0; t < 12; t++) {
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, 1 + t / 6));
        check_flat(ctx, &random, t % 2 ? 2147483647 : 18446744073709551557U, orders[t % 3]);
    }
}

API_TEST(flat_coefficients_of_a_large_prime_take_several_words)
{
    f4_basis *system = read_system(ctx, "x\n2^64+13\nx+1", NULL);
    f4_basis *model;
    f4_trace *trace;
    uint64_t outputs[4];
    f4_status status;
    assert_ok(ctx, f4_learn(ctx, &model, &trace, system));
    assert_ok(ctx, f4_replay_flat(ctx, outputs, &status, trace, system, model,
                                  (uint64_t[]){12, 1, 5, 0}, 1));
    assert_memory_equal(outputs, ((uint64_t[]){1, 0, 8, 1}), sizeof outputs);
    f4_trace_free(trace);
    f4_basis_free(model);
    f4_basis_free(system);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(interpolated_bases_are_the_proved_ones),
        cmocka_unit_test(a_basis_over_the_rationals_reduces_to_a_proved_one),
        cmocka_unit_test(small_fields_and_idle_parameters_do_no_harm),
        cmocka_unit_test(a_nonzero_polynomial_in_the_parameters_is_a_unit),
        cmocka_unit_test(a_huge_degree_in_a_parameter_asks_for_no_dense_divisor),
        cmocka_unit_test(a_field_equation_leaves_a_unit_times_y),
        cmocka_unit_test(a_field_equation_beside_quadrics_does_not_stall),
        cmocka_unit_test(other_polynomials_that_vanish_on_the_field_are_units),
        cmocka_unit_test(operations_work_over_the_field_of_the_parameters),
        cmocka_unit_test(a_normal_form_may_not_outgrow_the_exponents),
        cmocka_unit_test(flat_replays_give_the_coefficients_of_the_bases),
        cmocka_unit_test(flat_coefficients_of_a_large_prime_take_several_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
