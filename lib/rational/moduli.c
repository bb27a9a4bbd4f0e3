#include "rational/moduli.h"

static void clear_moduli(void *block, F4_UNUSED size_t size)
{
    fmpz_comb_clear(((f4_moduli *)block)->comb);
}

/* What FLINT's tree of products holds, generously. */
static size_t tree_bytes(size_t count)
{
    return 64 * count * (f4_bit_length(count) + 4);
}

f4_moduli *f4_moduli_new(f4_job *job, void *owner, const f4_field *const *fields, size_t count)
{
    f4_moduli *self = F4_NEW(job, owner, f4_moduli, 1);
    *self = (f4_moduli){.count = count, .fields = fields, .product = f4_new_integers(job, self, 2)};
    mp_limb_t *words = F4_NEW(job, self, mp_limb_t, count);
    fmpz *factors = f4_new_integers(job, self, count);
    f4_account(job, self, tree_bytes(count));
    fmpz_one(self->product);
    for (size_t i = 0; i < count; i++) {
        if (f4_is_wide(fields[i])) {
            fmpz_mul(self->product, self->product, &fields[i]->characteristic);
        } else {
            words[self->word_count] = fields[i]->prime;
            fmpz_set_ui(&factors[self->word_count++], fields[i]->prime);
        }
    }
    _fmpz_vec_prod(self->product + 1, factors, (slong)self->word_count);
    f4_tick(job, 64 * count * f4_bit_length(count));
    fmpz_mul(self->product, self->product, self->product + 1);
    f4_release(factors);
    self->bits = fmpz_bits(self->product) - 1;
    if (self->word_count) {
        fmpz_comb_init(self->comb, words, (slong)self->word_count);
        f4_set_finalizer(self, clear_moduli);
    }
    return self;
}

static void clear_combiner(void *block, F4_UNUSED size_t size)
{
    fmpz_comb_temp_clear(((f4_combiner *)block)->temporaries);
}

f4_combiner *f4_combiner_new(f4_job *job, void *owner, const f4_moduli *moduli)
{
    f4_combiner *self = F4_NEW(job, owner, f4_combiner, 1);
    self->job = job;
    self->moduli = moduli;
    self->residues = F4_NEW(job, self, mp_limb_t, 2 * moduli->count);
    self->scales = self->residues + moduli->count;
    self->scale = f4_new_integers(job, self, 4);
    self->spare = self->scale + 1;
    f4_account(job, self, tree_bytes(moduli->count));
    if (!moduli->word_count)
        return self;
    fmpz_comb_temp_init(self->temporaries, moduli->comb);
    f4_set_finalizer(self, clear_combiner);
    return self;
}

void f4_combiner_scale(f4_combiner *combiner, const fmpz *scale)
{
    fmpz_set(combiner->scale, scale);
    if (combiner->moduli->word_count)
        fmpz_multi_mod_ui(combiner->scales, scale, combiner->moduli->comb, combiner->temporaries);
}

/* The wide primes are few, and join the others one at a time. */
static void join_wide_primes(f4_combiner *combiner, fmpz *value, void *const *rows, size_t place)
{
    const f4_moduli *moduli = combiner->moduli;
    fmpz *modulus = combiner->spare;
    fmpz *residue = modulus + 1;
    fmpz *prime = modulus + 2;
    fmpz_set(modulus, moduli->product + 1);
    for (size_t i = 0; i < moduli->count; i++, f4_tick(combiner->job, f4_integer_work(modulus))) {
        const f4_field *field = moduli->fields[i];
        if (!f4_is_wide(field))
            continue;
        fmpz_set(prime, &field->characteristic);
        f4_value_to_integer(field, residue, f4_at(field, rows[i], place));
        fmpz_mul(residue, residue, combiner->scale);
        fmpz_mod(residue, residue, prime);
        fmpz_CRT(value, value, modulus, residue, prime, 1);
        fmpz_mul(modulus, modulus, prime);
    }
}

void f4_combine(f4_combiner *combiner, fmpz *value, void *const *rows, size_t place)
{
    const f4_moduli *moduli = combiner->moduli;
    mp_limb_t any = 0;
    for (size_t i = 0, k = 0; i < moduli->count; i++) {
        const f4_field *field = moduli->fields[i];
        if (f4_is_wide(field))
            continue;
        any |= combiner->residues[k] = nmod_mul(f4_value_word(field, f4_at(field, rows[i], place)),
                                                combiner->scales[k], field->modulus);
        k++;
    }
    if (any)
        fmpz_multi_CRT_ui(value, combiner->residues, moduli->comb, combiner->temporaries, 1);
    else
        fmpz_zero(value);
    if (moduli->word_count < moduli->count)
        join_wide_primes(combiner, value, rows, place);
    f4_tick(combiner->job, 128 * moduli->count);
}

/* A fraction that leaves m bits of the modulus unused is a convergent of value / modulus, and the
 * next partial quotient has m bits. So is (c a) / (c b) if a / b is right modulo all primes but
 * those with product c. Sets the denominator, and returns whether the pair is short enough. */
static bool find_short_pair(f4_combiner *combiner, fmpz *numerator, fmpz *denominator,
                            const fmpz *value, size_t margin)
{
    const f4_moduli *moduli = combiner->moduli;
    /* There are about as many partial quotients as bits, and any might be large by chance. */
    margin += f4_bit_length(moduli->bits) - 4;
    fmpq *ratio = f4_new_rationals(combiner->job, combiner, 2);
    fmpz_mod(fmpq_numref(ratio), value, moduli->product);
    fmpz_set(fmpq_denref(ratio), moduli->product);
    const slong most = fmpq_cfrac_bound(ratio);
    fmpz *quotients = f4_new_integers(combiner->job, ratio, (size_t)most);
    const slong count = fmpq_get_cfrac(quotients, ratio + 1, ratio, most);
    f4_tick(combiner->job, 64 * moduli->bits);
    slong taken = 1;
    while (taken < count && fmpz_bits(&quotients[taken]) < margin)
        taken++;
    bool is_short = taken < count;
    if (!is_short) {
        fmpz_gcd(numerator, value, moduli->product);
        is_short = fmpz_bits(numerator) > margin;
    }
    if (is_short) {
        fmpq_set_cfrac(ratio, quotients, taken);
        fmpz_set(denominator, fmpq_denref(ratio));
        fmpz_mul(numerator, value, denominator);
        fmpz_smod(numerator, numerator, moduli->product);
    }
    f4_release(ratio);
    return is_short;
}

bool f4_find_fraction(f4_combiner *combiner, fmpq *fraction, const fmpz *value, size_t margin)
{
    enum { SMALL_DENOMINATOR_BITS = 256 };
    const f4_moduli *moduli = combiner->moduli;
    if (moduli->bits < margin + 4)
        return false;
    const size_t room = moduli->bits - margin;
    if (fmpz_bits(value) <= room) {
        fmpz_set(fmpq_numref(fraction), value);
        fmpz_one(fmpq_denref(fraction));
        return true;
    }
    /* A running denominator often leaves little to find, which Euclid's algorithm finds at once. */
    fmpz *residue = combiner->spare;
    fmpz *bounds = residue + 1;
    const size_t denominator_bits = F4_MIN(room / 2, (size_t)SMALL_DENOMINATOR_BITS);
    fmpz_mod(residue, value, moduli->product);
    fmpz_one(bounds);
    fmpz_mul_2exp(bounds + 1, bounds, denominator_bits);
    fmpz_mul_2exp(bounds, bounds, room - denominator_bits);
    f4_tick(combiner->job, 4 * moduli->bits);
    if (fmpq_reconstruct_fmpz_2(fraction, residue, moduli->product, bounds, bounds + 1))
        return true;
    if (!find_short_pair(combiner, fmpq_numref(fraction), fmpq_denref(fraction), value, margin))
        return false;
    fmpz_gcd(residue, fmpq_numref(fraction), fmpq_denref(fraction));
    return fmpz_is_one(residue);
}

void f4_find_culprits(f4_combiner *combiner, fmpz *culprits, const fmpz *value, size_t margin)
{
    fmpz *pair = combiner->spare;
    fmpz_one(culprits);
    if (find_short_pair(combiner, pair, pair + 1, value, margin))
        fmpz_gcd(culprits, pair + 1, combiner->moduli->product);
}
