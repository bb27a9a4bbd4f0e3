#include "rational/reconstruction.h"

#include "base/threads.h"
#include "poly/pattern.h"
#include "rational/moduli.h"

/* One polynomial on its way from residues to rationals. */
typedef struct f4_residues {
    void *owner; /* of what follows */
    size_t length;
    /* Per prime, the residues and then their probe: one fixed combination of them, with small
     * multipliers. It most likely has the common denominator of all, so one fraction shows whether
     * the primes suffice. The block owns the rows, and is freed once they are lifted. */
    void **rows;
    fmpz *denominator;
    fmpq *coefficients;
} f4_residues;

/* The k-th combination of the terms with small multipliers. */
static void mix_terms(const f4_residues *self, void *target, const void *row, const f4_field *field,
                      size_t k)
{
    enum { MULTIPLIER_BITS = 6 };
    f4_uint128 total = 0;
    f4_value_set_word(field, target, 0);
    for (size_t j = 0; j < self->length; j++) {
        const uint64_t word = (f4_mix(k * self->length + j + 1) >> (64 - MULTIPLIER_BITS)) + 1;
        if (f4_is_wide(field))
            f4_value_add_product(field, target, f4_at(field, row, j), &(f4_value){.words = {word}});
        else
            total += (f4_uint128)f4_value_word(field, f4_at(field, row, j)) * word;
    }
    if (total)
        f4_value_set_word(field, target, (uint64_t)(total % field->prime));
}

f4_reconstruction *f4_reconstruction_new(f4_job *job, void *owner, const f4_basis *pattern)
{
    f4_reconstruction *self = F4_ZEROED(job, owner, f4_reconstruction, 1);
    self->job = job;
    self->margin = F4_LIFT_MARGIN;
    self->denominator = f4_new_integers(job, self, pattern->count + 1);
    fmpz_one(self->denominator);
    self->residues = F4_ZEROED(job, self, f4_residues, pattern->count);
    f4_basis *result = self->result = f4_pattern_of(job, self, pattern);
    result->is_truncated = pattern->is_truncated;
    result->certainty = F4_PROBABLE;
    for (size_t i = 0; i < pattern->count; i++)
        self->residues[i] = (f4_residues){.owner = f4_scope(job, result),
                                          .length = result->polynomials[i].length,
                                          .denominator = self->denominator + 1 + i};
    return self;
}

/* The residues, with room for a probe; NULL if they do not fit the pattern. */
static void *align(f4_job *job, void *owner, const f4_aligner *places, const f4_basis *image,
                   size_t index)
{
    const size_t length = places->pattern->polynomials[index].length;
    void *row = f4_row_zeroed(job, owner, image->field, length + 1);
    f4_tick(job, 64 + 4 * length);
    return f4_align_tail(places, row, image, index) ? row : NULL;
}

void **f4_reconstruction_align(const f4_reconstruction *self, f4_job *job, void *owner,
                               const f4_basis *image)
{
    const size_t count = self->result->count;
    if (image->count != count)
        return NULL;
    void **rows = F4_NEW(job, owner, void *, count);
    const f4_aligner places = f4_aligner_start(job, rows, self->result, image->table);
    for (size_t i = 0; i < count; i++) {
        if (self->residues[i].coefficients)
            continue;
        if (!(rows[i] = align(job, rows, &places, image, i))) {
            f4_release(rows);
            return NULL;
        }
        const f4_residues *each = &self->residues[i];
        mix_terms(each, f4_at(image->field, rows[i], each->length), rows[i], image->field, 0);
    }
    return rows;
}

bool f4_reconstruction_take(f4_reconstruction *self, void **rows, const f4_field *field)
{
    if (!rows)
        return false;
    for (size_t i = self->done; i < self->result->count; i++) {
        f4_residues *each = &self->residues[i];
        if (each->coefficients)
            continue;
        F4_RESERVE(self->job, each->owner, each->rows, self->prime_count + 1);
        each->rows[self->prime_count] = f4_adopt(each->rows, rows[i]);
    }
    f4_hold_field(self->job, self, field);
    F4_PUSH(self->job, self, self->fields, self->prime_count) = field;
    f4_release(rows);
    return true;
}

bool f4_reconstruction_add(f4_reconstruction *self, const f4_basis *image)
{
    return f4_reconstruction_take(self, f4_reconstruction_align(self, self->job, self, image),
                                  image->field);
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

/* Sets the denominator to the probe's, if that can be found. Most of it is often the hint.
 * Finding a denominator at once takes its bits on top of the numerator's. Where it grows from term
 * to term, as in a characteristic polynomial, a few samples find it in steps that take fewer. */
static bool guess_by_fractions(f4_residues *self, f4_combiner *combiner, const fmpz *hint,
                               size_t margin)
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

/* The same from fewer primes. */
static bool guess_by_lattice(f4_residues *self, f4_combiner *combiner, size_t margin)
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

typedef struct finishing {
    f4_reconstruction *list;
    const f4_moduli *moduli;
} finishing;

/* After a guess: finds all coefficients and frees the residues, or leaves things as they were. */
static void finish(f4_job *job, void *scope, void *data, size_t index)
{
    enum { LONGEST_RUN = 32 };
    const finishing *work = data;
    f4_residues *self = &work->list->residues[work->list->done + index];
    if (self->coefficients)
        return;
    f4_combiner *combiner = f4_combiner_new(job, scope, work->moduli);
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
        if (!f4_find_fraction(combiner, fraction, spare, work->list->margin)) {
            f4_release(coefficients);
            return;
        }
        if (work->list->is_termwise) {
            fmpq_swap(&coefficients[cancelled++], fraction);
            continue;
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
    self->coefficients = coefficients;
}

static bool guess(f4_reconstruction *self, f4_residues *each, f4_combiner *combiner,
                  const fmpz *hint)
{
    /* In nanoseconds; the search cannot be cancelled. */
    enum { LONGEST_SEARCH = 40000000 };
    fmpz_one(each->denominator);
    if (self->is_termwise || guess_by_fractions(each, combiner, hint, self->margin))
        return true;
    const uint64_t cost = f4_lattice_nanoseconds(combiner->moduli->bits);
    if (cost > F4_MIN(self->patience, (uint64_t)LONGEST_SEARCH))
        return false;
    self->patience -= cost;
    return guess_by_lattice(each, combiner, self->margin);
}

/* Later polynomials tend to need more primes, so guessing stops at the first that fails. */
bool f4_reconstruction_advance(f4_reconstruction *self)
{
    f4_job *job = self->job;
    const size_t count = self->result->count;
    f4_moduli *moduli = f4_moduli_new(job, self, self->fields, self->prime_count);
    f4_combiner *combiner = f4_combiner_new(job, moduli, moduli);
    size_t end = self->done;
    for (const fmpz *hint = self->denominator + end; end < count;
         hint = self->residues[end++].denominator) {
        f4_residues *each = &self->residues[end];
        if (!each->coefficients && !guess(self, each, combiner, hint))
            break;
    }
    f4_parallel(job, end - self->done, finish, &(finishing){self, moduli});
    for (; self->done < count && self->residues[self->done].coefficients; self->done++)
        self->result->polynomials[self->done].coefficients =
            self->residues[self->done].coefficients;
    f4_release(moduli);
    return self->done == count;
}

void f4_reconstruction_find_culprits(f4_reconstruction *self, fmpz *culprits)
{
    f4_moduli *moduli = f4_moduli_new(self->job, self, self->fields, self->prime_count);
    f4_combiner *combiner = f4_combiner_new(self->job, moduli, moduli);
    fmpz *value = f4_new_integers(self->job, moduli, 1);
    const f4_residues *first = &self->residues[self->done];
    f4_combiner_scale(combiner, &(fmpz){1});
    f4_combine(combiner, value, first->rows, first->length);
    f4_find_culprits(combiner, culprits, value, self->margin);
    f4_release(moduli);
}

bool f4_reconstruction_agrees(const f4_reconstruction *self, f4_job *job, void *owner,
                              const f4_basis *image)
{
    const f4_basis *result = self->result;
    const f4_field *field = image->field;
    const f4_aligner places = f4_aligner_start(job, owner, result, image->table);
    bool agrees = image->count == result->count;
    for (size_t i = 0; i < result->count && agrees; i++) {
        const void *row = align(job, owner, &places, image, i);
        const fmpq *coefficients = result->polynomials[i].coefficients;
        agrees = row != NULL;
        for (size_t j = 0; j < result->polynomials[i].length && agrees; j++) {
            agrees =
                fmpz_fdiv_ui(fmpq_numref(&coefficients[j]), field->prime) ==
                nmod_mul(f4_value_word(field, f4_at(field, row, j)),
                         fmpz_fdiv_ui(fmpq_denref(&coefficients[j]), field->prime), field->modulus);
            f4_tick(job, 32 + f4_rational_bytes(&coefficients[j]));
        }
        f4_release(row);
    }
    return agrees;
}
