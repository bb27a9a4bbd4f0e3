#include "rational/lifting.h"

#include "rational/lattice.h"
#include "rational/lowest_terms.h"

enum { MULTIPLIER_BITS = 6 };

/* The k-th combination of the terms with small multipliers. */
static uint64_t mix_terms(const f4_lifting *lifting, const uint64_t *row, uint64_t prime, size_t k)
{
    f4_uint128 sum = 0;
    for (size_t j = 0; j < lifting->length; j++)
        sum += (f4_uint128)row[j] *
               ((f4_mix(k * lifting->length + j + 1) >> (64 - MULTIPLIER_BITS)) + 1);
    return (uint64_t)(sum % prime);
}

void f4_lifting_seal(const f4_lifting *lifting, uint64_t *row, uint64_t prime)
{
    row[lifting->length] = mix_terms(lifting, row, prime, 0);
}

void f4_lifting_add(f4_job *job, f4_lifting *lifting, uint64_t *row, size_t index)
{
    F4_RESERVE(job, lifting->owner, lifting->rows, index + 1);
    lifting->rows[index] = f4_adopt(lifting->rows, row);
}

void f4_lifting_probe(const f4_lifting *lifting, f4_combiner *combiner, fmpz *value,
                      const fmpz *scale)
{
    f4_combiner_scale(combiner, scale);
    for (size_t i = 0; i < combiner->moduli->count; i++)
        combiner->residues[i] = lifting->rows[i][lifting->length];
    f4_combine(combiner, value);
}

static bool load_residues(const f4_lifting *lifting, f4_combiner *combiner, size_t term)
{
    uint64_t any = 0;
    for (size_t i = 0; i < combiner->moduli->count; i++)
        any |= combiner->residues[i] = lifting->rows[i][term];
    return any != 0;
}

/* Multiplies the denominator by what that term, or past the last the probe, still needs. */
static bool extend_denominator(f4_lifting *lifting, f4_combiner *combiner, fmpq *spare, size_t term,
                               size_t margin)
{
    fmpz *value = fmpq_numref(spare + 1);
    f4_combiner_scale(combiner, lifting->denominator);
    load_residues(lifting, combiner, term);
    f4_combine(combiner, value);
    if (!f4_find_fraction(combiner, spare, value, margin))
        return false;
    fmpz_mul(lifting->denominator, lifting->denominator, fmpq_denref(spare));
    return true;
}

/* Finding a denominator at once takes its bits on top of the numerator's. Where it grows from term
 * to term, as in a characteristic polynomial, a few samples find it in steps that take fewer. */
bool f4_lifting_guess(f4_lifting *lifting, f4_combiner *combiner, const fmpz *hint, size_t margin)
{
    enum { SAMPLES = 8, TERMS_PER_SAMPLE = 4 };
    fmpq *spare = f4_new_rationals(combiner->job, combiner, 2);
    fmpz_set(lifting->denominator, hint);
    bool found =
        !fmpz_is_one(hint) && extend_denominator(lifting, combiner, spare, lifting->length, margin);
    if (found) {
        /* The hint may have factors that this polynomial does not need. */
        fmpz_gcd(fmpq_denref(spare), fmpq_numref(spare), lifting->denominator);
        fmpz_divexact(lifting->denominator, lifting->denominator, fmpq_denref(spare));
    } else {
        const size_t samples = F4_MIN(lifting->length / TERMS_PER_SAMPLE + 1, (size_t)SAMPLES);
        fmpz_one(lifting->denominator);
        found = true;
        for (size_t i = 1; i <= samples && found; i++)
            found =
                extend_denominator(lifting, combiner, spare, lifting->length * i / samples, margin);
    }
    f4_release(spare);
    return found;
}

bool f4_lifting_guess_by_lattice(f4_lifting *lifting, f4_combiner *combiner, size_t margin)
{
    if (lifting->length < F4_LATTICE_SAMPLES)
        return false;
    fmpq *spare = f4_new_rationals(combiner->job, combiner, 2);
    fmpz *values = f4_new_integers(combiner->job, spare, F4_LATTICE_SAMPLES);
    f4_combiner_scale(combiner, &(fmpz){1});
    for (size_t k = 0; k < F4_LATTICE_SAMPLES; k++) {
        for (size_t i = 0; i < combiner->moduli->count; i++)
            combiner->residues[i] =
                mix_terms(lifting, lifting->rows[i], combiner->moduli->primes[i].n, k + 1);
        f4_combine(combiner, &values[k]);
        f4_tick(combiner->job, combiner->moduli->count * lifting->length);
    }
    const bool found = f4_find_shared_denominator(combiner, lifting->denominator, values, margin) &&
                       fmpz_invmod(values, lifting->denominator, combiner->moduli->product) &&
                       extend_denominator(lifting, combiner, spare, lifting->length, margin);
    f4_release(spare);
    return found;
}

void f4_lifting_finish(f4_lifting *lifting, f4_combiner *combiner, size_t margin)
{
    enum { LONGEST_RUN = 32 };
    f4_job *job = combiner->job;
    fmpq *coefficients = f4_new_rationals(job, lifting->owner, lifting->length);
    fmpz *spare = f4_new_integers(job, coefficients, 1);
    fmpq *fraction = f4_new_rationals(job, spare, 1);
    fmpz *denominator = lifting->denominator;
    f4_combiner_scale(combiner, denominator);

    f4_denominator *split = f4_denominator_new(job, spare, denominator);
    size_t cancelled = 0;
    size_t bytes = 0;
    for (size_t j = 0; j < lifting->length; j++) {
        if (!load_residues(lifting, combiner, j))
            continue;
        f4_combine(combiner, spare);
        if (!f4_find_fraction(combiner, fraction, spare, margin)) {
            f4_release(coefficients);
            return;
        }
        const bool grows = !fmpz_is_one(fmpq_denref(fraction));
        if (grows || j - cancelled >= LONGEST_RUN) {
            f4_cancel(job, split, coefficients + cancelled, j - cancelled);
            cancelled = j;
            f4_account(job, coefficients, bytes);
        }
        if (grows) {
            fmpz_mul(denominator, denominator, fmpq_denref(fraction));
            f4_combiner_scale(combiner, denominator);
            f4_release(split);
            split = f4_denominator_new(job, spare, denominator);
        }
        fmpz_set(fmpq_numref(&coefficients[j]), fmpq_numref(fraction));
        bytes += f4_integer_bytes(fmpq_numref(fraction)) + f4_integer_bytes(denominator);
    }
    f4_cancel(job, split, coefficients + cancelled, lifting->length - cancelled);
    f4_release(spare);
    f4_freeze_rationals(job, coefficients, lifting->length);
    f4_release(lifting->rows);
    lifting->rows = NULL;
    lifting->coefficients = coefficients;
}
