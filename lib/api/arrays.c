/* Polynomials to and from flat arrays, whose coefficients are words or GMP's rationals. */
#include <f4/gmp.h>

#include "api/context.h"
#include "poly/builder.h"
#include "text/text.h"

typedef struct arrays {
    size_t count;
    const size_t *lengths;
    const uint32_t *exponents;
    const uint64_t *words; /* at least one of these two is NULL */
    mpq_srcptr rationals;
} arrays;

static void require_words(f4_job *job, const f4_field *field)
{
    if (!f4_has_word_values(field))
        f4_fail(job, F4_INVALID, "%s do not fit words: use text, or the functions of f4/gmp.h",
                f4_is_finite(field) ? "coefficients modulo a prime above 2^64"
                                    : "rational coefficients");
}

static void get_rational(f4_job *job, fmpq *scalar, mpq_srcptr value, size_t term)
{
    if (mpz_sgn(mpq_denref(value)) == 0)
        f4_fail(job, F4_INVALID, "the denominator of coefficient %zu is zero", term + 1);
    fmpz_set_mpz(fmpq_numref(scalar), mpq_numref(value));
    fmpz_set_mpz(fmpq_denref(scalar), mpq_denref(value));
    fmpq_canonicalise(scalar);
    f4_tick(job, 32 * f4_rational_bytes(scalar));
}

static void put_rational(mpq_ptr value, const f4_term *term)
{
    fmpq_t scalar;
    fmpq_init(scalar);
    f4_term_scalar(term, scalar);
    fmpq_get_mpq(value, scalar);
    fmpq_clear(scalar);
}

static void add_term(f4_builder *builder, const arrays *given, size_t polynomial, size_t term)
{
    f4_job *job = builder->job;
    const size_t variables = builder->basis->ring->variable_count;
    const f4_field *field = builder->basis->field;
    if (!given->exponents || !(given->words || given->rationals))
        f4_fail(job, F4_INVALID, "there are terms, but `exponents` or `coefficients` is NULL");
    const uint32_t *exponents = given->exponents + term * variables;
    for (size_t i = 0; i < variables; i++)
        if (exponents[i] > F4_MAX_EXPONENT)
            f4_fail(job, F4_INVALID, "polynomial %zu has the exponent %u, above the limit of %d",
                    polynomial + 1, exponents[i], F4_MAX_EXPONENT);
    fmpq *scalar = f4_builder_term(builder, exponents);
    if (given->words)
        f4_scalar_set_word(scalar, given->words[term]);
    else
        get_rational(job, scalar, given->rationals + term, term);
    if (!f4_scalar_reduce(scalar, field))
        f4_fail(job, F4_INVALID, "a denominator in polynomial %zu vanishes modulo %s",
                polynomial + 1, field->digits);
}

static f4_basis *from_arrays(f4_job *job, void *owner, const f4_ring *ring, const f4_field *field,
                             const arrays *given)
{
    if (given->count && !given->lengths)
        f4_fail(job, F4_INVALID, "there are polynomials, but `lengths` is NULL");
    f4_builder builder = f4_builder_start(job, owner, ring, field);
    for (size_t i = 0, term = 0; i < given->count; i++) {
        for (size_t j = 0; j < given->lengths[i]; j++)
            add_term(&builder, given, i, term++);
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}

/* Any of the arrays may be NULL. */
static void to_arrays(f4_job *job, size_t *lengths, uint32_t *exponents, uint64_t *words,
                      mpq_ptr rationals, const f4_basis *basis)
{
    const size_t variables = basis->ring->variable_count;
    for (size_t i = 0, index = 0; i < basis->count; i++) {
        const size_t first = index;
        for (f4_term term = f4_terms(basis, i); f4_next_term(&term); index++) {
            if (exponents)
                f4_table_unpack(basis->table, exponents + index * variables, term.monomial);
            if (words)
                words[index] = f4_value_word(term.field, term.value);
            if (rationals)
                put_rational(rationals + index, &term);
            f4_tick(job, 8 + variables);
        }
        if (lengths)
            lengths[i] = index - first;
    }
}

f4_status f4_basis_new(f4_ctx *ctx, f4_basis **system, size_t variable_count,
                       const char *const *names, const char *order, uint64_t characteristic,
                       size_t count, const size_t *lengths, const uint32_t *exponents,
                       const uint64_t *coefficients)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, system);
    const f4_field *field = f4_checked_field(job, scope, characteristic);
    require_words(job, field);
    const f4_ring *ring = f4_ring_new(job, scope, variable_count, names, order);
    const arrays given = {count, lengths, exponents, coefficients, NULL};
    return F4_HAND_OUT(ctx, system, from_arrays(job, scope, ring, field, &given));
}

f4_status f4_basis_new_mpq(f4_ctx *ctx, f4_basis **system, size_t variable_count,
                           const char *const *names, const char *order, uint64_t characteristic,
                           size_t count, const size_t *lengths, const uint32_t *exponents,
                           mpq_srcptr coefficients)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, system);
    const f4_ring *ring = f4_ring_new(job, scope, variable_count, names, order);
    const f4_field *field = f4_checked_field(job, scope, characteristic);
    const arrays given = {count, lengths, exponents, NULL, coefficients};
    return F4_HAND_OUT(ctx, system, from_arrays(job, scope, ring, field, &given));
}

f4_status f4_basis_new_mpq_over(f4_ctx *ctx, f4_basis **system, size_t variable_count,
                                const char *const *names, const char *order,
                                const char *characteristic, size_t count, const size_t *lengths,
                                const uint32_t *exponents, mpq_srcptr coefficients)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, system);
    F4_REQUIRE(characteristic);
    const f4_named_field field =
        f4_read_characteristic(job, scope, characteristic, (f4_named_field){0});
    const f4_ring *ring =
        f4_ring_new(job, scope, variable_count, names, field.extension ? NULL : order);
    if (field.extension) {
        if (variable_count < 2 ||
            (names && strcmp(ring->names[variable_count - 1], field.extension->generator) != 0))
            f4_fail(job, F4_INVALID,
                    "the generator '%.100s' must follow the variables, as the last one",
                    field.extension->generator);
        ring =
            f4_extended_ring(job, scope, variable_count - 1, ring->names, order, field.extension);
    }
    const arrays given = {count, lengths, exponents, NULL, coefficients};
    return F4_HAND_OUT(ctx, system, from_arrays(job, scope, ring, field.base, &given));
}

f4_status f4_basis_export(f4_ctx *ctx, size_t *lengths, uint32_t *exponents, uint64_t *coefficients,
                          const f4_basis *basis)
{
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(basis);
    if (coefficients)
        require_words(job, basis->field);
    to_arrays(job, lengths, exponents, coefficients, NULL, basis);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_basis_export_mpq(f4_ctx *ctx, size_t *lengths, uint32_t *exponents,
                              mpq_ptr coefficients, const f4_basis *basis)
{
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(basis);
    to_arrays(job, lengths, exponents, NULL, coefficients, basis);
    return f4_leave(ctx, F4_OK);
}
