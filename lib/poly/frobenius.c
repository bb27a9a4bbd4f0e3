/* T^p modulo a long polynomial w, by squaring. Products are taken over the integers, modulo several
 * primes m_i that suit Fourier's transform, and the quotient by w is Barrett's.
 *
 * With M the product of those primes, an integer below M / 4 is the sum of y_i M / m_i less t M,
 * where y_i is its residue over M / m_i, and t is the sum of the y_i / m_i, rounded. */
#include "poly/fourier.h"
#include "poly/univariate.h"

enum { MOST_PRIMES = 2 * F4_MOST_LIMBS + 3 };

typedef struct image {
    f4_fourier fourier;
    const ulong *negated;             /* w, as an operand */
    const ulong *reciprocal;          /* the quotient of T^(2 d - 1) by w, likewise */
    ulong weight[2];                  /* as a pair: the inverse of M / m_i */
    ulong radices[2 * F4_MOST_LIMBS]; /* the same for the powers of 2^64 */
    ulong share[F4_MOST_LIMBS];       /* M / m_i modulo p */
} image;

typedef struct squaring {
    f4_job *job;
    size_t degree;
    mp_size_t limbs; /* of p, and so of each coefficient */
    ulong prime[F4_MOST_LIMBS];
    ulong complement[F4_MOST_LIMBS]; /* -M modulo p */
    size_t count;
    image images[MOST_PRIMES];
} squaring;

static const ulong *spectrum_of(const squaring *self, void *owner, const image *own,
                                const ulong *coefficients)
{
    const ulong prime = own->fourier.field.n;
    ulong *residues = F4_ZEROED(self->job, owner, ulong, self->degree);
    for (size_t k = 0; k < self->degree; k++) {
        for (mp_size_t j = 0; j < self->limbs; j++) {
            const ulong sum = residues[k] + f4_times(*coefficients++, own->radices + 2 * j, prime);
            residues[k] = F4_MIN(sum, sum - 2 * prime);
        }
    }
    return f4_spectrum_of(self->job, owner, &own->fourier, residues, self->degree);
}

/* From the residues at each prime, from place `first` on. */
static void combine(const squaring *self, ulong *coefficients, const ulong *const *residues,
                    size_t first)
{
    const mp_size_t limbs = self->limbs;
    for (size_t k = first; k < first + self->degree; k++, coefficients += limbs) {
        ulong sum[F4_MOST_LIMBS + 2] = {0};
        ulong quotient[3];
        f4_uint128 carries = 0;
        double multiple = 0.5;
        for (size_t i = 0; i < self->count; i++) {
            const image *own = &self->images[i];
            const ulong weighted = f4_times(residues[i][k], own->weight, own->fourier.field.n);
            multiple += (double)(slong)weighted / (double)(slong)own->fourier.field.n;
            carries += mpn_addmul_1(sum, own->share, limbs, weighted);
        }
        carries += mpn_addmul_1(sum, self->complement, limbs, (ulong)multiple);
        sum[limbs] = (ulong)carries;
        sum[limbs + 1] = (ulong)(carries >> 64);
        mpn_tdiv_qr(quotient, coefficients, 0, sum, limbs + 2, self->prime, limbs);
    }
    f4_tick(self->job, 64 * self->count * self->degree);
}

/* Replaces the power by its square, times T if `shift` is 1. */
static void square(const squaring *self, void *scope, ulong *power, size_t shift)
{
    f4_job *job = self->job;
    const size_t degree = self->degree;
    const ulong *squares[MOST_PRIMES];
    const ulong *products[MOST_PRIMES];
    for (size_t i = 0; i < self->count; i++) {
        const f4_fourier *fourier = &self->images[i].fourier;
        const ulong *spectrum = spectrum_of(self, scope, &self->images[i], power);
        squares[i] = f4_convolve(job, scope, fourier, spectrum,
                                 f4_operand_of(job, scope, fourier, spectrum), NULL, NULL);
    }
    combine(self, power, squares, degree - shift);
    for (size_t i = 0; i < self->count; i++) {
        const image *own = &self->images[i];
        products[i] = f4_convolve(job, scope, &own->fourier, spectrum_of(self, scope, own, power),
                                  own->reciprocal, NULL, NULL);
    }
    combine(self, power, products, degree - 1);
    for (size_t i = 0; i < self->count; i++) {
        const image *own = &self->images[i];
        ulong *rest =
            (ulong *)f4_convolve(job, scope, &own->fourier, spectrum_of(self, scope, own, power),
                                 own->negated, NULL, NULL);
        for (size_t k = shift; k < degree; k++)
            rest[k] += squares[i][k - shift];
        products[i] = rest;
    }
    combine(self, power, products, 0);
}

static ulong *limbs_of(const squaring *self, void *owner, const fmpz_mod_poly_struct *polynomial)
{
    ulong *limbs = F4_ZEROED(self->job, owner, ulong, self->degree * (size_t)self->limbs);
    for (slong k = 0; k < F4_MIN(polynomial->length, (slong)self->degree); k++)
        fmpz_get_ui_array(limbs + k * self->limbs, self->limbs, &polynomial->coeffs[k]);
    return limbs;
}

static void choose_primes(squaring *self, const fmpz *prime)
{
    fmpz *product = f4_new_integers(self->job, self, 2);
    fmpz *share = product + 1;
    fmpz_one(product);
    while (fmpz_bits(product) < 2 * fmpz_bits(prime) + f4_bit_length(self->degree) + 4) {
        const f4_fourier fourier = self->images[self->count].fourier =
            f4_fourier_start(self->job, self, self->degree);
        if (fmpz_fdiv_ui(product, fourier.field.n)) {
            fmpz_mul_ui(product, product, fourier.field.n);
            self->count++;
        }
    }
    for (image *own = self->images; own < self->images + self->count; own++) {
        const nmod_t field = own->fourier.field;
        fmpz_divexact_ui(share, product, field.n);
        f4_set_pair(own->weight, n_invmod(fmpz_fdiv_ui(share, field.n), field.n), field.n);
        for (mp_size_t j = 0; j < self->limbs; j++)
            f4_set_pair(own->radices + 2 * j, nmod_pow_ui(2, 64 * (ulong)j, field), field.n);
        fmpz_mod(share, share, prime);
        fmpz_get_ui_array(own->share, self->limbs, share);
    }
    fmpz_neg(product, product);
    fmpz_mod(product, product, prime);
    fmpz_get_ui_array(self->complement, self->limbs, product);
    fmpz_get_ui_array(self->prime, self->limbs, prime);
}

void f4_long_frobenius(f4_job *job, void *owner, fmpz_mod_poly_struct *result,
                       const fmpz_mod_poly_struct *modulus, const fmpz_mod_ctx_struct *ring)
{
    const fmpz *prime = fmpz_mod_ctx_modulus(ring);
    const slong degree = modulus->length - 1;
    squaring *self = F4_NEW(job, owner, squaring, 1);
    *self = (squaring){job, (size_t)degree, .limbs = (mp_size_t)fmpz_size(prime)};
    choose_primes(self, prime);
    fmpz_mod_poly_neg(result, modulus, ring);
    const ulong *negated = limbs_of(self, self, result);
    fmpz_mod_poly_reverse(result, modulus, degree + 1, ring);
    fmpz_mod_poly_inv_series(result, result, degree, ring);
    fmpz_mod_poly_reverse(result, result, degree, ring);
    const ulong *reciprocal = limbs_of(self, self, result);
    for (image *own = self->images; own < self->images + self->count; own++) {
        own->negated =
            f4_operand_of(job, self, &own->fourier, spectrum_of(self, self, own, negated));
        own->reciprocal =
            f4_operand_of(job, self, &own->fourier, spectrum_of(self, self, own, reciprocal));
    }
    fmpz_mod_poly_one(result, ring);
    ulong *power = limbs_of(self, self, result);
    for (ulong bit = fmpz_bits(prime); bit-- > 0;) {
        void *scope = f4_scope(job, self);
        square(self, scope, power, (size_t)fmpz_tstbit(prime, bit));
        f4_release(scope);
    }
    fmpz *coefficient = f4_new_integers(job, self, 1);
    for (slong k = degree; k-- > 0;) {
        fmpz_set_ui_array(coefficient, power + k * self->limbs, self->limbs);
        fmpz_mod_poly_set_coeff_fmpz(result, k, coefficient, ring);
    }
    f4_release(self);
}
