#include "rational/lifter.h"

#include "base/threads.h"
#include "rational/lifting.h"
#include "rational/margin.h"

f4_lifter *f4_lifter_new(f4_job *job, void *owner, const f4_basis *pattern)
{
    f4_lifter *self = F4_ZEROED(job, owner, f4_lifter, 1);
    self->job = job;
    self->margin = F4_LIFT_MARGIN;
    self->denominator = f4_new_integers(job, self, pattern->count + 1);
    fmpz_one(self->denominator);
    self->liftings = F4_ZEROED(job, self, f4_lifting, pattern->count);
    f4_basis *result = self->result =
        f4_basis_shell(job, self, pattern->ring, pattern->table, 0, pattern->count);
    result->is_truncated = pattern->is_truncated;
    result->certainty = F4_PROBABLE;
    for (size_t i = 0; i < pattern->count; i++) {
        const size_t length = f4_term_count(pattern, i) - 1;
        uint32_t *monomials = F4_NEW(job, result, uint32_t, length);
        f4_term term = f4_terms(pattern, i);
        f4_next_term(&term);
        result->polynomials[i] = (f4_polynomial){term.monomial, (uint32_t)length, monomials, NULL};
        while (f4_next_term(&term))
            *monomials++ = term.monomial;
        self->liftings[i] = (f4_lifting){.owner = f4_scope(job, result),
                                         .length = length,
                                         .denominator = self->denominator + 1 + i};
        f4_tick(job, 64 + length);
    }
    return self;
}

/* Puts the terms of an image in the places that the pattern has for them. */
typedef struct aligner {
    const f4_basis *pattern;
    const f4_basis *image;
    uint32_t *numbers; /* per monomial of the image, its number in the pattern's table; NULL if the
                          same */
} aligner;

static aligner start_aligning(f4_job *job, void *owner, const f4_basis *pattern,
                              const f4_basis *image)
{
    aligner self = {pattern, image, NULL};
    if (image->table == pattern->table)
        return self;
    const f4_layout *layout = pattern->table->layout;
    self.numbers = F4_NEW(job, owner, uint32_t, image->table->count);
    uint32_t *exponents = F4_NEW(job, owner, uint32_t, layout->variable_count);
    uint64_t *packed = F4_NEW(job, owner, uint64_t, layout->words);
    for (uint32_t m = 0; m < image->table->count; m++) {
        f4_table_unpack(image->table, exponents, m);
        self.numbers[m] =
            f4_pack(layout, packed, exponents) ? f4_table_find(pattern->table, packed) : F4_NONE;
        f4_tick(job, 16 + 4 * layout->variable_count);
    }
    return self;
}

static uint32_t number_of(const aligner *self, uint32_t monomial)
{
    return self->numbers ? self->numbers[monomial] : monomial;
}

/* The residues, with room for a probe; NULL if the lead differs or a term has no place. */
static uint64_t *align(f4_job *job, void *owner, const aligner *self, size_t index)
{
    const f4_polynomial *places = &self->pattern->polynomials[index];
    f4_term term = f4_terms(self->image, index);
    if (!f4_next_term(&term) || number_of(self, term.monomial) != places->lead)
        return NULL;
    uint64_t *row = F4_ZEROED(job, owner, uint64_t, (size_t)places->length + 1);
    for (size_t j = 0; f4_next_term(&term); j++) {
        const uint32_t monomial = number_of(self, term.monomial);
        while (j < places->length && places->monomials[j] != monomial)
            j++;
        if (j == places->length)
            return NULL;
        row[j] = term.residue;
    }
    f4_tick(job, 64 + 4 * (size_t)places->length);
    return row;
}

uint64_t **f4_lifter_align(const f4_lifter *lifter, f4_job *job, void *owner, const f4_basis *image)
{
    const size_t count = lifter->result->count;
    if (image->count != count)
        return NULL;
    uint64_t **rows = F4_NEW(job, owner, uint64_t *, count);
    const aligner places = start_aligning(job, rows, lifter->result, image);
    for (size_t i = 0; i < count; i++) {
        if (!(rows[i] = align(job, rows, &places, i))) {
            f4_release(rows);
            return NULL;
        }
        if (lifter->liftings[i].coefficients)
            f4_release(rows[i]);
        else
            f4_lifting_seal(&lifter->liftings[i], rows[i], image->characteristic->word);
    }
    return rows;
}

bool f4_lifter_take(f4_lifter *lifter, uint64_t **rows, uint64_t prime)
{
    if (!rows)
        return false;
    for (size_t i = lifter->done; i < lifter->result->count; i++)
        if (!lifter->liftings[i].coefficients)
            f4_lifting_add(lifter->job, &lifter->liftings[i], rows[i], lifter->prime_count);
    F4_PUSH(lifter->job, lifter, lifter->primes, lifter->prime_count) = prime;
    f4_release(rows);
    return true;
}

bool f4_lifter_add(f4_lifter *lifter, const f4_basis *image)
{
    return f4_lifter_take(lifter, f4_lifter_align(lifter, lifter->job, lifter, image),
                          image->characteristic->word);
}

typedef struct finishing {
    f4_lifter *lifter;
    const f4_moduli *moduli;
} finishing;

static void finish_one(f4_job *job, void *scope, void *data, size_t index)
{
    const finishing *work = data;
    f4_lifting *lifting = &work->lifter->liftings[work->lifter->done + index];
    if (!lifting->coefficients)
        f4_lifting_finish(lifting, f4_combiner_new(job, scope, work->moduli), work->lifter->margin);
}

/* Later polynomials tend to need more primes, so guessing stops at the first that fails. */
bool f4_lifter_advance(f4_lifter *lifter)
{
    f4_job *job = lifter->job;
    const size_t count = lifter->result->count;
    if (lifter->prime_count == 0)
        return false;
    f4_moduli *moduli = f4_moduli_new(job, lifter, lifter->primes, lifter->prime_count);
    f4_combiner *combiner = f4_combiner_new(job, moduli, moduli);
    size_t end = lifter->done;
    for (const fmpz *hint = lifter->denominator + end; end < count;
         hint = lifter->liftings[end++].denominator) {
        f4_lifting *lifting = &lifter->liftings[end];
        if (!lifting->coefficients && !f4_lifting_guess(lifting, combiner, hint, lifter->margin))
            break;
    }
    f4_parallel(job, end - lifter->done, finish_one, &(finishing){lifter, moduli});
    for (; lifter->done < count && lifter->liftings[lifter->done].coefficients; lifter->done++)
        lifter->result->polynomials[lifter->done].coefficients =
            lifter->liftings[lifter->done].coefficients;
    f4_release(moduli);
    return lifter->done == count;
}

void f4_lifter_find_culprits(f4_lifter *lifter, fmpz *culprits)
{
    f4_moduli *moduli = f4_moduli_new(lifter->job, lifter, lifter->primes, lifter->prime_count);
    f4_combiner *combiner = f4_combiner_new(lifter->job, moduli, moduli);
    fmpz *value = f4_new_integers(lifter->job, moduli, 1);
    const fmpz one = 1;
    f4_lifting_probe(&lifter->liftings[lifter->done], combiner, value, &one);
    f4_find_culprits(combiner, culprits, value, lifter->margin);
    f4_release(moduli);
}

bool f4_lifter_agrees(const f4_lifter *lifter, f4_job *job, void *owner, const f4_basis *image)
{
    const f4_basis *result = lifter->result;
    const f4_field field = f4_field_of(image->characteristic, F4_CPU_PORTABLE);
    const aligner places = start_aligning(job, owner, result, image);
    bool agrees = image->count == result->count;
    for (size_t i = 0; i < result->count && agrees; i++) {
        const uint64_t *row = align(job, owner, &places, i);
        const fmpq *coefficients = result->polynomials[i].coefficients;
        agrees = row != NULL;
        for (size_t j = 0; j < result->polynomials[i].length && agrees; j++) {
            agrees = fmpz_fdiv_ui(fmpq_numref(&coefficients[j]), field.prime) ==
                     f4_multiply(&field, row[j],
                                 fmpz_fdiv_ui(fmpq_denref(&coefficients[j]), field.prime));
            f4_tick(job, 32 + f4_rational_bytes(&coefficients[j]));
        }
        f4_release(row);
    }
    return agrees;
}
