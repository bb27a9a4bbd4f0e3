#include "base/threads.h"
#include "text/decimal.h"
#include "text/text.h"

/* A thread prints about PIECE bytes at a time. It remembers the digits of up to RECENT denominators
 * of at least LONG_NUMBER limbs. */
enum { PIECE = 1 << 19, RECENT = 256, LONG_NUMBER = 8 };

typedef struct spelling {
    size_t offset;
    size_t size; /* plus one; 0 until the monomial is first met */
    size_t stem; /* what comes before a generator */
} spelling;

/* Where the digits of one stand in the output. */
typedef struct denominator {
    const fmpz *value;
    size_t offset;
    size_t size;
} denominator;

/* Each monomial is spelled out once, with a '*' before every variable. */
typedef struct printer {
    const f4_basis *basis;
    f4_buffer out;
    f4_buffer spelled;
    spelling *spellings;
    denominator *recent; /* NULL until one is long */
} printer;

static void put_character(f4_buffer *out, char character)
{
    *f4_buffer_room(out, 1) = character;
    out->size++;
}

/* The terms of a polynomial have few different ones. */
static void put_denominator(printer *self, const fmpz *value)
{
    f4_buffer *out = &self->out;
    if (fmpz_size(value) < LONG_NUMBER) {
        f4_put_magnitude(out, value);
        return;
    }
    if (!self->recent)
        self->recent = F4_ZEROED(out->job, self->spellings, denominator, RECENT);
    denominator *known =
        &self->recent[f4_mix(mpz_getlimbn(COEFF_TO_PTR(*value), (mp_size_t)fmpz_size(value) - 1)) %
                      RECENT];
    if (known->value && fmpz_equal(known->value, value)) {
        char *room = f4_buffer_room(out, known->size);
        memcpy(room, out->bytes + known->offset, known->size);
        out->size += known->size;
    } else {
        const size_t offset = out->size;
        f4_put_magnitude(out, value);
        *known = (denominator){value, offset, out->size - offset};
    }
}

static spelling spell(printer *self, uint32_t monomial)
{
    spelling *known = &self->spellings[monomial];
    if (known->size)
        return *known;
    const f4_ring *ring = self->basis->ring;
    const f4_table *table = self->basis->table;
    known->offset = self->spelled.size;
    for (size_t i = 0; i < ring->variable_count; i++) {
        const uint32_t exponent = f4_exponent(table->layout, f4_monomial(table, monomial), i);
        known->stem = self->spelled.size - known->offset;
        if (exponent) {
            put_character(&self->spelled, '*');
            f4_buffer_append(&self->spelled, ring->names[i], strlen(ring->names[i]));
        }
        if (exponent > 1) {
            put_character(&self->spelled, '^');
            f4_put_word(&self->spelled, exponent);
        }
    }
    known->size = self->spelled.size - known->offset + 1;
    f4_tick(self->out.job, ring->variable_count);
    return *known;
}

static void put_term(printer *self, const f4_term *term, spelling monomial, bool is_first)
{
    f4_buffer *out = &self->out;
    const f4_field *field = term->field;
    const bool is_rational = !f4_is_finite(field);
    const fmpq *rational = term->value;
    const bool is_negative = is_rational && fmpq_sgn(rational) < 0;
    if (is_negative || !is_first)
        put_character(out, is_negative ? '-' : '+');

    const bool is_whole = !is_rational || fmpz_is_one(fmpq_denref(rational));
    const bool is_unit = is_rational ? is_whole && fmpz_is_pm1(fmpq_numref(rational))
                                     : f4_value_is_one(field, term->value);
    const size_t hidden = is_unit && monomial.size > 1;
    if (!hidden && is_rational)
        f4_put_magnitude(out, fmpq_numref(rational));
    else if (!hidden && f4_is_wide(field))
        f4_put_limbs(out, term->value, f4_words_per_value(field));
    else if (!hidden)
        f4_put_word(out, f4_value_word(field, term->value));
    if (!is_whole) {
        put_character(out, '/');
        put_denominator(self, fmpq_denref(rational));
    }
    if (monomial.size > 1)
        f4_buffer_append(out, self->spelled.bytes + monomial.offset + hidden,
                         monomial.size - 1 - hidden);
    f4_tick(out->job, 16);
}

/* From this term on, all with the same unknowns. Returns whether another follows. */
static bool put_coefficient(printer *self, f4_term *term, spelling first, bool is_first)
{
    f4_buffer_append(&self->out, &"+("[is_first], 2 - is_first);
    bool goes_on = true;
    for (spelling own = first; goes_on && own.stem == first.stem &&
                               !memcmp(self->spelled.bytes + own.offset,
                                       self->spelled.bytes + first.offset, first.stem);) {
        put_term(self, term, (spelling){own.offset + own.stem, own.size - own.stem, 0},
                 own.size == first.size && own.offset == first.offset);
        if ((goes_on = f4_next_term(term)))
            own = spell(self, term->monomial);
    }
    put_character(&self->out, ')');
    f4_buffer_append(&self->out, self->spelled.bytes + first.offset, first.stem);
    return goes_on;
}

static void put_polynomial(printer *self, size_t index)
{
    f4_term term = f4_terms(self->basis, index);
    bool goes_on = f4_next_term(&term);
    if (!goes_on)
        put_character(&self->out, '0');
    for (bool is_first = true; goes_on; is_first = false) {
        const spelling monomial = spell(self, term.monomial);
        if (self->basis->ring->extension && monomial.stem + 1 < monomial.size) {
            goes_on = put_coefficient(self, &term, monomial, is_first);
        } else {
            put_term(self, &term, monomial, is_first);
            goes_on = f4_next_term(&term);
        }
    }
}

static printer new_printer(f4_job *job, void *owner, const f4_basis *basis)
{
    spelling *spellings = F4_ZEROED(job, owner, spelling, basis->table->count);
    const f4_buffer empty = {job, spellings, NULL, 0};
    return (printer){.basis = basis, .out = empty, .spelled = empty, .spellings = spellings};
}

void f4_put_polynomial(f4_buffer *out, const f4_basis *basis, size_t index)
{
    printer self = new_printer(out->job, out->owner, basis);
    self.out = *out;
    put_polynomial(&self, index);
    *out = self.out;
    f4_release(self.spellings);
}

static void put_header(f4_buffer *out, const f4_basis *basis)
{
    const size_t count = basis->ring->variable_count - (basis->ring->extension != NULL);
    for (size_t i = 0; i < count; i++)
        f4_buffer_format(out, "%s%c", basis->ring->names[i], i + 1 < count ? ',' : '\n');
    f4_buffer_format(out, "%s", f4_field_name(basis));
    f4_buffer_append(out, "\n0\n", basis->count || f4_has_conditions(basis) ? 1 : 3);
}

/* They come before the equations. */
static void put_conditions(f4_buffer *out, const f4_basis *basis)
{
    static const char *const relations[] = {
        [F4_NONZERO] = "!=", [F4_POSITIVE] = ">", [F4_NONNEGATIVE] = ">="};
    for (size_t r = 0; r < F4_RELATION_COUNT; r++) {
        for (size_t i = 0; basis->conditions[r] && i < basis->conditions[r]->count; i++) {
            f4_put_polynomial(out, basis->conditions[r], i);
            f4_buffer_format(out, " %s 0,\n", relations[r]);
        }
    }
}

/* Polynomials [first, end), printed by one thread. */
typedef struct share {
    printer printer;
    size_t first;
    size_t end;
} share;

static void print_share(f4_job *job, F4_UNUSED void *scope, void *data, size_t index)
{
    share *own = (share *)data + index;
    own->printer.out.job = own->printer.spelled.job = job;
    f4_release(own->printer.recent);
    own->printer.recent = NULL;
    for (size_t i = own->first; i < own->end; i++) {
        put_polynomial(&own->printer, i);
        if (i + 1 < own->printer.basis->count)
            put_character(&own->printer.out, ',');
        put_character(&own->printer.out, '\n');
    }
}

static size_t estimate_size(const f4_basis *basis, size_t index)
{
    enum { TYPICAL_TERM = 24 };
    const f4_polynomial *polynomial = &basis->polynomials[index];
    size_t each = TYPICAL_TERM;
    if (!f4_is_finite(basis->field) && polynomial->length)
        each +=
            2 * f4_rational_bytes((const fmpq *)polynomial->coefficients + polynomial->length / 2);
    return ((size_t)polynomial->length + 1) * each;
}

static void flush(f4_job *job, f4_buffer *out, f4_write_function *write, void *user)
{
    if (out->size && write(user, out->bytes, out->size) != 0)
        f4_fail(job, F4_IO, "the writer failed");
    out->size = 0;
}

void f4_write_text(f4_job *job, void *owner, f4_write_function *write, void *user,
                   const f4_basis *basis)
{
    share *shares = F4_ZEROED(job, owner, share, f4_thread_count(job));
    f4_buffer header = {job, shares, NULL, 0};
    put_header(&header, basis);
    put_conditions(&header, basis);
    flush(job, &header, write, user);

    for (size_t next = 0; next < basis->count;) {
        size_t used = 0;
        for (; used < f4_thread_count(job) && next < basis->count; used++) {
            share *own = &shares[used];
            if (!own->printer.basis)
                own->printer = new_printer(job, shares, basis);
            own->first = next;
            for (size_t size = 0; size < PIECE && next < basis->count; next++)
                size += estimate_size(basis, next);
            own->end = next;
        }
        f4_parallel(job, used, print_share, shares);
        for (size_t i = 0; i < used; i++)
            flush(job, &shares[i].printer.out, write, user);
    }
    if (basis->certainty == F4_UNCHECKED)
        f4_buffer_format(&header, F4_UNCHECKED_MARK "\n");
    if (basis->is_truncated)
        f4_buffer_format(&header, F4_TRUNCATION_MARK "\n");
    flush(job, &header, write, user);
    f4_release(shares);
}
