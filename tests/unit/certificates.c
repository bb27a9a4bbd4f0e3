/* The intervals and discs of roots, against roots that are known beforehand. */
#include "roots/roots.h"
#include "solve/solve.h"
#include "support/candidates.h"

enum { MOST_PAIRS = 8, PRECISION = 2000 };

/* Multiplies by the quadratic with the roots (a +- sqrt b) / 2^shift, and sets those. */
static void add_pair(fmpz_poly_struct *product, acb_ptr roots, slong a, slong b, ulong shift)
{
    fmpz_poly_struct *factor = product + 1;
    fmpz_poly_zero(factor);
    fmpz_poly_set_coeff_si(factor, 1, 1);
    fmpz_poly_scalar_mul_2exp(factor, factor, shift);
    fmpz_poly_set_coeff_si(factor, 0, -a);
    fmpz_poly_sqr(factor, factor);
    fmpz_sub_si(factor->coeffs, factor->coeffs, b);
    fmpz_poly_mul(product, product, factor);
    acb_set_si(roots, b);
    acb_sqrt(roots, roots, PRECISION);
    acb_neg(roots + 1, roots);
    for (acb_ptr root = roots; root < roots + 2; root++) {
        acb_add_si(root, root, a, PRECISION);
        acb_mul_2exp_si(root, root, -(slong)shift);
    }
}

static bool encloses(const f4_root *root, size_t side, acb_srcptr point)
{
    if (!root->is_real)
        return acb_contains(&root->bounds[side], point);
    return acb_is_real(point) && arb_lt(acb_realref(root->bounds), acb_realref(point)) &&
           arb_lt(acb_realref(point), acb_realref(root->bounds + 1));
}

/* Crowds of real and complex roots, some of them at almost the same place. */
JOB_TEST(every_root_lies_alone_in_its_bounds)
{
    static const slong radicands[] = {2, 3, 5, -1, -2, -3, -4, -9, -1000};
    f4_random *random = &job->random;
    job->options.threads = 1;
    for (size_t t = 0; t < trials(150); t++) {
        fmpz_poly_struct *polynomial = f4_new_integer_polynomials(job, scope, 2);
        const size_t degree = 2 * between(random, 1, MOST_PAIRS);
        acb_ptr known = f4_new_complex_balls(job, polynomial, degree + 1);
        fmpz_poly_one(polynomial);
        for (size_t i = 0; i < degree; i += 2) {
            const ulong shift = between(random, 0, t % 3) * 28;
            add_pair(polynomial, known + i,
                     (slong)((t % 4) << shift) + (slong)between(random, 0, 4) - 2,
                     radicands[between(random, 0, COUNT_OF(radicands) - 1)], shift);
        }
        const f4_equation equation = f4_equation_of(job, polynomial, polynomial);
        size_t count = 0;
        f4_root *roots = fmpz_poly_is_squarefree(polynomial)
                             ? f4_isolate_roots(job, polynomial, &equation, true, &count)
                             : NULL;
        size_t covered = 0;
        for (size_t i = 0; i < count; i++) {
            size_t own = degree;
            for (size_t k = 0; k < degree; k++) {
                assert_row(t,
                           encloses(&roots[i], 0, known + k) == encloses(&roots[i], 1, known + k));
                if (encloses(&roots[i], 0, known + k)) {
                    assert_row(t, own == degree && !(covered >> k & 1));
                    own = k;
                }
            }
            assert_row(t, own < degree);
            covered |= roots[i].is_real ? 1U << own : 3U << (own & ~1U);
            f4_refine_root(job, polynomial, known + degree, &roots[i], &equation, 100);
            assert_row(t, acb_contains(known + degree, known + own));
        }
        assert_row(t, !roots || covered == (1U << degree) - 1);
        f4_release(polynomial);
    }
}

/* The first start of the iteration is a root, and settles before anything is near the next one. */
JOB_TEST(a_disc_that_settled_early_is_checked_again)
{
    fmpz_poly_struct *polynomial = f4_new_integer_polynomials(job, scope, 1);
    for (slong k = 0; k < 5; k++) {
        fmpz_poly_set_coeff_si(polynomial, k, -1001);
        fmpz_poly_set_coeff_si(polynomial, 10 + k, 1000);
    }
    const f4_equation equation = f4_equation_of(job, scope, polynomial);
    size_t count;
    f4_root *roots = f4_isolate_roots(job, scope, &equation, true, &count);
    acb_ptr ball = f4_new_complex_balls(job, scope, 1);
    for (size_t k = 0; k < count; k++) {
        f4_refine_root(job, scope, ball, &roots[k], &equation, 100);
        for (size_t i = 0; i < count; i++)
            assert_row(k, roots[i].is_real || encloses(&roots[i], 1, ball) == (i == k));
    }
}

/* From 1.1 i, Newton's step for x^2 + 1 is shorter than the way to the root. */
JOB_TEST(a_rough_disc_still_holds_its_root)
{
    fmpz_poly_struct *polynomial = f4_new_integer_polynomials(job, scope, 2);
    acb_ptr known = f4_new_complex_balls(job, scope, 3);
    fmpz_poly_one(polynomial);
    add_pair(polynomial, known, 0, -1, 0);
    const f4_equation equation = f4_equation_of(job, scope, polynomial);
    for (slong bits = 1; bits < 12; bits++) {
        f4_root *root = f4_new_roots(job, scope);
        for (size_t side = 0; side < 2; side++) {
            acb_set_d_d(&root->bounds[side], 0, 1.1);
            arb_add_error_2exp_si(acb_realref(&root->bounds[side]), -1);
            arb_add_error_2exp_si(acb_imagref(&root->bounds[side]), -1);
        }
        f4_refine_root(job, scope, known + 2, root, &equation, bits);
        assert_row(bits, acb_contains(known + 2, known));
    }
}

JOB_TEST(a_root_modulo_a_prime_is_not_taken_for_a_rational_one)
{
    static const struct {
        const char *coefficients; /* their count, and then ascending */
        size_t roots;
    } rows[] = {
        {"3  -4 1 5", 2},
        {"3  37 1 1", 0},  /* 0 modulo 37 */
        {"3  35 1 1", 0},  /* 1 modulo 37 */
        {"4  2 3 1 5", 0}, /* 1/5 modulo 67, and only the remainders of the division differ */
    };
    fmpz_poly_struct *polynomial = f4_new_integer_polynomials(job, scope, 1);
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        size_t count;
        fmpz_poly_set_str(polynomial, rows[r].coefficients);
        f4_remove_rational_roots(job, scope, polynomial, &count);
        assert_row(r, count == rows[r].roots);
    }
}

/* The first 200 bits of y cancel in x at one of the solutions. */
JOB_TEST(a_coordinate_has_its_precision_whatever_cancels)
{
    job->options.precision = 64;
    const f4_solutions *solutions = f4_solve_system(
        job, scope, NULL, parse(job, scope, "x,y\n0", "x-y+2^100,y^2-2^200-1", NULL), F4_POINTS);
    assert_int_equal(solutions->count, 2);
    fmpq *width = f4_new_rationals(job, scope, 1);
    const fmpq *ends = solutions->points[1].numbers;
    fmpq_sub(width, ends + 1, ends);
    fmpq_mul_2exp(width, width, 64);
    assert_true(fmpq_sgn(width) > 0 && fmpq_cmp(width, ends) < 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_root_lies_alone_in_its_bounds),
        cmocka_unit_test(a_disc_that_settled_early_is_checked_again),
        cmocka_unit_test(a_rough_disc_still_holds_its_root),
        cmocka_unit_test(a_root_modulo_a_prime_is_not_taken_for_a_rational_one),
        cmocka_unit_test(a_coordinate_has_its_precision_whatever_cancels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
