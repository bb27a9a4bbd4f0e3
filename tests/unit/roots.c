/* Roots of integer polynomials, against FLINT's count by Sturm sequences and against substitution.
 */
#include "roots/roots.h"
#include "support/harness.h"

#include <flint/fmpz_poly_factor.h>

/* Small, long, sparse, clustered or with roots of very different sizes. */
static void multiply_by_any_factor(f4_job *job, fmpz_poly_struct *product, fmpz_poly_struct *factor)
{
    f4_random *random = &job->random;
    const size_t style = between(random, 0, 5);
    const slong degree = (slong)between(random, 1, style == 5 ? 2 : 12);
    fmpz_poly_zero(factor);
    for (slong k = degree; k >= 0; k--) {
        const slong value = (slong)between(random, 1, style == 1 ? (size_t)1 << 60 : 9) *
                            (between(random, 0, 1) ? 1 : -1);
        fmpz_poly_set_coeff_si(factor, k, style == 2 && k % degree ? 0 : value);
        if (style == 3)
            fmpz_mul_2exp(&factor->coeffs[k], &factor->coeffs[k], between(random, 0, 300));
    }
    if (style == 4) {
        fmpz_poly_sqr(factor, factor);
        fmpz_poly_scalar_mul_2exp(factor, factor, between(random, 1, 200));
        fmpz_add_si(factor->coeffs, factor->coeffs, between(random, 0, 1) ? 3 : -3);
    }
    fmpz_poly_mul(product, product, factor);
}

static void check_roots(f4_job *job, void *scope, const fmpz_poly_struct *polynomial)
{
    const f4_equation equation = f4_equation_of(job, scope, polynomial);
    size_t real;
    f4_isolate_roots(job, scope, &equation, false, &real);
    assert_int_equal(real, fmpz_poly_num_real_roots_sturm(polynomial));
    size_t count;
    f4_root *roots = f4_isolate_roots(job, scope, &equation, true, &count);
    assert_int_equal(2 * count - real, equation.degree);

    /* The balls must give the polynomial back. */
    enum { BITS = 1500 };
    acb_ptr balls = f4_new_complex_balls(job, scope, 2 * (size_t)equation.degree + 1);
    acb_ptr product = balls + equation.degree;
    for (size_t i = 0; i < count; i++) {
        f4_refine_root(job, scope, &balls[i], &roots[i], &equation, BITS);
        assert_true(acb_rel_accuracy_bits(&balls[i]) >= BITS);
        if (i >= real)
            acb_conj(&balls[count + i - real], &balls[i]);
    }
    _acb_poly_product_roots(product, balls, equation.degree, 2 * BITS);
    for (slong k = 0; k <= equation.degree; k++) {
        acb_mul_fmpz(&product[k], &product[k], fmpz_poly_lead(polynomial), 2 * BITS);
        assert_true(acb_contains_fmpz(&product[k], &polynomial->coeffs[k]));
    }
}

JOB_TEST(every_root_is_found_once)
{
    for (size_t t = 0; t < trials(150); t++) {
        fmpz_poly_struct *polynomial = f4_new_integer_polynomials(job, scope, 2);
        fmpz_poly_one(polynomial);
        for (size_t factors = between(&job->random, 1, 3); factors > 0; factors--)
            multiply_by_any_factor(job, polynomial, polynomial + 1);
        if (fmpz_poly_is_squarefree(polynomial)) {
            fmpz_poly_factor_t factors;
            fmpz_poly_factor_init(factors);
            fmpz_poly_factor(factors, polynomial);
            size_t linear = 0;
            for (slong i = 0; i < factors->num; i++)
                linear += factors->p[i].length == 2;
            fmpz_poly_factor_clear(factors);
            size_t rational;
            f4_remove_rational_roots(job, polynomial, polynomial, &rational);
            assert_int_equal(rational, linear);
            if (polynomial->length > 1)
                check_roots(job, polynomial, polynomial);
        }
        f4_release(polynomial);
    }
}

JOB_TEST(roots_that_are_all_real_and_crowded_are_found)
{
    fmpz_poly_struct *polynomial = f4_new_integer_polynomials(job, scope, 1);
    fmpz_poly_chebyshev_t(polynomial, 128);
    check_roots(job, scope, polynomial);
}

/* The first prime to be tried divides the lead, and modulo the second the roots meet. */
JOB_TEST(rational_roots_are_found_past_unfit_primes)
{
    fmpz_poly_struct *polynomial = f4_new_integer_polynomials(job, scope, 1);
    fmpz_poly_set_str(polynomial, "3  10 -371 37");
    size_t count;
    fmpq *roots = f4_remove_rational_roots(job, scope, polynomial, &count);
    assert_int_equal(count, 2);
    assert_true(fmpz_poly_is_one(polynomial));
    fmpq_add(roots, roots, roots + 1);
    assert_true(fmpz_equal_ui(fmpq_numref(roots), 371) && fmpz_equal_ui(fmpq_denref(roots), 37));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_root_is_found_once),
        cmocka_unit_test(roots_that_are_all_real_and_crowded_are_found),
        cmocka_unit_test(rational_roots_are_found_past_unfit_primes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
