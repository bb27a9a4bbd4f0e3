/* Reads the part of a field's name that adjoins a root, as in GF(2)[a]/(a^2+a+1). */
#include "poly/builder.h"
#include "text/parser.h"

enum { MOST_COEFFICIENT_BITS = 1 << 14 };

/* The monic polynomial with these coefficients, ascending, as text. */
static const char *spell(f4_job *job, void *owner, const f4_basis *model, const fmpq *coefficients,
                         size_t degree)
{
    f4_builder builder = f4_builder_start(job, owner, model->ring, model->field);
    fmpq *inverse = f4_new_rationals(job, builder.sum, 1);
    fmpq_set(inverse, &coefficients[degree]);
    f4_scalar_invert(inverse, model->field);
    for (uint32_t k = 0; k <= degree; k++)
        f4_scalar_multiply(f4_builder_term(&builder, &k), &coefficients[k], inverse, model->field);
    f4_builder_end(&builder);
    f4_buffer text = {job, owner, NULL, 0};
    f4_put_polynomial(&text, builder.basis, 0);
    f4_buffer_append(&text, "", 1);
    return text.bytes;
}

/* Sets `factor` to the first irreducible one, and returns its degree. Nothing fails in between. */
static size_t find_factor(fmpq *factor, const fmpq *coefficients, size_t degree,
                          const f4_field *base)
{
    fmpz_poly_t whole;
    fmpz_poly_init2(whole, (slong)degree + 1);
    _fmpq_vec_get_fmpz_vec_fmpz(whole->coeffs, fmpq_numref(factor), coefficients,
                                (slong)degree + 1);
    _fmpz_poly_set_length(whole, (slong)degree + 1);
    if (f4_is_finite(base)) {
        nmod_poly_t image;
        nmod_poly_factor_t factors;
        nmod_poly_init(image, base->prime);
        nmod_poly_factor_init(factors);
        fmpz_poly_get_nmod_poly(image, whole);
        nmod_poly_factor(factors, image);
        fmpz_poly_set_nmod_poly_unsigned(whole, factors->p);
        nmod_poly_factor_clear(factors);
        nmod_poly_clear(image);
    } else {
        fmpz_poly_factor_t factors;
        fmpz_poly_factor_init(factors);
        fmpz_poly_factor(factors, whole);
        fmpz_poly_set(whole, factors->p);
        fmpz_poly_factor_clear(factors);
    }
    const size_t found = (size_t)whole->length - 1;
    for (size_t k = 0; k <= found; k++)
        fmpz_set(fmpq_numref(&factor[k]), &whole->coeffs[k]);
    fmpz_poly_clear(whole);
    return found;
}

static const f4_basis *read_minimal(f4_lexer *lexer, void *owner, const f4_field *base)
{
    f4_job *job = lexer->job;
    f4_lexer_advance(lexer);
    if (lexer->token.kind != F4_TOKEN_NAME)
        f4_lexer_expected(lexer, "the name of the generator");
    f4_buffer name = {job, owner, NULL, 0};
    f4_append_name(&name, lexer->token.text, lexer->token.size);
    const char *place = lexer->token.text;
    f4_lexer_advance(lexer);
    if (!f4_lexer_accept(lexer, ']') || !f4_lexer_accept(lexer, '/'))
        f4_lexer_fail(lexer, place,
                      "expected one generator and its minimal polynomial, as in [i]/(i^2+1)");
    const char *generator = name.bytes;
    f4_builder builder =
        f4_builder_start(job, owner, f4_ring_new(job, owner, 1, &generator, "lex"), base);
    while (builder.table->layout->bits < F4_WIDEST_FIELD)
        f4_table_widen(job, builder.table);
    const char *end = lexer->token.text + strcspn(lexer->token.text, "\r\n");
    f4_lexer line = f4_lexer_within(lexer, lexer->token.text, end);
    for (f4_lexer ahead = line; ahead.token.kind != F4_TOKEN_END; f4_lexer_advance(&ahead))
        if (ahead.token.kind == F4_TOKEN_NAME &&
            f4_ring_find(builder.basis->ring, ahead.token.text, ahead.token.size) == F4_NONE)
            f4_lexer_fail(lexer, ahead.token.text,
                          "the minimal polynomial must be in the generator '%.100s' alone",
                          generator);
    f4_parser *parser = f4_parser_new(owner, &line, builder.basis->ring, builder.table, base);
    f4_fraction minimal = {.top = builder.sum};
    f4_parse_sum(parser, &minimal, false);
    if (f4_lexer_accept(&line, '='))
        f4_parse_sum(parser, &minimal, true);
    if (parser->divisor_count)
        f4_lexer_fail(lexer, lexer->token.text,
                      "the minimal polynomial cannot divide by the generator");
    f4_builder_end(&builder);
    *lexer =
        f4_lexer_within(lexer, line.token.kind == F4_TOKEN_END ? end : line.token.text, lexer->end);
    lexer->token.starts_line = line.token.kind == F4_TOKEN_END;
    return builder.basis;
}

static void check_degree(const f4_lexer *lexer, const char *place, size_t degree, bool is_binary)
{
    const size_t largest = is_binary ? F4_LARGEST_BINARY_EXTENSION : F4_LARGEST_EXTENSION;
    if (degree < 1 || degree > largest)
        f4_lexer_fail(lexer, place,
                      "the minimal polynomial has degree %zu, which must be from 1 to %zu", degree,
                      largest);
}

const f4_extension *f4_read_extension(f4_lexer *lexer, void *holder, const f4_field *base)
{
    f4_job *job = lexer->job;
    const char *place = lexer->token.text;
    if (f4_is_wide(base))
        f4_lexer_fail(lexer, place, "an extension needs a characteristic below 2^64");
    void *scope = f4_scope(job, holder);
    const f4_basis *minimal = read_minimal(lexer, scope, base);
    const size_t degree = f4_polynomial_degree(minimal, 0);
    check_degree(lexer, place, degree, base->prime == 2);

    f4_extension *self = F4_NEW(job, holder, f4_extension, 1);
    fmpq *coefficients = f4_new_rationals(job, self, degree + 1);
    fmpq *factor = f4_new_rationals(job, scope, degree + 2);
    fmpq *inverse = factor + degree + 1;
    for (f4_term term = f4_terms(minimal, 0); f4_next_term(&term);) {
        fmpq *own = &coefficients[f4_exponent(minimal->table->layout,
                                              f4_monomial(minimal->table, term.monomial), 0)];
        f4_term_scalar(&term, own);
        if (own == coefficients + degree) {
            fmpq_set(inverse, own);
            f4_scalar_invert(inverse, base);
        }
        f4_scalar_multiply(own, own, inverse, base);
        if (fmpq_height_bits(own) > MOST_COEFFICIENT_BITS)
            f4_lexer_fail(lexer, place,
                          "the minimal polynomial has a coefficient of more than %d bits",
                          MOST_COEFFICIENT_BITS);
    }
    const size_t found = find_factor(factor, coefficients, degree, base);
    if (found < degree)
        f4_lexer_fail(
            lexer, place,
            "the minimal polynomial is reducible: it has the factor %.300s in characteristic %s",
            spell(job, scope, minimal, factor, found), base->digits);

    const char *generator = minimal->ring->names[0];
    f4_buffer name = {job, self, NULL, 0};
    f4_buffer_format(&name, f4_is_finite(base) ? "GF(%s)" : "QQ", base->digits);
    f4_buffer_format(&name, "[%s]/(%s)", generator,
                     spell(job, scope, minimal, coefficients, degree));
    f4_freeze_rationals(job, coefficients, degree + 1);
    *self = (f4_extension){f4_hold_field(job, self, base), degree, coefficients,
                           F4_COPY(job, self, char, generator, strlen(generator) + 1), name.bytes};
    f4_release(scope);
    f4_share(job, holder, self);
    return self;
}

const char *f4_conway_name(const f4_lexer *lexer, void *owner, const char *place, const fmpz *size,
                           const f4_field *base)
{
    f4_job *job = lexer->job;
    fmpz *prime = f4_new_integers(job, owner, 2);
    slong degree = 1;
    fmpz_set(prime, size);
    for (int power; fmpz_cmp_ui(prime, 1) > 0 && (power = fmpz_is_perfect_power(prime + 1, prime));
         degree *= power)
        fmpz_swap(prime, prime + 1);
    if (degree == 1 || !f4_is_prime_integer(prime))
        return NULL;
    check_degree(lexer, place, (size_t)degree, fmpz_equal_ui(prime, 2));
    if (base && !fmpz_equal(prime, &base->characteristic))
        f4_lexer_fail(lexer, place,
                      "the generator of this field has no meaning in characteristic %s",
                      base->digits);
    ulong *coefficients = F4_NEW(job, prime, ulong, (size_t)degree);
    fq_nmod_ctx_t field;
    if (!fmpz_abs_fits_ui(prime) || !_fq_nmod_ctx_init_conway(field, prime, degree, "a"))
        f4_lexer_fail(lexer, place,
                      "no Conway polynomial of degree %ld is known for this field: name it by a "
                      "minimal polynomial, as in GF(2)[a]/(a^2+a+1)",
                      (long)degree);
    _nmod_vec_set(coefficients, fq_nmod_ctx_modulus(field)->coeffs, degree);
    fq_nmod_ctx_clear(field);
    f4_buffer name = {job, owner, NULL, 0};
    f4_buffer_format(&name, "GF(%lu)[a]/a^%ld", (unsigned long)fmpz_get_ui(prime), (long)degree);
    for (slong k = 0; k < degree; k++)
        f4_buffer_format(&name, "+%lu*a^%ld", (unsigned long)coefficients[k], (long)k);
    return name.bytes;
}
