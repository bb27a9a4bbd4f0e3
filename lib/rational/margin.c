/* How many bits of the modulus a lifted coefficient must leave unused when no fresh prime will
 * confirm it.
 *
 * Spare bits are evidence only against residues that look random. Modulo primes near a power B, the
 * powers of B do not: with p q = B^2 - (a + b) B + a b, the residue of B^2 spares nearly a whole
 * prime. So the margin grows by all that such a coefficient could spare. */
#include "rational/reconstruction.h"

static const uint64_t usual_bases[] = {2, 3, 10};
enum { BASE_COUNT = sizeof usual_bases / sizeof *usual_bases };

/* As for 2^61 - 1 and 2^64 - 2^32 + 1, modulo which long powers of 2 are short ones. Among small
 * primes that happens by chance. */
static bool has_short_cycle(const f4_field *field, fmpz *power)
{
    enum { SHORT_PER_LIMB = 256, SMALL_PRIME = 1 << 16 };
    for (size_t b = 0; b < BASE_COUNT && field->prime > SMALL_PRIME; b++) {
        fmpz_one(power);
        for (size_t k = 0; k < SHORT_PER_LIMB * f4_words_per_value(field); k++) {
            fmpz_mul_ui(power, power, usual_bases[b]);
            fmpz_mod(power, power, &field->characteristic);
            if (fmpz_is_one(power))
                return true;
        }
    }
    return false;
}

/* What the powers of the base on either side of the product spare. It exceeds one prime where the
 * primes lie evenly around a power. */
static size_t spared_by_powers(const fmpz *product, uint64_t base, fmpz *spare)
{
    fmpz *power = spare;
    fmpz *residue = spare + 1;
    fmpz_set_ui(power, base);
    fmpz_pow_ui(power, power, (ulong)fmpz_flog_ui(product, base));
    size_t shortest = fmpz_bits(product);
    for (size_t side = 0; side < 2; side++, fmpz_mul_ui(power, power, base)) {
        fmpz_smod(residue, power, product);
        shortest = F4_MIN(shortest, fmpz_bits(residue));
    }
    return fmpz_bits(product) - shortest;
}

size_t f4_margin_for(f4_job *job, void *owner, const f4_field *const *fields, size_t count)
{
    fmpz *spare = f4_new_integers(job, owner, count + 3);
    fmpz *product = spare + 2;
    size_t suspect = 0;
    size_t cyclic = 0;
    for (size_t i = 0; i < count; i++) {
        const f4_field *field = fields[i];
        const size_t bits = fmpz_bits(&field->characteristic);
        fmpz_set(product + 1 + i, &field->characteristic);
        suspect = F4_MAX(suspect, bits);
        cyclic += has_short_cycle(field, spare) ? bits : 0;
        f4_tick(job, 1024 * bits);
    }
    _fmpz_vec_prod(product, product + 1, (slong)count);
    for (size_t b = 0; b < BASE_COUNT; b++) {
        const size_t spared = spared_by_powers(product, usual_bases[b], spare);
        suspect = F4_MAX(suspect, spared);
    }
    f4_release(spare);
    return F4_LIFT_MARGIN + F4_MAX(suspect, cyclic);
}
