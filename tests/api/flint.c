/* The conversions of f4/flint.h. */
/* FLINT comes first here, as in a program that used it before it used libf4. */
#include <flint/fmpq_mpoly.h>

#include <f4/flint.h>

#include "support/harness.h"

static const char *const names[] = {"x", "y"};

API_TEST(modular_polynomials_go_in_and_out)
{
    nmod_mpoly_ctx_t ring;
    nmod_mpoly_ctx_t other;
    nmod_mpoly_struct polynomials[3];
    nmod_mpoly_ctx_init(ring, 2, ORD_LEX, 18446744073709551557U);
    nmod_mpoly_ctx_init(other, 2, ORD_LEX, 7);
    static const char *const texts[] = {"x^2-y", "x*y-1", "0"};
    for (size_t i = 0; i < 3; i++) {
        nmod_mpoly_init(&polynomials[i], ring);
        nmod_mpoly_set_str_pretty(&polynomials[i], texts[i], (const char **)names, ring);
    }
    f4_basis *system;
    f4_basis *basis;
    assert_ok(ctx, f4_basis_from_nmod_mpoly(ctx, &system, names, polynomials, 3, ring));
    assert_ok(ctx, f4_compute(ctx, &basis, system));
    assert_int_equal(f4_basis_to_nmod_mpoly(ctx, polynomials, basis, other), F4_INVALID);
    assert_ok(ctx, f4_basis_to_nmod_mpoly(ctx, polynomials, basis, ring));
    nmod_mpoly_set_str_pretty(&polynomials[2], "x-y^2", (const char **)names, ring);
    assert_true(nmod_mpoly_equal(&polynomials[1], &polynomials[2], ring));
    f4_basis_free(system);
    f4_basis_free(basis);

    nmod_mpoly_set_str_pretty(&polynomials[0], "x^100000000000000000000000", (const char **)names,
                              ring);
    assert_refused(ctx, f4_basis_from_nmod_mpoly(ctx, &system, NULL, polynomials, 1, ring),
                   F4_INVALID, "exponent");
    for (size_t i = 0; i < 3; i++)
        nmod_mpoly_clear(&polynomials[i], ring);
    nmod_mpoly_ctx_clear(ring);
    nmod_mpoly_ctx_clear(other);
}

API_TEST(rational_polynomials_go_in_and_out_across_orders)
{
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t given;
    fmpq_mpoly_t returned;
    fmpq_mpoly_ctx_init(ring, 2, ORD_DEGREVLEX);
    fmpq_mpoly_init(given, ring);
    fmpq_mpoly_init(returned, ring);
    fmpq_mpoly_set_str_pretty(given, "2/3*x-2^70*y^2+4/5", (const char **)names, ring);
    f4_basis *system;
    f4_basis *converted;
    assert_ok(ctx, f4_basis_from_fmpq_mpoly(ctx, &system, names, given, 1, ring));
    assert_ok(ctx, f4_basis_convert(ctx, &converted, system, "lex", F4_SAME_CHARACTERISTIC));
    assert_ok(ctx, f4_basis_to_fmpq_mpoly(ctx, returned, converted, ring));
    assert_true(fmpq_mpoly_equal(given, returned, ring));
    assert_text(ctx, system, "x,y\n0\n-1180591620717411303424*y^2+2/3*x+4/5\n");
    f4_basis_free(converted);
    fmpq_mpoly_clear(given, ring);
    fmpq_mpoly_clear(returned, ring);
    fmpq_mpoly_ctx_clear(ring);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(modular_polynomials_go_in_and_out),
        cmocka_unit_test(rational_polynomials_go_in_and_out_across_orders),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
