/* Text and bases, for tests below the API. */
#ifndef F4_TESTS_SPELLING_H
#define F4_TESTS_SPELLING_H

#include "support/harness.h"
#include "text/text.h"

/* Text in the making. It must stay in place. */
typedef struct draft {
    FILE *stream;
    char *text;
    size_t size;
} draft;

/* Writes the variables x1, x2, ... and the characteristic. */
static inline FILE *start_draft(draft *self, size_t variables, const f4_field *field)
{
    self->stream = open_memstream(&self->text, &self->size);
    assert_non_null(self->stream);
    for (size_t v = 1; v <= variables; v++)
        fprintf(self->stream, "x%zu%c", v, v < variables ? ',' : '\n');
    fprintf(self->stream, "%s\n", field->digits);
    return self->stream;
}

static inline f4_basis *read_draft(f4_job *job, void *owner, draft *self, const f4_field *field,
                                   const char *order)
{
    fclose(self->stream);
    f4_basis *basis =
        f4_read_text(job, owner, self->text, self->size, order, (f4_named_field){field, NULL});
    free(self->text);
    return basis;
}

/* Each polynomial and a comma. */
static inline const char *spell(f4_job *job, void *owner, const f4_basis *basis)
{
    assert_non_null(basis);
    f4_buffer text = {job, owner, NULL, 0};
    for (size_t i = 0; basis && i < basis->count; i++) {
        f4_put_polynomial(&text, basis, i);
        f4_buffer_append(&text, ",", 1);
    }
    f4_buffer_append(&text, "", 1);
    return text.bytes;
}

static inline void assert_spelled_alike(f4_job *job, void *owner, const f4_basis *basis,
                                        const f4_basis *expected)
{
    assert_string_equal(spell(job, owner, basis), spell(job, owner, expected));
}

/* One of the edge primes, or now and then a wide one, with 2, 3 and 5 as often as not. */
static inline const f4_field *any_field(f4_job *job, void *holder)
{
    static const char *const wide[] = {"2^64+13", "2^127-1", "2^255-19"};
    const size_t kind = between(&job->random, 0, 7);
    if (kind == 0)
        return f4_read_characteristic(job, holder, wide[between(&job->random, 0, 2)],
                                      (f4_named_field){0})
            .base;
    return f4_word_field(job, holder,
                         kind < 5 ? edge_primes[kind % 3] : any_edge_prime(&job->random));
}

static inline void draw_residue(fmpz *residue, f4_random *random, const f4_field *field)
{
    fmpz_zero(residue);
    for (unsigned bits = 0; bits < field->bits + 32; bits += 64) {
        fmpz_mul_2exp(residue, residue, 64);
        fmpz_add_ui(residue, residue, f4_random_word(random));
    }
    fmpz_mod(residue, residue, &field->characteristic);
}

#endif
