/* A rational root is a root modulo every prime. By Hensel's lemma, Newton's method takes a simple
 * root modulo m to one modulo m^2. Each is lifted until it shows a fraction, or has passed the size
 * that one could have. */
#include "roots/roots.h"

#include "poly/univariate.h"

typedef struct hensel {
    f4_job *job;
    const fmpz_poly_struct *polynomial;
    size_t enough_bits; /* to hold the leading coefficient times any root */
    fmpz *spare;
    fmpz_poly_struct *factor; /* then its cofactor */
} hensel;

/* The polynomial stays squarefree and keeps its degree modulo the prime. */
static const fmpz *roots_modulo(f4_job *job, void *owner, const fmpz_poly_struct *polynomial,
                                uint64_t *prime, size_t *count)
{
    for (;; f4_poll(job)) {
        *prime = n_nextprime(*prime, 0);
        const f4_field *field = f4_word_field(job, owner, *prime);
        if (fmpz_fdiv_ui(fmpz_poly_lead(polynomial), *prime) &&
            f4_is_squarefree(job, owner, field, polynomial))
            return f4_univariate_roots(job, owner, field, polynomial, count);
    }
}

/* By Gauss's lemma, a / b is a root just if b x - a divides the polynomial over the integers. */
static bool is_root(const hensel *self, const fmpq *candidate)
{
    if (!fmpz_divisible(fmpz_poly_lead(self->polynomial), fmpq_denref(candidate)))
        return false;
    fmpz_poly_product_roots_fmpq_vec(self->factor, candidate, 1);
    f4_tick(self->job,
            (size_t)self->polynomial->length * f4_integer_work(self->polynomial->coeffs));
    return fmpz_poly_divides(self->factor + 1, self->polynomial, self->factor);
}

static void newton_step(const hensel *self, fmpz *root, fmpz *modulus)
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

static bool lift(const hensel *self, fmpq *fraction, const fmpz *residue, uint64_t prime)
{
    fmpz *root = self->spare + 3;
    fmpz *modulus = self->spare + 4;
    fmpz_set(root, residue);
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
    /* Every root modulo the prime must be lifted, so it pays to look for a prime with few. */
    enum { FEW_RESIDUES = 4, MOST_PRIMES = 4 };
    void *scope = f4_scope(job, owner);
    uint64_t prime = 0;
    const fmpz *residues = NULL;
    size_t residue_count = SIZE_MAX;
    uint64_t tried = 4 * (uint64_t)polynomial->length * (uint64_t)polynomial->length;
    for (size_t i = 0; i < MOST_PRIMES && residue_count > FEW_RESIDUES; i++) {
        size_t found;
        const fmpz *roots = roots_modulo(job, scope, polynomial, &tried, &found);
        if (found < residue_count) {
            residues = roots;
            residue_count = found;
            prime = tried;
        }
    }

    hensel self = {job, polynomial, 0, f4_new_integers(job, scope, 5),
                   f4_new_integer_polynomials(job, scope, 2)};
    fmpz_poly_bound_roots(self.spare, polynomial);
    self.enough_bits = fmpz_bits(self.spare) + fmpz_bits(fmpz_poly_lead(polynomial)) + 2;
    fmpq *roots = f4_new_rationals(job, owner, residue_count);
    *count = 0;
    for (size_t i = 0; i < residue_count; i++)
        *count += lift(&self, &roots[*count], &residues[i], prime);
    fmpz_poly_product_roots_fmpq_vec(self.factor, roots, (slong)*count);
    fmpz_poly_div(polynomial, polynomial, self.factor);
    f4_release(scope);
    return roots;
}
