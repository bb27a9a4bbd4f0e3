/* Bases over an extension, or over its image modulo a prime.
 *
 * There the minimal polynomial is a product of distinct irreducible factors: of one, unless it is
 * that of a number field. Each factor makes a finite field, in which the engine runs on true
 * values. The Chinese remainder theorem joins the results. */
#include "route/route.h"

#include "engine/engine.h"
#include "poly/builder.h"
#include "poly/pattern.h"

/* A block. */
typedef struct factoring {
    nmod_poly_t minimal;
    nmod_poly_t first, second;
    nmod_poly_factor_t factors;
} factoring;

static void clear_factoring(void *block, F4_UNUSED size_t size)
{
    factoring *self = block;
    nmod_poly_clear(self->minimal);
    nmod_poly_clear(self->first);
    nmod_poly_clear(self->second);
    nmod_poly_factor_clear(self->factors);
}

static factoring *factor(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_extension *extension = system->ring->extension;
    const nmod_t modulus = system->field->modulus;
    factoring *self = F4_NEW(job, owner, factoring, 1);
    nmod_poly_init(self->minimal, modulus.n);
    nmod_poly_init(self->first, modulus.n);
    nmod_poly_init(self->second, modulus.n);
    nmod_poly_factor_init(self->factors);
    f4_set_finalizer(self, clear_factoring);
    const bool suits = f4_reduce_minimal(self->minimal, extension);
    if (f4_is_finite(extension->base))
        nmod_poly_factor_insert(self->factors, self->minimal, 1);
    else if (suits && nmod_poly_is_squarefree(self->minimal))
        nmod_poly_factor(self->factors, self->minimal);
    else
        f4_fail(job, F4_MISMATCH, "the prime does not suit the minimal polynomial");
    return self;
}

static f4_basis *embed(f4_job *job, void *owner, const f4_basis *system,
                       const nmod_poly_struct *minimal)
{
    const size_t degree = system->ring->extension->degree;
    const bool is_linear = minimal->length == 2;
    const f4_field *field = is_linear ? system->field : f4_extension_field(job, owner, minimal);
    f4_builder builder =
        f4_builder_start(job, owner, f4_unknowns_ring(job, owner, system->ring), field);
    uint32_t *exponents = F4_NEW(job, builder.sum, uint32_t, system->ring->variable_count);
    void *powers = f4_row_new(job, builder.sum, field, degree);
    fmpz *name = f4_new_integers(job, builder.sum, 1);
    f4_value value;
    fmpz_set_ui(name, is_linear ? nmod_neg(minimal->coeffs[0], minimal->mod) : field->prime);
    f4_value_from_integer(field, &value, name);
    f4_value_set_word(field, powers, 1);
    for (size_t k = 1; k < degree; k++)
        f4_value_multiply(field, f4_at(field, powers, k), f4_at(field, powers, k - 1), &value);
    for (size_t i = 0; i < system->count; i++) {
        for (f4_term term = f4_terms(system, i); f4_next_term(&term);
             f4_tick(job, degree * degree)) {
            f4_table_unpack(system->table, exponents, term.monomial);
            f4_value_set_word(field, &value, f4_value_word(term.field, term.value));
            f4_value_multiply(field, &value, &value,
                              f4_at(field, powers, exponents[system->ring->variable_count - 1]));
            f4_scalar_set_value(f4_builder_term(&builder, exponents), &value, field);
        }
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}

f4_basis *f4_embedded(f4_job *job, void *owner, const f4_basis *system)
{
    return embed(job, owner, system, factor(job, owner, system)->factors->p);
}

/* Column c is the polynomial that has coordinate c, of all factors in turn, as its only one. The
 * rows go by decreasing power. */
static void *joining_matrix(f4_job *job, factoring *self, const f4_field *field)
{
    const size_t degree = (size_t)self->minimal->length - 1;
    void *matrix = f4_row_new(job, self, field, degree * degree);
    for (size_t f = 0, column = 0; f < (size_t)self->factors->num; f++) {
        const nmod_poly_struct *own = &self->factors->p[f];
        nmod_poly_div(self->first, self->minimal, own);
        nmod_poly_rem(self->second, self->first, own);
        if (own->length == 2)
            nmod_poly_set_coeff_ui(self->second, 0,
                                   n_invmod(self->second->coeffs[0], field->prime));
        else
            nmod_poly_invmod(self->second, self->second, own);
        nmod_poly_mul(self->first, self->first, self->second);
        for (slong j = 1; j < own->length; j++, column++) {
            for (size_t k = 0; k < degree; k++)
                f4_value_set_word(field, f4_at(field, matrix, (degree - 1 - k) * degree + column),
                                  nmod_poly_get_coeff_ui(self->first, (slong)k));
            nmod_poly_shift_left(self->first, self->first, 1);
            nmod_poly_rem(self->first, self->first, self->minimal);
        }
    }
    return matrix;
}

typedef struct joining {
    f4_job *job;
    f4_basis *result;
    f4_table *table;
    const f4_basis *pattern;
    uint32_t *numbers; /* per monomial of the pattern: that of its last multiple, plus one */
    uint32_t *exponents;
} joining;

/* A monomial times the powers of the generator, decreasing, have consecutive numbers. Returns the
 * first. */
static uint32_t first_multiple(const joining *self, uint32_t monomial)
{
    const f4_ring *ring = self->result->ring;
    const uint32_t degree = (uint32_t)ring->extension->degree;
    for (uint32_t k = self->numbers[monomial] ? 0 : degree; k-- > 0;) {
        f4_table_unpack(self->pattern->table, self->exponents, monomial);
        self->exponents[ring->variable_count - 1] = k;
        self->numbers[monomial] =
            1 + f4_table_insert_exponents(self->job, self->table, self->exponents);
    }
    return self->numbers[monomial] - degree;
}

/* Writes a part's coordinates from place `first` of each term on, decreasing if they are all. */
static void write_coordinates(f4_job *job, const f4_field *field, void *row, size_t degree,
                              size_t first, const f4_aligner *aligner, const f4_basis *part,
                              size_t index)
{
    const size_t length = aligner->pattern->polynomials[index].length;
    const f4_field *own = part->field;
    void *values = f4_row_zeroed(job, row, own, length);
    if (!f4_align_tail(aligner, values, part, index))
        f4_fail(job, F4_MISMATCH, "the embeddings of the field give different bases");
    for (size_t j = 0; j < length; j++)
        for (size_t k = 0; k < own->degree; k++)
            f4_value_set_word(
                field,
                f4_at(field, row,
                      j * degree + (own->degree == degree ? degree - 1 - k : first + k)),
                f4_value_coordinate(own, f4_at(own, values, j), k));
    f4_release(values);
}

static f4_basis *join(f4_job *job, void *owner, factoring *factors, const f4_basis *system,
                      f4_basis *const *parts)
{
    const size_t count = (size_t)factors->factors->num;
    const size_t degree = system->ring->extension->degree;
    const f4_field *field = system->field;
    const f4_basis *pattern = f4_pattern_of(job, factors, parts[0]);
    const char *order = pattern->ring->order->name;
    const f4_ring *ring = strcmp(order, system->ring->order_name) == 0
                              ? system->ring
                              : f4_ring_reordered(job, factors, system->ring, order);
    f4_table *table = f4_shared_table(job, factors, ring, F4_NARROWEST_FIELD);
    f4_basis *result = f4_basis_shell(job, owner, ring, table, field, pattern->count);
    const joining self = {job,
                          result,
                          table,
                          pattern,
                          F4_ZEROED(job, factors, uint32_t, pattern->table->count),
                          F4_NEW(job, factors, uint32_t, ring->variable_count)};
    const void *matrix = count > 1 ? joining_matrix(job, factors, field) : NULL;
    void *spare = f4_row_new(job, factors, field, degree);
    f4_aligner *aligners = F4_NEW(job, factors, f4_aligner, count);
    result->certainty = F4_PROVED;
    result->is_truncated = parts[0]->is_truncated;
    for (size_t f = 0; f < count; f++) {
        if (parts[f]->count != pattern->count)
            f4_fail(job, F4_MISMATCH, "the embeddings of the field give different bases");
        aligners[f] = f4_aligner_start(job, factors, pattern, parts[f]->table);
        result->certainty = F4_MIN(result->certainty, parts[f]->certainty);
    }
    for (size_t i = 0; i < pattern->count; i++) {
        const f4_polynomial *own = &pattern->polynomials[i];
        const size_t length = own->length * degree;
        if (length >= F4_NONE)
            f4_fail(job, F4_LIMIT, "a polynomial has 2^32 terms or more");
        uint32_t *monomials = F4_NEW(job, result, uint32_t, length);
        void *row = f4_row_new(job, result, field, length);
        for (size_t f = 0, first = 0; f < count; first += parts[f++]->field->degree)
            write_coordinates(job, field, row, degree, first, &aligners[f], parts[f], i);
        for (size_t j = 0; j < own->length; j++, f4_tick(job, degree * (4 + count))) {
            const uint32_t first = first_multiple(&self, own->monomials[j]);
            if (matrix)
                f4_row_copy(field, spare, f4_at(field, row, j * degree), degree);
            for (size_t k = 0; k < degree; k++) {
                monomials[j * degree + k] = first + (uint32_t)k;
                if (matrix)
                    f4_dot(field, f4_at(field, row, j * degree + k),
                           f4_at(field, matrix, k * degree), spare, degree);
            }
        }
        result->polynomials[i] =
            (f4_polynomial){first_multiple(&self, own->lead) + (uint32_t)degree - 1,
                            (uint32_t)length, monomials, row};
    }
    return result;
}

f4_basis *f4_basis_by_embeddings(f4_job *job, void *owner, const f4_basis *system,
                                 f4_strategy strategy, const f4_trace *known, f4_trace **learned)
{
    factoring *self = factor(job, owner, system);
    const size_t count = (size_t)self->factors->num;
    f4_basis **parts = F4_NEW(job, self, f4_basis *, count);
    f4_trace *trace = NULL;
    for (size_t f = 0; f < count; f++, known = known ? known : trace) {
        const f4_basis *image = embed(job, self, system, &self->factors->p[f]);
        f4_trace **wanted = learned || count > 1 ? &trace : NULL;
        parts[f] = known ? f4_modular_replay(job, self, known, image, strategy.goal.certainty)
                   : strategy.is_tagged ? f4_engine_basis(job, self, image, strategy, wanted)
                                        : f4_modular_basis(job, self, image, strategy.goal, wanted);
    }
    f4_basis *result = join(job, owner, self, system, parts);
    if (learned)
        *learned = f4_adopt(owner, trace);
    f4_release(self);
    return result;
}
