/* Extensions through the API. tests/command/test_fields.py compares their results. */
#include <f4/gmp.h>

#include "fuzz/targets.h"
#include "support/harness.h"

API_TEST(the_generator_is_the_last_variable_of_arrays)
{
    mpq_t ones[2];
    for (size_t i = 0; i < 2; i++) {
        mpq_init(ones[i]);
        mpq_set_ui(ones[i], 1, 1);
    }
    f4_basis *system;
    assert_ok(ctx,
              f4_basis_new_mpq_over(ctx, &system, 2, (const char *[]){"x", "a"}, "lex", "GF(4)", 1,
                                    (size_t[]){2}, (uint32_t[]){1, 2, 0, 3}, *ones));
    assert_string_equal(f4_basis_field(system), "GF(2)[a]/(a^2+a+1)");
    assert_string_equal(f4_basis_characteristic(system), "2");
    assert_string_equal(f4_basis_order(system), "lex");
    assert_int_equal(f4_basis_get(system, F4_PROPERTY_PARAMETERS), 1);
    assert_int_equal(f4_basis_get(system, F4_PROPERTY_TERMS), 3);
    uint32_t exponents[6];
    assert_ok(ctx, f4_basis_export(ctx, NULL, exponents, NULL, system));
    assert_memory_equal(exponents, ((uint32_t[]){1, 1, 1, 0, 0, 0}), sizeof exponents);
    assert_text(ctx, system, "x\nGF(2)[a]/(a^2+a+1)\n(a+1)*x+1\n");
    assert_refused(ctx,
                   f4_basis_new_mpq_over(ctx, &system, 2, (const char *[]){"a", "x"}, NULL, "GF(4)",
                                         0, NULL, NULL, NULL),
                   F4_INVALID, "the generator 'a' must follow the variables");
    mpq_clears(ones[0], ones[1], NULL);
}

API_TEST(a_conversion_extends_or_reduces_the_field)
{
    f4_basis *plain = read_system(ctx, "x\n0\nx^2-1/2", NULL);
    f4_basis *gaussian = read_system(ctx, "x\nQQ[i]/(i^2+1)\nx-i/2", NULL);
    f4_basis *result;
    assert_ok(ctx, f4_basis_convert_over(ctx, &result, plain, NULL, "GF(7)[t]/(2*t^2+2)"));
    assert_text(ctx, result, "x\nGF(7)[t]/(t^2+1)\nx^2+3\n");
    assert_ok(ctx, f4_basis_convert(ctx, &result, gaussian, NULL, 7));
    assert_text(ctx, result, "x\nGF(7)[i]/(i^2+1)\nx+(3*i)\n");
    assert_refused(ctx, f4_basis_convert(ctx, &result, gaussian, NULL, 5), F4_INVALID, "reducible");
    assert_refused(ctx, f4_basis_convert_over(ctx, &result, gaussian, NULL, "QQ[i]/(i^2-2)"),
                   F4_INVALID, "have no meaning in");
    assert_refused(ctx, f4_reduce(ctx, &result, plain, gaussian), F4_INVALID,
                   "the polynomials are over QQ[i]/(i^2+1)");
    assert_refused(ctx, f4_basis_with_parameters(ctx, &result, gaussian, (size_t[]){0}, 1, NULL),
                   F4_INVALID, "not possible over the extension");
    f4_basis_free(plain);
    f4_basis_free(gaussian);
}

/* Modulo 5 the embeddings differ, 2 divides the discriminant, and 3 a denominator. */
API_TEST(unlucky_primes_of_a_number_field_do_no_harm)
{
    for (size_t first = 0; first < 3; first++) {
        assert_ok(ctx, f4_ctx_set_primes(ctx, (uint64_t[]){5, 2, 3, 13, 7} + first, 5 - first));
        assert_text(ctx, compute_basis(ctx, "x,y\nQQ[i]/(i^2+1)\n(i-2)*x-y,y^2-i/3", NULL),
                    "x,y\nQQ[i]/(i^2+1)\nx+(1/5*i+2/5)*y,\ny^2+(-1/3*i)\n");
    }
}

API_TEST(images_at_inert_primes_are_lifted)
{
    static const uint64_t primes[] = {1000000007, 2147483647, 4294967291, 1073741827, 32003};
    static const char *const texts[] = {"x,y\nQQ[i]/(4*i^2+9)\nx^2-i*y/3,x*y+i-5",
                                        "x\nQQ[i]/(i^2+1)\nx,x-i", "x\nQQ[i]/(i^2+1)\n0"};
    for (size_t t = 0; t < COUNT_OF(texts); t++) {
        f4_basis *system = read_system(ctx, texts[t], "lex");
        f4_basis *images[COUNT_OF(primes)];
        f4_basis *result;
        for (size_t i = 0; i < COUNT_OF(primes); i++) {
            assert_ok(ctx, f4_basis_convert(ctx, &result, system, NULL, primes[i]));
            assert_ok(ctx, f4_compute(ctx, &images[i], result));
            f4_basis_free(result);
        }
        assert_ok(ctx, f4_compute(ctx, &result, system));
        char *expected = text_of(ctx, result);
        f4_basis_free(result);
        assert_ok(ctx, f4_lift(ctx, &result, NULL, (const f4_basis **)images, COUNT_OF(primes)));
        assert_text(ctx, result, expected);
        f4_free(expected);
        f4_basis_free(system);
        for (size_t i = 0; i < COUNT_OF(primes); i++)
            f4_basis_free(images[i]);
    }
}

/* (3 + 2i) / (1 + i) = 5/2 - i/2, and the second input is a constant. */
API_TEST(flat_arrays_have_a_coefficient_per_power_of_the_generator)
{
    f4_basis *system = read_system(ctx, "x\nGF(7)[i]/(i^2+1)\ni*x+2*x+i+1", "lex");
    f4_basis *basis;
    f4_trace *trace;
    assert_ok(ctx, f4_learn(ctx, &basis, &trace, system));
    uint64_t outputs[6];
    f4_status statuses[2];
    assert_ok(ctx, f4_replay_flat(ctx, outputs, statuses, trace, system, basis,
                                  (uint64_t[]){1, 1, 2, 3, 0, 0, 1, 1}, 2));
    assert_non_null(strstr(f4_ctx_message(ctx), "system 1: trace mismatch"));
    assert_memory_equal(outputs, ((uint64_t[]){1, 3, 6, 0, 0, 0}), sizeof outputs);
    assert_memory_equal(statuses, ((f4_status[]){F4_OK, F4_MISMATCH}), sizeof statuses);
    f4_trace_free(trace);
    f4_basis_free(basis);
    f4_basis_free(system);
}

API_TEST(damaged_names_and_challenges_are_read_or_refused)
{
    static const char challenge[] = "Galois Field : GF(2)[x] / x^2 + x + 1\n"
                                    "Number of variables (n) : 1\n(m) : 1\n***\n01 2 3 ;";
    static const char *const texts[] = {"x,y\nGF(2)[a]/(a^3+a+1)\nx/(a+1)^9-a^77*y",
                                        "x\nGF(3^2)\n(a+x)^4", "x\nQQ[i]/(2*i^2+1/3)\nx/i",
                                        challenge};
    static const char symbols[] = "0123456789aix^*/+-()[]:; \n";
    f4_random random = test_random();
    size_t accepted = 0;
    for (size_t t = 0; t < trials(4000); t++) {
        char text[128];
        const size_t size = (size_t)snprintf(text, sizeof text, "%s", texts[t % COUNT_OF(texts)]);
        f4_basis_free(t < COUNT_OF(texts) ? read_system(ctx, text, NULL) : NULL);
        for (size_t changes = between(&random, 1, 2); changes > 0; changes--)
            text[between(&random, 0, size - 1)] = symbols[between(&random, 0, sizeof symbols - 2)];
        accepted += exercise_text((const uint8_t *)text, size);
    }
    assert_in_range(accepted, 1, trials(4000) / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_generator_is_the_last_variable_of_arrays),
        cmocka_unit_test(a_conversion_extends_or_reduces_the_field),
        cmocka_unit_test(images_at_inert_primes_are_lifted),
        cmocka_unit_test(flat_arrays_have_a_coefficient_per_power_of_the_generator),
        cmocka_unit_test(damaged_names_and_challenges_are_read_or_refused),
        cmocka_unit_test(unlucky_primes_of_a_number_field_do_no_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
