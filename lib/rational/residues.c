#include "rational/residues.h"

#include "rational/lattice.h"
#include "rational/lowest_terms.h"

enum { MULTIPLIER_BITS = 6 };

/* The k-th combination of the terms with small multipliers. */
static void mix_terms(const f4_residues *self, void *target, const void *row, const f4_field *field,
                      size_t k)
{
    f4_value_set_word(field, target, 0);
    for (size_t j = 0; j < self->length; j++) {
        f4_value multiplier;
        f4_value_set_word(field, &multiplier,
                          (f4_mix(k * self->length + j + 1) >> (64 - MULTIPLIER_BITS)) + 1);
        f4_value_add_product(field, target, f4_at(field, row, j), &multiplier);
    }
}

void f4_residues_seal(const f4_residues *self, void *row, const f4_field *field)
{
    mix_terms(self, f4_at(field, row, self->length), row, field, 0);
}

void f4_residues_add(f4_job *job, f4_residues *self, void *row, size_t index)
{
    F4_RESERVE(job, self->owner, self->rows, index + 1);
    self->rows[index] = f4_adopt(self->rows, row);
}

/* Multiplies the denominator by what that term, or past the last the probe, still needs. */
static bool extend_denominator(f4_residues *self, f4_combiner *combiner, fmpq *spare, size_t term,
                               size_t margin)
{
    fmpz *value = fmpq_numref(spare + 1);
    f4_combiner_scale(combiner, self->denominator);
    f4_combine(combiner, value, self->rows, term);
    if (!f4_find_fraction(combiner, spare, value, margin))
        return false;
    fmpz_mul(self->denominator, self->denominator, fmpq_denref(spare));
    return true;
}

/* Finding a denominator at once takes its bits on top of the numerator's. Where it grows from term
 * to term, as in a characteristic polynomial, a few samples find it in steps that take fewer. */
bool f4_residues_guess(f4_residues *self, f4_combiner *combiner, const fmpz *hint, size_t margin)
{
    enum { SAMPLES = 8, TERMS_PER_SAMPLE = 4 };
    fmpq *spare = f4_new_rationals(combiner->job, combiner, 2);
    fmpz_set(self->denominator, hint);
    bool found =
        !fmpz_is_one(hint) && extend_denominator(self, combiner, spare, self->length, margin);
    if (found) {
        /* The hint may have factors that this polynomial does not need. */
        fmpz_gcd(fmpq_denref(spare), fmpq_numref(spare), self->denominator);
        fmpz_divexact(self->denominator, self->denominator, fmpq_denref(spare));
    } else {
        const size_t samples = F4_MIN(self->length / TERMS_PER_SAMPLE + 1, (size_t)SAMPLES);
        fmpz_one(self->denominator);
        found = true;
        for (size_t i = 1; i <= samples && found; i++)
            found = extend_denominator(self, combiner, spare, self->length * i / samples, margin);
    }
    f4_release(spare);
    return found;
}

bool f4_residues_guess_by_lattice(f4_residues *self, f4_combiner *combiner, size_t margin)
{
    if (self->length < F4_LATTICE_SAMPLES)
        return false;
    fmpq *spare = f4_new_rationals(combiner->job, combiner, 2);
    fmpz *values = f4_new_integers(combiner->job, spare, F4_LATTICE_SAMPLES);
    const f4_moduli *moduli = combiner->moduli;
    void **samples = F4_NEW(combiner->job, spare, void *, moduli->count);
    for (size_t i = 0; i < moduli->count; i++)
        samples[i] = f4_row_new(combiner->job, spare, moduli->fields[i], 1);
    f4_combiner_scale(combiner, &(fmpz){1});
    for (size_t k = 0; k < F4_LATTICE_SAMPLES; k++) {
        for (size_t i = 0; i < moduli->count; i++)
            mix_terms(self, samples[i], self->rows[i], moduli->fields[i], k + 1);
        f4_combine(combiner, &values[k], samples, 0);
        f4_tick(combiner->job, combiner->moduli->count * self->length);
    }
    const bool found =
        f4_find_shared_denominator(self->denominator, values, moduli->product, margin) &&
        fmpz_invmod(values, self->denominator, combiner->moduli->product) &&
        extend_denominator(self, combiner, spare, self->length, margin);
    f4_release(spare);
    f4_poll(combiner->job);
    return found;
}

void f4_residues_finish(f4_residues *self, f4_combiner *combiner, size_t margin)
{
    enum { LONGEST_RUN = 32 };
    f4_job *job = combiner->job;
    fmpq *coefficients = f4_new_rationals(job, self->owner, self->length);
    fmpz *spare = f4_new_integers(job, coefficients, 1);
    fmpq *fraction = f4_new_rationals(job, spare, 1);
    fmpz *denominator = self->denominator;
    f4_combiner_scale(combiner, denominator);

    f4_denominator *split = f4_denominator_new(job, spare, denominator);
    size_t cancelled = 0;
    size_t bytes = 0;
    for (size_t j = 0; j < self->length; j++) {
        f4_combine(combiner, spare, self->rows, j);
        if (fmpz_is_zero(spare))
            continue;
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
    f4_cancel(job, split, coefficients + cancelled, self->length - cancelled);
    f4_release(spare);
    f4_freeze_rationals(job, coefficients, self->length);
    f4_release(self->rows);
    self->rows = NULL;
    self->coefficients = coefficients;
}
