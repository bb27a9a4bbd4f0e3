#include "rational/lifter.h"

#include "base/threads.h"
#include "poly/pattern.h"
#include "rational/lattice.h"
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
    f4_basis *result = self->result = f4_pattern_of(job, self, pattern);
    result->is_truncated = pattern->is_truncated;
    result->certainty = F4_PROBABLE;
    for (size_t i = 0; i < pattern->count; i++)
        self->liftings[i] = (f4_lifting){.owner = f4_scope(job, result),
                                         .length = result->polynomials[i].length,
                                         .denominator = self->denominator + 1 + i};
    return self;
}

/* The residues, with room for a probe; NULL if they do not fit the pattern. */
static uint64_t *align(f4_job *job, void *owner, const f4_aligner *places, const f4_basis *image,
                       size_t index)
{
    const size_t length = places->pattern->polynomials[index].length;
    uint64_t *row = F4_ZEROED(job, owner, uint64_t, length + 1);
    f4_tick(job, 64 + 4 * length);
    return f4_align_tail(places, row, sizeof *row, image, index) ? row : NULL;
}

uint64_t **f4_lifter_align(const f4_lifter *lifter, f4_job *job, void *owner, const f4_basis *image)
{
    const size_t count = lifter->result->count;
    if (image->count != count)
        return NULL;
    uint64_t **rows = F4_NEW(job, owner, uint64_t *, count);
    const f4_aligner places = f4_aligner_start(job, rows, lifter->result, image->table);
    for (size_t i = 0; i < count; i++) {
        if (lifter->liftings[i].coefficients)
            continue;
        if (!(rows[i] = align(job, rows, &places, image, i))) {
            f4_release(rows);
            return NULL;
        }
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

static bool guess(f4_lifter *lifter, f4_lifting *lifting, f4_combiner *combiner, const fmpz *hint)
{
    /* In nanoseconds; the search cannot be cancelled. */
    enum { LONGEST_SEARCH = 40000000 };
    if (f4_lifting_guess(lifting, combiner, hint, lifter->margin))
        return true;
    const uint64_t cost = f4_lattice_nanoseconds(combiner->moduli->bits);
    if (cost > F4_MIN(lifter->patience, (uint64_t)LONGEST_SEARCH))
        return false;
    lifter->patience -= cost;
    return f4_lifting_guess_by_lattice(lifting, combiner, lifter->margin);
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
        if (!lifting->coefficients && !guess(lifter, lifting, combiner, hint))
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
    const f4_aligner places = f4_aligner_start(job, owner, result, image->table);
    bool agrees = image->count == result->count;
    for (size_t i = 0; i < result->count && agrees; i++) {
        const uint64_t *row = align(job, owner, &places, image, i);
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
