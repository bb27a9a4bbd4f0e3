#include "rational/reconstruction.h"

#include "base/threads.h"
#include "poly/pattern.h"
#include "rational/lattice.h"
#include "rational/margin.h"
#include "rational/residues.h"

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
        f4_residues_seal(&self->residues[i], rows[i], image->field);
    }
    return rows;
}

bool f4_reconstruction_take(f4_reconstruction *self, void **rows, const f4_field *field)
{
    if (!rows)
        return false;
    for (size_t i = self->done; i < self->result->count; i++)
        if (!self->residues[i].coefficients)
            f4_residues_add(self->job, &self->residues[i], rows[i], self->prime_count);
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

typedef struct finishing {
    f4_reconstruction *list;
    const f4_moduli *moduli;
} finishing;

static void finish_one(f4_job *job, void *scope, void *data, size_t index)
{
    const finishing *work = data;
    f4_residues *each = &work->list->residues[work->list->done + index];
    if (!each->coefficients)
        f4_residues_finish(each, f4_combiner_new(job, scope, work->moduli), work->list->margin);
}

static bool guess(f4_reconstruction *self, f4_residues *each, f4_combiner *combiner,
                  const fmpz *hint)
{
    /* In nanoseconds; the search cannot be cancelled. */
    enum { LONGEST_SEARCH = 40000000 };
    if (f4_residues_guess(each, combiner, hint, self->margin))
        return true;
    const uint64_t cost = f4_lattice_nanoseconds(combiner->moduli->bits);
    if (cost > F4_MIN(self->patience, (uint64_t)LONGEST_SEARCH))
        return false;
    self->patience -= cost;
    return f4_residues_guess_by_lattice(each, combiner, self->margin);
}

/* Later polynomials tend to need more primes, so guessing stops at the first that fails. */
bool f4_reconstruction_advance(f4_reconstruction *self)
{
    f4_job *job = self->job;
    const size_t count = self->result->count;
    if (self->prime_count == 0)
        return false;
    f4_moduli *moduli = f4_moduli_new(job, self, self->fields, self->prime_count);
    f4_combiner *combiner = f4_combiner_new(job, moduli, moduli);
    size_t end = self->done;
    for (const fmpz *hint = self->denominator + end; end < count;
         hint = self->residues[end++].denominator) {
        f4_residues *each = &self->residues[end];
        if (!each->coefficients && !guess(self, each, combiner, hint))
            break;
    }
    f4_parallel(job, end - self->done, finish_one, &(finishing){self, moduli});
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
