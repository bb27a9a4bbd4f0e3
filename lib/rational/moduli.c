#include "rational/moduli.h"

static void clear_moduli(void *block, size_t size)
{
    (void)size;
    fmpz_comb_clear(((f4_moduli *)block)->comb);
}

/* What FLINT's tree of products holds, generously. */
static size_t tree_bytes(size_t count)
{
    return 64 * count * (f4_bit_length(count) + 4);
}

f4_moduli *f4_moduli_new(f4_job *job, void *owner, const uint64_t *primes, size_t count)
{
    f4_moduli *self = F4_NEW(job, owner, f4_moduli, 1);
    mp_limb_t *limbs = F4_COPY(job, self, mp_limb_t, primes, count);
    self->count = count;
    self->primes = F4_NEW(job, self, nmod_t, count);
    self->product = f4_new_integers(job, self, 1);
    f4_account(job, self, tree_bytes(count));
    fmpz_one(self->product);
    for (size_t i = 0; i < count; i++) {
        nmod_init(&self->primes[i], primes[i]);
        fmpz_mul_ui(self->product, self->product, primes[i]);
    }
    self->bits = fmpz_bits(self->product) - 1;
    fmpz_comb_init(self->comb, limbs, (slong)count);
    f4_set_finalizer(self, clear_moduli);
    return self;
}

static void clear_combiner(void *block, size_t size)
{
    (void)size;
    fmpz_comb_temp_clear(((f4_combiner *)block)->temporaries);
}

f4_combiner *f4_combiner_new(f4_job *job, void *owner, const f4_moduli *moduli)
{
    f4_combiner *self = F4_NEW(job, owner, f4_combiner, 1);
    self->job = job;
    self->moduli = moduli;
    self->residues = F4_NEW(job, self, mp_limb_t, 2 * moduli->count);
    self->scales = self->residues + moduli->count;
    self->spare = f4_new_integers(job, self, 6);
    f4_account(job, self, tree_bytes(moduli->count));
    fmpz_comb_temp_init(self->temporaries, moduli->comb);
    f4_set_finalizer(self, clear_combiner);
    return self;
}

void f4_combiner_scale(f4_combiner *combiner, const fmpz *scale)
{
    fmpz_multi_mod_ui(combiner->scales, scale, combiner->moduli->comb, combiner->temporaries);
}

void f4_combine(f4_combiner *combiner, fmpz *value)
{
    const f4_moduli *moduli = combiner->moduli;
    for (size_t i = 0; i < moduli->count; i++)
        combiner->residues[i] =
            nmod_mul(combiner->residues[i], combiner->scales[i], moduli->primes[i]);
    fmpz_multi_CRT_ui(value, combiner->residues, moduli->comb, combiner->temporaries, 1);
    f4_tick(combiner->job, 128 * moduli->count);
}

/* A running denominator often leaves little to find, so lopsided fractions are tried first. */
bool f4_find_fraction(f4_combiner *combiner, fmpq *fraction, const fmpz *value, size_t margin)
{
    const f4_moduli *moduli = combiner->moduli;
    if (moduli->bits < margin + 4)
        return false;
    const size_t room = moduli->bits - margin;
    if (fmpz_bits(value) <= room) {
        fmpz_set(fmpq_numref(fraction), value);
        fmpz_one(fmpq_denref(fraction));
        return true;
    }
    fmpz *residue = combiner->spare;
    fmpz *numerator_bound = residue + 1;
    fmpz *denominator_bound = residue + 2;
    fmpz_mod(residue, value, moduli->product);
    static const size_t sixteenths[] = {1, 4, 8, 12};
    for (size_t i = 0; i < sizeof sixteenths / sizeof *sixteenths; i++) {
        const size_t denominator_bits = room * sixteenths[i] / 16;
        fmpz_one(numerator_bound);
        fmpz_mul_2exp(denominator_bound, numerator_bound, denominator_bits);
        fmpz_mul_2exp(numerator_bound, numerator_bound, room - denominator_bits);
        f4_tick(combiner->job, 2048 * moduli->count);
        if (fmpq_reconstruct_fmpz_2(fraction, residue, moduli->product, numerator_bound,
                                    denominator_bound))
            return true;
    }
    return false;
}

/* If a / b is right modulo all primes but those with product c, then (c a, c b) is a short vector
 * in the lattice of the pairs (x, y) with x = value y, and Euclid's algorithm meets it. */
void f4_find_culprits(f4_combiner *combiner, fmpz *culprits, const fmpz *value, size_t margin)
{
    const f4_moduli *moduli = combiner->moduli;
    fmpz *remainders = combiner->spare;
    fmpz *cofactors = remainders + 2;
    fmpz *quotient = remainders + 4;
    fmpz_set(&remainders[0], moduli->product);
    fmpz_mod(&remainders[1], value, moduli->product);
    fmpz_zero(&cofactors[0]);
    fmpz_one(&cofactors[1]);
    fmpz_one(culprits);
    while (fmpz_bits(&remainders[1]) + fmpz_bits(&cofactors[1]) + margin > moduli->bits) {
        if (fmpz_is_zero(&remainders[1]))
            return;
        fmpz_fdiv_qr(quotient, &remainders[0], &remainders[0], &remainders[1]);
        fmpz_submul(&cofactors[0], quotient, &cofactors[1]);
        fmpz_swap(&remainders[0], &remainders[1]);
        fmpz_swap(&cofactors[0], &cofactors[1]);
        f4_tick(combiner->job, 64 + 4 * moduli->count);
    }
    fmpz_gcd(culprits, &cofactors[1], moduli->product);
}
