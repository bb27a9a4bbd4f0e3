#include "poly/univariate.h"

#include <flint/nmod_poly_factor.h>

#include "kernel/field.h"

static void clear_univariates(void *block, size_t size)
{
    nmod_poly_struct *polynomials = block;
    for (size_t i = 0; i < size / sizeof *polynomials; i++)
        nmod_poly_clear(&polynomials[i]);
}

nmod_poly_struct *f4_new_univariates(f4_job *job, void *owner, size_t count, uint64_t prime,
                                     size_t length)
{
    enum { TEMPORARIES = 16 };
    nmod_poly_struct *polynomials = F4_NEW(job, owner, nmod_poly_struct, count);
    f4_account(job, polynomials, (count + TEMPORARIES) * length * sizeof(uint64_t));
    for (size_t i = 0; i < count; i++)
        nmod_poly_init(&polynomials[i], prime);
    f4_set_finalizer(polynomials, clear_univariates);
    return polynomials;
}

void f4_univariate_set(nmod_poly_struct *polynomial, const void *coefficients, size_t count,
                       bool is_monic)
{
    const size_t width = f4_coefficient_width(polynomial->mod.n);
    nmod_poly_zero(polynomial);
    nmod_poly_set_coeff_ui(polynomial, (slong)count, is_monic);
    for (size_t k = count; k-- > 0;)
        nmod_poly_set_coeff_ui(polynomial, (slong)k, f4_get_at(coefficients, width, k));
}

static void clear_factors(void *block, size_t size)
{
    (void)size;
    nmod_poly_factor_clear(block);
}

static nmod_poly_factor_struct *new_factors(f4_job *job, void *owner)
{
    nmod_poly_factor_struct *factors = F4_NEW(job, owner, nmod_poly_factor_struct, 1);
    nmod_poly_factor_init(factors);
    f4_set_finalizer(factors, clear_factors);
    return factors;
}

/* T^p modulo the polynomial, a squaring at a time so that it can be cancelled. */
static void find_frobenius(f4_job *job, nmod_poly_struct *power, nmod_poly_struct *inverse,
                           const nmod_poly_struct *polynomial)
{
    const uint64_t prime = polynomial->mod.n;
    nmod_poly_reverse(inverse, polynomial, polynomial->length);
    nmod_poly_inv_series(inverse, inverse, polynomial->length);
    nmod_poly_one(power);
    for (unsigned bit = f4_bit_length(prime); bit-- > 0;
         f4_tick(job, 512 * (size_t)power->length)) {
        nmod_poly_mulmod_preinv(power, power, power, polynomial, inverse);
        nmod_poly_shift_left(power, power, (slong)(prime >> bit & 1));
        nmod_poly_rem(power, power, polynomial);
    }
}

uint64_t *f4_univariate_roots(f4_job *job, void *owner, const nmod_poly_struct *polynomial,
                              size_t *count)
{
    nmod_poly_factor_struct *factors = new_factors(job, owner);
    nmod_poly_struct *split =
        f4_new_univariates(job, factors, 2, polynomial->mod.n, (size_t)polynomial->length);
    if (polynomial->length > 1) {
        find_frobenius(job, split, split + 1, polynomial);
        nmod_poly_set_coeff_ui(split, 1, nmod_sub(nmod_poly_get_coeff_ui(split, 1), 1, split->mod));
        nmod_poly_gcd(split, split, polynomial);
        nmod_poly_roots(factors, split, 0);
    }
    *count = (size_t)factors->num;
    uint64_t *roots = F4_NEW(job, owner, uint64_t, *count);
    for (size_t i = 0; i < *count; i++)
        roots[i] = nmod_neg(factors->p[i].coeffs[0], polynomial->mod);
    f4_release(factors);
    return roots;
}

void f4_squarefree_part(f4_job *job, void *owner, nmod_poly_struct *part, nmod_poly_struct *weights,
                        const nmod_poly_struct *polynomial)
{
    nmod_poly_factor_struct *factors = new_factors(job, owner);
    nmod_poly_struct *term =
        f4_new_univariates(job, factors, 1, polynomial->mod.n, (size_t)polynomial->length);
    nmod_poly_factor_squarefree(factors, polynomial);
    nmod_poly_one(part);
    if (weights)
        nmod_poly_zero(weights);
    for (slong i = 0; i < factors->num; i++) {
        nmod_poly_make_monic(&factors->p[i], &factors->p[i]);
        if (weights) {
            nmod_poly_derivative(term, &factors->p[i]);
            nmod_poly_mul(term, term, part);
            nmod_poly_scalar_mul_nmod(term, term, (ulong)factors->exp[i] % polynomial->mod.n);
            nmod_poly_mul(weights, weights, &factors->p[i]);
            nmod_poly_add(weights, weights, term);
        }
        nmod_poly_mul(part, part, &factors->p[i]);
    }
    f4_release(factors);
    f4_poll(job);
}
