/* A rational root is a root modulo every prime, and Newton's method lifts each of those until it
 * shows a fraction or has passed the size that one could have. */
#include "roots/roots.h"

#include "poly/univariate.h"

typedef struct lifting {
    f4_job *job;
    const fmpz_poly_struct *polynomial;
    size_t enough_bits; /* to hold the leading coefficient times any root */
    fmpz *spare;
} lifting;

/* The polynomial stays squarefree and keeps its degree modulo the prime. */
static uint64_t *roots_modulo(f4_job *job, void *owner, const fmpz_poly_struct *polynomial,
                              uint64_t *prime, size_t *count)
{
    for (;; f4_poll(job)) {
        *prime = n_nextprime(*prime, 0);
        if (fmpz_fdiv_ui(fmpz_poly_lead(polynomial), *prime) == 0)
            continue;
        const f4_field *field = f4_word_field(job, owner, *prime);
        if (!f4_is_squarefree(job, owner, field, polynomial))
            continue;
        const fmpz *found = f4_univariate_roots(job, owner, field, polynomial, count);
        uint64_t *roots = F4_NEW(job, owner, uint64_t, *count);
        for (size_t i = 0; i < *count; i++)
            roots[i] = fmpz_get_ui(&found[i]);
        return roots;
    }
}

static bool is_root(const lifting *self, const fmpq *candidate)
{
    const fmpz_poly_struct *polynomial = self->polynomial;
    if (fmpq_is_zero(candidate))
        return fmpz_is_zero(polynomial->coeffs);
    if (!fmpz_divisible(fmpz_poly_lead(polynomial), fmpq_denref(candidate)) ||
        !fmpz_divisible(polynomial->coeffs, fmpq_numref(candidate)))
        return false;
    /* By Gauss's lemma the quotient by b x - a has integer coefficients, so most fail at once. */
    fmpz *carry = self->spare;
    fmpz *remainder = carry + 1;
    fmpz_zero(carry);
    for (slong k = polynomial->length; k-- > 0;) {
        fmpz_mul(carry, carry, fmpq_numref(candidate));
        fmpz_add(carry, carry, &polynomial->coeffs[k]);
        fmpz_tdiv_qr(carry, remainder, carry, fmpq_denref(candidate));
        f4_tick(self->job, f4_integer_work(carry));
        if (!fmpz_is_zero(remainder))
            return false;
    }
    return fmpz_is_zero(carry);
}

static void newton_step(const lifting *self, fmpz *root, fmpz *modulus)
{
    fmpz *value = self->spare;
    fmpz *slope = value + 1;
    fmpz *square = value + 2;
    fmpz_mul(square, modulus, modulus);
    fmpz_zero(value);
    fmpz_zero(slope);
    for (slong k = self->polynomial->length; k-- > 0;) {
        fmpz_mul(slope, slope, root);
        fmpz_add(slope, slope, value);
        fmpz_mod(slope, slope, modulus);
        fmpz_mul(value, value, root);
        fmpz_add(value, value, &self->polynomial->coeffs[k]);
        fmpz_mod(value, value, square);
        f4_tick(self->job, 8 * f4_integer_work(square));
    }
    fmpz_invmod(slope, slope, modulus);
    fmpz_submul(root, value, slope);
    fmpz_mod(root, root, square);
    fmpz_swap(modulus, square);
}

static bool lift(const lifting *self, fmpq *fraction, uint64_t residue, uint64_t prime)
{
    fmpz *root = self->spare + 3;
    fmpz *modulus = self->spare + 4;
    fmpz_set_ui(root, residue);
    fmpz_set_ui(modulus, prime);
    for (; fmpz_bits(modulus) <= self->enough_bits; newton_step(self, root, modulus))
        if (fmpq_reconstruct_fmpz(fraction, root, modulus) && is_root(self, fraction))
            return true;
    const fmpz *lead = fmpz_poly_lead(self->polynomial);
    fmpz_mul(root, root, lead);
    fmpz_smod(root, root, modulus);
    fmpq_set_fmpz_frac(fraction, root, lead);
    return is_root(self, fraction);
}

fmpq *f4_remove_rational_roots(f4_job *job, void *owner, fmpz_poly_struct *polynomial,
                               size_t *count)
{
    enum { FEW_RESIDUES = 4, MOST_PRIMES = 4 };
    void *scope = f4_scope(job, owner);
    uint64_t prime = 0;
    const uint64_t *residues = NULL;
    size_t residue_count = SIZE_MAX;
    uint64_t tried = 4 * (uint64_t)polynomial->length * (uint64_t)polynomial->length;
    for (size_t i = 0; i < MOST_PRIMES && residue_count > FEW_RESIDUES; i++) {
        size_t found;
        const uint64_t *roots = roots_modulo(job, scope, polynomial, &tried, &found);
        if (found < residue_count) {
            residues = roots;
            residue_count = found;
            prime = tried;
        }
    }

    lifting self = {job, polynomial, 0, f4_new_integers(job, scope, 5)};
    fmpz_poly_bound_roots(self.spare, polynomial);
    self.enough_bits = fmpz_bits(self.spare) + fmpz_bits(fmpz_poly_lead(polynomial)) + 2;
    fmpq *roots = f4_new_rationals(job, owner, residue_count);
    *count = 0;
    for (size_t i = 0; i < residue_count; i++)
        *count += lift(&self, &roots[*count], residues[i], prime);
    fmpz_poly_struct *product = f4_new_integer_polynomials(job, scope, 1);
    fmpz_poly_product_roots_fmpq_vec(product, roots, (slong)*count);
    fmpz_poly_div(polynomial, polynomial, product);
    f4_release(scope);
    return roots;
}
