/* Reads one polynomial. */
#include "text/parser.h"

enum { MAX_NESTING = 200 };

/* A term so far: scalar * monomial * rest. */
typedef struct f4_partial_term {
    fmpq *scalar;
    uint64_t *monomial;
    f4_fraction rest;
} term;

f4_parser *f4_parser_new(void *owner, f4_lexer *lexer, const f4_ring *ring, f4_table *table,
                         const f4_field *field)
{
    f4_job *job = lexer->job;
    f4_parser *self = F4_NEW(job, owner, f4_parser, 1);
    *self = (f4_parser){.job = job, .lexer = lexer, .ring = ring, .table = table, .field = field};
    self->terms = F4_ZEROED(job, self, term, MAX_NESTING + 1);
    self->number = f4_new_rationals(job, self, 2);
    self->spare = self->number + 1;
    self->monomial = F4_NEW(job, self, uint64_t, table->layout->words);
    return self;
}

static uint64_t take_exponent(f4_lexer *lexer)
{
    const f4_token token = lexer->token;
    if (token.kind == '-')
        f4_lexer_fail(lexer, token.text, "an exponent cannot be negative");
    if (token.kind != F4_TOKEN_NUMBER && token.kind != F4_TOKEN_SUPERSCRIPT)
        f4_lexer_expected(lexer, "a whole number as the exponent");
    if (memchr(token.text, '.', token.size))
        f4_lexer_fail(lexer, token.text, "an exponent must be a whole number");
    if (token.value > F4_MAX_EXPONENT)
        f4_lexer_fail(lexer, token.text, "the exponent is too large: the limit is %d",
                      F4_MAX_EXPONENT);
    f4_lexer_advance(lexer);
    return token.value;
}

static uint64_t parse_exponent(f4_parser *self)
{
    f4_lexer *lexer = self->lexer;
    if (lexer->token.kind != F4_TOKEN_SUPERSCRIPT && !f4_lexer_accept(lexer, '^'))
        return 1;
    const int closing = f4_lexer_accept(lexer, '(') ? ')' : f4_lexer_accept(lexer, '{') ? '}' : 0;
    const uint64_t exponent = take_exponent(lexer);
    if (closing && !f4_lexer_accept(lexer, closing))
        f4_lexer_expected(lexer, "the end of the exponent, which must be a plain number");
    if (lexer->token.kind == '^' || lexer->token.kind == F4_TOKEN_SUPERSCRIPT)
        f4_lexer_fail(lexer, lexer->token.text, "a power of a power needs parentheses");
    return exponent;
}

static void apply_scalar(f4_parser *self, term *product, fmpq *scalar, bool divides,
                         const char *place)
{
    if (divides && fmpq_is_zero(scalar))
        f4_lexer_fail(self->lexer, place,
                      f4_is_finite(self->field) && !self->ring->extension
                          ? "the denominator is zero modulo %s"
                          : "the denominator is zero",
                      self->field->digits);
    if (divides)
        f4_scalar_invert(scalar, self->field);
    if (fmpq_is_one(product->scalar))
        fmpq_swap(product->scalar, scalar);
    else
        f4_expand_scalar_product(self, product->scalar, product->scalar, scalar);
}

_Noreturn static void refuse_undeclared(const f4_parser *self, f4_token name)
{
    const char *bracket = memchr(name.text, '(', name.size);
    const size_t stem = bracket ? (size_t)(bracket - name.text) : 1;
    const bool has_stem = stem < name.size && f4_ring_find(self->ring, name.text, stem) != F4_NONE;
    if (self->ring->extension && !has_stem)
        f4_lexer_fail(self->lexer, name.text,
                      "'%.*s' is neither a variable of the first line nor the generator '%.100s'",
                      f4_quoted_size(name), name.text, self->ring->extension->generator);
    f4_lexer_fail(self->lexer, name.text, "variable '%.*s' is not declared on the first line%s",
                  f4_quoted_size(name), name.text,
                  !has_stem ? ""
                  : bracket ? "; a number in parentheses is an index, and a product needs '*'"
                            : "; a product needs '*' and a power '^'");
}

/* Uses the factor up. */
static void apply_power(f4_parser *self, term *product, f4_fraction factor, bool divides,
                        const char *place)
{
    f4_table *table = self->table;
    f4_sum *top = factor.top;
    self->place = place;
    const uint64_t exponent = parse_exponent(self);
    if (divides && !factor.count && self->ring->extension &&
        f4_invert_constant(self->job, top, table, self->ring))
        divides = top->count == 0;
    const bool is_scalar =
        top->count == 0 ||
        (!factor.count && f4_is_one(table->layout, f4_monomial(table, top->monomials[0])));
    if (is_scalar) {
        if (top->count == 0)
            fmpq_zero(top->scalars);
        if (exponent != 1)
            f4_expand_scalar_power(self, top->scalars, exponent);
        apply_scalar(self, product, top->scalars, divides, place);
    } else if (exponent == 1 && !divides && !product->rest.top && !product->rest.count) {
        product->rest = factor;
        return;
    } else if (exponent) {
        f4_fraction_apply(self, &product->rest, factor, exponent, divides);
    }
    f4_release(top);
    f4_release(factor.powers);
}

static void parse_variable(f4_parser *self, term *product, bool divides)
{
    const f4_token name = self->lexer->token;
    const uint32_t variable = f4_ring_find(self->ring, name.text, name.size);
    if (variable == F4_NONE)
        refuse_undeclared(self, name);
    f4_lexer_advance(self->lexer);
    const f4_layout *layout = self->table->layout;
    uint64_t *monomial =
        divides ? memset(self->monomial, 0, layout->words * sizeof *monomial) : product->monomial;
    if (!f4_raise(layout, monomial, variable, divides ? 1 : parse_exponent(self)))
        f4_expand_overflow(self);
    if (divides) {
        f4_sum *divisor = f4_sum_new(self->job, self, self->field);
        fmpq_one(
            f4_sum_append(self->job, divisor, f4_table_insert(self->job, self->table, monomial)));
        apply_power(self, product, (f4_fraction){.top = divisor}, true, name.text);
    }
}

static f4_fraction parse_parentheses(f4_parser *self)
{
    f4_lexer *lexer = self->lexer;
    const char *opening = lexer->token.text;
    if (self->depth == MAX_NESTING)
        f4_lexer_fail(lexer, opening, "parentheses are nested more than %d deep", MAX_NESTING);
    f4_lexer_advance(lexer);
    f4_fraction inner = {.top = f4_sum_new(self->job, self, self->field)};
    self->depth++;
    f4_parse_sum(self, &inner, false);
    self->depth--;
    const int next = lexer->token.kind;
    if (next == F4_TOKEN_END || next == ',' || next == ';' ||
        (next != ')' && lexer->token.starts_line))
        f4_lexer_fail(lexer, opening, "this parenthesis is not closed: ')' is missing");
    if (!f4_lexer_accept(lexer, ')'))
        f4_lexer_expected(lexer, "an operator or ')'");
    f4_sum_combine(self->job, inner.top, self->table);
    return inner;
}

static void parse_factor(f4_parser *self, term *product, bool divides)
{
    f4_lexer *lexer = self->lexer;
    bool negated = false;
    for (; lexer->token.kind == '+' || lexer->token.kind == '-'; f4_lexer_advance(lexer))
        negated ^= lexer->token.kind == '-';

    const char *place = self->place = lexer->token.text;
    if (lexer->token.kind == F4_TOKEN_NAME) {
        parse_variable(self, product, divides);
    } else if (lexer->token.kind == F4_TOKEN_NUMBER) {
        f4_read_literal(self, self->number);
        const uint64_t exponent = parse_exponent(self);
        if (exponent != 1)
            f4_expand_scalar_power(self, self->number, exponent);
        apply_scalar(self, product, self->number, divides, place);
    } else if (lexer->token.kind == '(') {
        apply_power(self, product, parse_parentheses(self), divides, place);
    } else {
        f4_lexer_expected(lexer, "a number, a variable or '('");
    }
    if (negated)
        f4_scalar_negate(product->scalar, self->field);
}

static void parse_term(f4_parser *self, f4_fraction *target, bool negated)
{
    f4_lexer *lexer = self->lexer;
    f4_table *table = self->table;
    term *product = &self->terms[self->depth];
    if (!product->scalar) {
        product->scalar = f4_new_rationals(self->job, self, 1);
        product->monomial = F4_NEW(self->job, self, uint64_t, table->layout->words);
    }
    fmpq_one(product->scalar);
    memset(product->monomial, 0, table->layout->words * sizeof *product->monomial);
    product->rest = (f4_fraction){0};

    for (bool divides = false;;) {
        parse_factor(self, product, divides);
        const f4_token next = lexer->token;
        if (divides && next.kind == '/' && next.text[0] == '/' && next.size == 2)
            f4_lexer_fail(lexer, next.text, "'//' after a division needs parentheses");
        divides = f4_lexer_accept(lexer, '/');
        const bool implied = (next.kind == F4_TOKEN_NAME || next.kind == '(') && !next.starts_line;
        self->omitted_signs += implied;
        if (!divides && !implied && !f4_lexer_accept(lexer, '*'))
            break;
    }

    if (negated)
        f4_scalar_negate(product->scalar, self->field);
    if (target->count || product->rest.count)
        f4_fractions_align(self, target, &product->rest);
    f4_release(product->rest.powers);
    if (product->rest.top) {
        f4_expand_multiple(self, target->top, product->scalar, product->monomial,
                           product->rest.top);
        f4_release(product->rest.top);
    } else {
        const uint32_t monomial = f4_table_insert(self->job, table, product->monomial);
        fmpq_swap(f4_sum_append(self->job, target->top, monomial), product->scalar);
    }
    f4_tick(self->job, table->layout->words);
}

/* Each term reads the sign before it. */
void f4_parse_sum(f4_parser *parser, f4_fraction *target, bool negated)
{
    do
        parse_term(parser, target, negated);
    while (parser->lexer->token.kind == '+' || parser->lexer->token.kind == '-');
}
