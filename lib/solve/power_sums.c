/* The values of a coordinate x at the roots of a factor of w, modulo a random prime.
 *
 * The sum of the k-th powers of the values is the trace of x^k modulo the factor, and the sums
 * up to its degree d give the characteristic polynomial of x. The trace of a product is a bilinear
 * form, so the powers x^i and x^(i m) for i up to m = sqrt d yield them all (Shoup).
 *
 * With FLINT 2.9's products, solving takes 6% to 12% longer. So the prime is chosen to have roots
 * of unity, and each fixed operand is held as its Fourier transform. */
#include "solve/values.h"

#include "poly/fourier.h"

/* As operands: a polynomial, and the quotient of T^d times it by the factor. */
typedef struct multiplier {
    const ulong *element;
    const ulong *quotient;
} multiplier;

struct f4_residue_ring {
    const f4_fraction_free *cleared;
    f4_fourier fourier;
    size_t degree;
    const nmod_poly_struct *modulus; /* the factor, monic */
    /* These are operands. */
    const ulong *negated;    /* the modulus */
    const ulong *reciprocal; /* the quotient of T^(2 d - 1) by the factor */
    const ulong *traces;     /* of T^(2 d - 2), ..., T, 1 */
    multiplier inverse;      /* of w' */
};

static nmod_poly_struct *new_polynomials(f4_job *job, void *owner, const f4_residue_ring *self,
                                         size_t count)
{
    nmod_poly_struct *polynomials =
        f4_new_word_polynomials(job, owner, count, self->fourier.field.n);
    f4_account(job, polynomials, count * self->fourier.length * sizeof(ulong));
    return polynomials;
}

static const ulong *operand_of(f4_job *job, void *owner, const f4_residue_ring *self,
                               const ulong *coefficients, size_t count)
{
    return f4_operand_of(job, owner, &self->fourier,
                         f4_spectrum_of(job, owner, &self->fourier, coefficients, count));
}

static multiplier multiplier_of(f4_job *job, void *owner, const f4_residue_ring *self,
                                const ulong *coefficients, size_t count)
{
    const ulong *product = f4_convolve(
        job, owner, &self->fourier, f4_spectrum_of(job, owner, &self->fourier, coefficients, count),
        self->reciprocal, NULL, NULL);
    return (multiplier){operand_of(job, owner, self, coefficients, count),
                        operand_of(job, owner, self, product + self->degree - 1, self->degree)};
}

/* Shoup's product again, now modulo the factor. */
static const ulong *multiply(f4_job *job, void *owner, const f4_residue_ring *self,
                             const ulong *spectrum, multiplier by)
{
    const ulong *quotient =
        f4_convolve(job, owner, &self->fourier, spectrum, by.quotient, NULL, NULL) + self->degree;
    return f4_convolve(job, owner, &self->fourier, spectrum, by.element,
                       f4_spectrum_of(job, owner, &self->fourier, quotient, self->degree - 1),
                       self->negated);
}

static bool suits(const f4_residue_ring *self, const fmpz_poly_struct *factor, ulong prime)
{
    bool suits = fmpz_fdiv_ui(fmpz_poly_lead(factor), prime);
    for (size_t v = 0; suits && v < self->cleared->summary.variable_count; v++)
        suits = fmpz_fdiv_ui(fmpq_denref(&self->cleared->scales[v]), prime);
    return suits;
}

f4_residue_ring *f4_residue_ring_new(f4_job *job, void *owner, const f4_fraction_free *cleared,
                                     const fmpz_poly_struct *factor)
{
    const slong degree = factor->length - 1;
    f4_residue_ring *self = F4_NEW(job, owner, f4_residue_ring, 1);
    *self = (f4_residue_ring){.cleared = cleared, .degree = (size_t)degree};
    nmod_poly_struct *modulus = NULL;
    for (bool is_invertible = false; !is_invertible; f4_poll(job)) {
        self->fourier = f4_fourier_start(job, self, self->degree);
        if (!suits(self, factor, self->fourier.field.n))
            continue;
        modulus = new_polynomials(job, self, self, 3);
        fmpz_poly_get_nmod_poly(modulus, factor);
        nmod_poly_make_monic(modulus, modulus);
        fmpz_poly_get_nmod_poly(modulus + 1, cleared->derivative);
        is_invertible = nmod_poly_invmod(modulus + 1, modulus + 1, modulus);
    }
    nmod_poly_struct *spare = modulus + 2;
    nmod_poly_set_coeff_ui(spare, 2 * degree - 1, 1);
    nmod_poly_div(spare, spare, modulus);
    self->reciprocal = operand_of(job, self, self, spare->coeffs, (size_t)spare->length);
    nmod_poly_neg(spare, modulus);
    self->negated = operand_of(job, self, self, spare->coeffs, (size_t)spare->length);
    nmod_poly_power_sums(spare, modulus, 2 * degree - 1);
    nmod_poly_reverse(spare, spare, 2 * degree - 1);
    self->traces = operand_of(job, self, self, spare->coeffs, (size_t)spare->length);
    self->inverse = multiplier_of(job, self, self, modulus[1].coeffs, (size_t)modulus[1].length);
    self->modulus = modulus;
    return self;
}

static void find_power_sums(f4_job *job, void *owner, const f4_residue_ring *self,
                            nmod_poly_struct *sums, const ulong *element)
{
    const size_t degree = self->degree;
    const size_t steps = n_sqrt(degree) + 1;
    ulong *powers = F4_ZEROED(job, owner, ulong, (steps + 1) * degree);
    powers[0] = 1;
    multiplier by = multiplier_of(job, owner, self, element, degree);
    for (ulong *power = powers; power < powers + steps * degree; power += degree) {
        void *scope = f4_scope(job, owner);
        const ulong *spectrum = f4_spectrum_of(job, scope, &self->fourier, power, degree);
        _nmod_vec_set(power + degree, multiply(job, scope, self, spectrum, by), (slong)degree);
        f4_release(scope);
    }
    by = multiplier_of(job, owner, self, powers + steps * degree, degree);
    ulong *giant = F4_COPY(job, owner, ulong, powers, degree);
    for (size_t first = 0; first <= degree; first += steps) {
        void *scope = f4_scope(job, owner);
        const ulong *spectrum = f4_spectrum_of(job, scope, &self->fourier, giant, degree);
        /* The trace of T^k times the giant step is coefficient 2 d - 2 - k. */
        const ulong *form =
            f4_convolve(job, scope, &self->fourier, spectrum, self->traces, NULL, NULL);
        for (size_t i = 0; i < steps && first + i <= degree; i++, f4_tick(job, degree)) {
            f4_uint128 sum = 0;
            for (size_t k = 0; k < degree; k++) {
                sum += (f4_uint128)powers[i * degree + k] * form[2 * degree - 2 - k];
                /* A product is below 2^124, and p 2^64 above. */
                sum -= (f4_uint128)(self->fourier.field.n * (ulong)(sum >> 127)) << 64;
            }
            nmod_poly_set_coeff_ui(sums, (slong)(first + i), (ulong)(sum % self->fourier.field.n));
        }
        _nmod_vec_set(giant, multiply(job, scope, self, spectrum, by), (slong)degree);
        f4_release(scope);
    }
}

const nmod_poly_struct *f4_values_modulo_prime(f4_job *job, void *owner,
                                               const f4_residue_ring *self, size_t variable)
{
    nmod_poly_struct *all = new_polynomials(job, owner, self, 2);
    nmod_poly_struct *repeated = all + F4_REPEATED_VALUES;
    void *scope = f4_scope(job, all);
    const fmpq *scale = &self->cleared->scales[variable];
    fmpz_poly_get_nmod_poly(all, &self->cleared->numerators[variable]);
    nmod_poly_rem(all, all, self->modulus);
    nmod_poly_scalar_mul_nmod(all, all,
                              nmod_div(fmpz_fdiv_ui(fmpq_numref(scale), self->fourier.field.n),
                                       fmpz_fdiv_ui(fmpq_denref(scale), self->fourier.field.n),
                                       self->fourier.field));
    const ulong *numerator =
        f4_spectrum_of(job, scope, &self->fourier, all->coeffs, (size_t)all->length);
    find_power_sums(job, scope, self, repeated,
                    multiply(job, scope, self, numerator, self->inverse));
    nmod_poly_power_sums_to_poly(all, repeated);

    nmod_poly_derivative(repeated, all);
    nmod_poly_gcd(repeated, repeated, all);
    nmod_poly_div(all, all, repeated);
    nmod_poly_gcd(repeated, repeated, all);
    f4_release(scope);
    return all;
}
