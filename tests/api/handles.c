/* Building and reading handles, and misuse of the API. */
#include "support/harness.h"

#include <f4/gmp.h>

API_TEST(arrays_are_taken_as_users_have_them)
{
    const char *names[] = {"a", "b"};
    const size_t lengths[] = {5, 0, 2};
    const uint32_t exponents[] = {0, 0, 1, 2, 3, 0, 1, 2, 0, 1, 1, 1, 1, 1};
    const uint64_t coefficients[] = {UINT64_MAX, 3, 1, 2, 0, 3, 4};
    f4_basis *system;
    assert_ok(ctx,
              f4_basis_new(ctx, &system, 2, names, NULL, 7, 3, lengths, exponents, coefficients));
    assert_int_equal(f4_basis_get(system, F4_PROPERTY_VARIABLES), 2);
    assert_int_equal(f4_basis_get(system, F4_PROPERTY_CHARACTERISTIC), 7);
    assert_int_equal(f4_basis_get(system, F4_PROPERTY_POLYNOMIALS), 3);
    assert_int_equal(f4_basis_get(system, F4_PROPERTY_TERMS), 3);
    assert_int_equal(f4_basis_get(system, F4_PROPERTY_CERTAINTY), F4_NOT_A_RESULT);
    assert_string_equal(f4_basis_variable(system, 1), "b");
    assert_null(f4_basis_variable(system, 2));
    assert_string_equal(f4_basis_order(system), "grevlex");

    size_t lengths_out[3];
    uint32_t exponents_out[6];
    uint64_t coefficients_out[3];
    assert_ok(ctx, f4_basis_export(ctx, lengths_out, exponents_out, coefficients_out, system));
    assert_memory_equal(lengths_out, ((size_t[]){3, 0, 0}), sizeof lengths_out);
    assert_memory_equal(exponents_out, ((uint32_t[]){3, 0, 1, 2, 0, 0}), sizeof exponents_out);
    assert_memory_equal(coefficients_out, ((uint64_t[]){1, 5, 1}), sizeof coefficients_out);
    assert_text(ctx, system, "a,b\n7\na^3+5*a*b^2+1,\n0,\n0\n");
}

API_TEST(no_polynomials_give_an_empty_basis)
{
    f4_basis *system;
    f4_basis *basis;
    f4_trace *trace;
    assert_ok(ctx, f4_basis_new(ctx, &system, 2, NULL, NULL, 2, 0, NULL, NULL, NULL));
    assert_ok(ctx, f4_learn(ctx, NULL, &trace, system));
    assert_ok(ctx, f4_replay(ctx, &basis, trace, system));
    assert_int_equal(f4_basis_get(basis, F4_PROPERTY_POLYNOMIALS), 0);
    assert_text(ctx, basis, "x1,x2\n2\n0\n");
    f4_trace_free(trace);
    f4_basis_free(system);
}

API_TEST(handles_outlive_their_context_and_each_other)
{
    f4_ctx *other = f4_ctx_new();
    f4_basis *system = read_system(other, "x,y\n7\nx^2-y,x*y-1", NULL);
    f4_trace *trace;
    f4_basis *basis;
    f4_basis *leading;
    assert_ok(other, f4_learn(other, NULL, &trace, system));
    f4_ctx_free(other);
    assert_ok(ctx, f4_replay(ctx, &basis, trace, system));
    f4_trace_free(trace);
    f4_basis_free(system);
    assert_ok(ctx, f4_basis_leading(ctx, &leading, basis));
    assert_text(ctx, basis, "x,y\n7\ny^2+6*x,\nx*y+6,\nx^2+6*y\n");
    assert_text(ctx, leading, "x,y\n7\ny^2,\nx*y,\nx^2\n");
}

API_TEST(conversion_changes_the_order_and_the_characteristic)
{
    f4_basis *system = read_system(ctx, "x,y\n0\nx+y^2/3-5", NULL);
    f4_basis *image;
    f4_basis *other;
    assert_refused(ctx, f4_basis_convert(ctx, &image, system, NULL, 3), F4_INVALID, "denominator");
    assert_refused(ctx, f4_basis_convert(ctx, &image, system, NULL, 9), F4_INVALID, "not a prime");
    assert_ok(ctx, f4_basis_convert(ctx, &image, system, "lex", 5));
    assert_refused(ctx, f4_basis_convert(ctx, &other, image, NULL, 7), F4_INVALID, "modulo 5");
    assert_text(ctx, image, "x,y\n5\nx+2*y^2\n");
    assert_text(ctx, system, "x,y\n0\n1/3*y^2+x-5\n");
}

static f4_status build(f4_ctx *ctx, size_t variables, const char *const *names, const char *order,
                       uint64_t characteristic, uint32_t exponent)
{
    const size_t length = 1;
    const uint32_t exponents[] = {exponent, 0, 0};
    const uint64_t coefficient = 1;
    f4_basis *system = (f4_basis *)ctx;
    const f4_status status = f4_basis_new(ctx, &system, variables, names, order, characteristic, 1,
                                          &length, exponents, &coefficient);
    assert_null(system);
    return status;
}

API_TEST(bad_arguments_are_named)
{
    assert_refused(ctx, build(ctx, 0, NULL, NULL, 7, 1), F4_INVALID, "0 variables");
    assert_refused(ctx, build(ctx, F4_MAX_VARIABLES + 1, NULL, NULL, 7, 1), F4_INVALID,
                   "variables");
    assert_refused(ctx, build(ctx, 2, (const char *[]){"x", "x"}, NULL, 7, 1), F4_INVALID, "twice");
    assert_refused(ctx, build(ctx, 2, (const char *[]){"x", "2y"}, NULL, 7, 1), F4_INVALID, "'2y'");
    assert_refused(ctx, build(ctx, 2, (const char *[]){"x", NULL}, NULL, 7, 1), F4_INVALID, "NULL");
    assert_refused(ctx, build(ctx, 2, NULL, NULL, 1, 1), F4_INVALID, "not a prime");
    assert_refused(ctx, build(ctx, 2, NULL, NULL, 3825123056546413051, 1), F4_INVALID,
                   "not a prime");
    assert_refused(ctx, build(ctx, 2, NULL, NULL, 0, 1), F4_INVALID, "f4/gmp.h");
    assert_refused(ctx, build(ctx, 2, NULL, NULL, 7, 1U << 31), F4_INVALID, "exponent");
    static const char *const orders[] = {"",
                                         "degrevlex",
                                         "elim:0",
                                         "elim:3",
                                         "elim:1/lex",
                                         "weights:1,2",
                                         "weights:1,2,3,4",
                                         "weights:1,0,1",
                                         "weights:1,65536,1",
                                         "lex:4",
                                         "lex/lex",
                                         "lex:1/",
                                         "lexx"};
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        assert_refused(ctx, build(ctx, 3, NULL, orders[i], 7, 1), F4_INVALID, "order '");
}

API_TEST(null_pointers_are_refused)
{
    f4_basis *system = read_system(ctx, "x\n7\nx", NULL);
    f4_basis *basis = system;
    f4_trace *trace;
    assert_int_equal(f4_compute(NULL, &basis, system), F4_INVALID);
    assert_null(basis);
    assert_refused(ctx, f4_compute(ctx, NULL, system), F4_INVALID, "`basis` is NULL");
    assert_refused(ctx, f4_compute(ctx, &basis, NULL), F4_INVALID, "`system` is NULL");
    assert_refused(ctx, f4_learn(ctx, &basis, NULL, system), F4_INVALID, "`trace` is NULL");
    assert_refused(ctx, f4_replay(ctx, &basis, NULL, system), F4_INVALID, "`trace` is NULL");
    assert_refused(ctx, f4_trace_load(ctx, &trace, NULL), F4_INVALID, "`path` is NULL");
    assert_refused(ctx, f4_basis_new(ctx, &basis, 1, NULL, NULL, 7, 1, NULL, NULL, NULL),
                   F4_INVALID, "lengths");
    assert_refused(ctx, f4_ctx_set(ctx, (f4_option)99, 0), F4_INVALID, "no option 99");
    assert_refused(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, 2), F4_INVALID, "from 0 to 1");
    assert_int_equal(f4_basis_get(NULL, F4_PROPERTY_TERMS), 0);
    assert_int_equal(f4_ctx_statistic(ctx, (f4_statistic)99), 0);
    f4_basis_free(NULL);
    f4_trace_free(NULL);
    f4_ctx_free(NULL);
    f4_free(NULL);
    assert_ok(ctx, f4_compute(ctx, &basis, system));
    assert_string_equal(f4_ctx_message(ctx), "");
    assert_same(ctx, basis, system);
    f4_basis_free(system);
}

static int refuse_to_write(void *user, const char *bytes, size_t size)
{
    f4_basis *system;
    assert_int_equal(f4_basis_read(user, &system, bytes, size, NULL, 7), F4_INVALID);
    return 1;
}

API_TEST(a_writer_can_fail_but_not_call_back)
{
    f4_basis *system = read_system(ctx, "x\n7\nx", NULL);
    assert_refused(ctx, f4_basis_write(ctx, refuse_to_write, ctx, system), F4_IO, "writer");
    assert_text(ctx, system, "x\n7\nx\n");
}

API_TEST(bad_arrays_and_keys_are_refused)
{
    const size_t length = 1;
    const uint32_t exponent = 1;
    f4_basis *system;
    assert_refused(ctx, f4_basis_new(ctx, &system, 1, NULL, NULL, 7, 1, &length, &exponent, NULL),
                   F4_INVALID, "`coefficients` is NULL");
    mpq_t seventh;
    mpq_init(seventh);
    mpq_set_ui(seventh, 1, 7);
    assert_refused(ctx,
                   f4_basis_new_mpq(ctx, &system, 1, NULL, NULL, 7, 1, &length, &exponent, seventh),
                   F4_INVALID, "polynomial 1 vanishes modulo 7");
    mpq_clear(seventh);
    assert_refused(ctx, f4_ctx_set_primes(ctx, (uint64_t[]){7, 9}, 2), F4_INVALID,
                   "9 is not a prime");
    double value;
    assert_refused(ctx, f4_predict(ctx, &value, (f4_prediction)99, 3, 2, 3), F4_INVALID,
                   "no prediction 99");

    f4_solutions *solutions;
    char *text;
    system = read_system(ctx, "x\n7\nx", NULL);
    assert_ok(ctx, f4_solve(ctx, &solutions, NULL, system, F4_POINTS));
    assert_refused(ctx, f4_solutions_text(ctx, &text, solutions, (f4_format)9), F4_INVALID,
                   "no format 9");
    assert_int_equal(f4_solutions_get(solutions, (f4_solutions_property)99), 0);
    assert_int_equal(f4_basis_get(system, (f4_property)-1), 0);
    f4_solutions_free(solutions);
    f4_basis_free(system);
}

API_TEST(replays_refuse_what_does_not_fit)
{
    static const char *const cases[][3] = {
        {"x\n0\nx-1", "x\n7\nx-1", "need a finite field"},
        {"x\n7\nx-1", "x,y\n7\nx-1", "other variables"},
        {"x\n7\nx-1", "x\n7\nx-1,0", "polynomial 2 of the basis is zero"},
        {"x\n7\nx-1", "x\n7\nx-1", "an array is NULL"},
    };
    f4_basis *learned = read_system(ctx, "x\n7\nx-1", NULL);
    f4_trace *trace;
    f4_status status;
    assert_ok(ctx, f4_learn(ctx, NULL, &trace, learned));
    assert_refused(ctx, f4_replay_batch(ctx, NULL, &status, trace, NULL, 1), F4_INVALID, "NULL");
    assert_int_equal(status, F4_INVALID);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        f4_basis *system = read_system(ctx, cases[i][0], NULL);
        f4_basis *basis = read_system(ctx, cases[i][1], NULL);
        const size_t count = i + 1 == COUNT_OF(cases);
        assert_refused(ctx, f4_replay_flat(ctx, NULL, NULL, trace, system, basis, NULL, count),
                       F4_INVALID, cases[i][2]);
        f4_basis_free(system);
        f4_basis_free(basis);
    }
    f4_trace_free(trace);
    f4_basis_free(learned);
}

API_TEST(conversion_keeps_the_mark_of_an_unchecked_basis)
{
    static const char text[] = "x\n7\nx\n# unchecked: replayed without the guard\n";
    f4_basis *system = read_system(ctx, text, NULL);
    f4_basis *converted;
    assert_ok(ctx, f4_basis_convert_over(ctx, &converted, system, "lex", NULL));
    assert_text(ctx, converted, text);
    f4_basis_free(system);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arrays_are_taken_as_users_have_them),
        cmocka_unit_test(no_polynomials_give_an_empty_basis),
        cmocka_unit_test(handles_outlive_their_context_and_each_other),
        cmocka_unit_test(conversion_changes_the_order_and_the_characteristic),
        cmocka_unit_test(bad_arguments_are_named),
        cmocka_unit_test(null_pointers_are_refused),
        cmocka_unit_test(a_writer_can_fail_but_not_call_back),
        cmocka_unit_test(bad_arrays_and_keys_are_refused),
        cmocka_unit_test(replays_refuse_what_does_not_fit),
        cmocka_unit_test(conversion_keeps_the_mark_of_an_unchecked_basis),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
