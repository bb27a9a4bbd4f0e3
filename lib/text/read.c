#include "base/try.h"
#include "poly/builder.h"
#include "text/parser.h"
#include "text/text.h"

typedef struct reader {
    f4_lexer lexer; /* after the two lines of the header */
    void *owner;
    const f4_ring *ring;
    f4_named_field field;
    unsigned bits;
    f4_basis *basis;
} reader;

_Noreturn static void refuse_after_polynomial(const f4_lexer *lexer)
{
    const f4_token token = lexer->token;
    if (token.kind == ')')
        f4_lexer_fail(lexer, token.text, "this parenthesis closes none");
    if (token.starts_line)
        f4_lexer_fail(lexer, token.text,
                      "a comma is missing between polynomials, or an operator within one");
    f4_lexer_expected(lexer, "an operator or a comma");
}

static bool separates_by_semicolons(f4_lexer lexer)
{
    if (!memchr(lexer.token.text, ';', (size_t)(lexer.end - lexer.token.text)))
        return false;
    while (lexer.token.kind != F4_TOKEN_END && !f4_lexer_accept(&lexer, ';'))
        f4_lexer_advance(&lexer);
    return lexer.token.kind != F4_TOKEN_END;
}

static bool ends_list(int kind)
{
    return kind == F4_TOKEN_END || kind == ':';
}

/* A parenthesis opens the list, and not the first factor, if it holds a separator or nothing, and
 * closes at the very end. */
static bool opens_list(f4_lexer lexer)
{
    if (lexer.token.kind != '(')
        return f4_closing_bracket(lexer.token.kind) != 0;
    f4_lexer_advance(&lexer);
    bool is_list = lexer.token.kind == ')';
    for (size_t depth = 1; depth; f4_lexer_advance(&lexer)) {
        const int kind = lexer.token.kind;
        if (kind == F4_TOKEN_END)
            return false;
        is_list |= depth == 1 && (kind == ',' || kind == ';');
        depth = depth + (kind == '(') - (kind == ')');
    }
    f4_lexer_accept(&lexer, ';');
    return is_list && ends_list(lexer.token.kind);
}

/* The lists of a system in the making, on one table. The equations come after the conditions. */
enum { EQUATIONS = F4_RELATION_COUNT };

static void add_to(f4_builder *lists, size_t list, f4_sum *sum)
{
    f4_builder *own = &lists[list];
    f4_basis *system = lists[EQUATIONS].basis;
    if (list != EQUATIONS && !system->conditions[list]) {
        *own = lists[EQUATIONS];
        system->conditions[list] = own->basis =
            f4_basis_shell(own->job, system, system->ring, system->table, system->field, 0);
    }
    own->sum = sum;
    f4_builder_end(own);
}

/* 1 for the two that say "greater", -1 for those that say "less", and otherwise 0. */
static int direction_of(int kind)
{
    return (kind == '>' || kind == F4_TOKEN_AT_LEAST) - (kind == '<' || kind == F4_TOKEN_AT_MOST);
}

/* In a chain such as 0 < x < 1, the middle is read twice. */
static void read_line(f4_parser *parser, f4_builder *lists)
{
    f4_lexer *lexer = parser->lexer;
    for (;;) {
        f4_fraction difference = {.top = lists[EQUATIONS].sum};
        f4_parse_sum(parser, &difference, false);
        const f4_token relation = lexer->token;
        const int kind = relation.kind;
        const int direction = direction_of(kind);
        if (direction && f4_is_finite(parser->field))
            f4_lexer_fail(lexer, relation.text, "an inequality needs characteristic 0");
        const bool has_right_side = direction || kind == '=' || kind == F4_TOKEN_UNEQUAL;
        if (has_right_side)
            f4_lexer_advance(lexer);
        const f4_lexer middle = *lexer;
        if (has_right_side)
            f4_parse_sum(parser, &difference, true);
        if (direction)
            f4_fraction_sign(parser, &difference);
        for (size_t j = 0; direction < 0 && j < difference.top->count; j++)
            f4_scalar_negate(&difference.top->scalars[j], parser->field);
        f4_release(difference.powers);
        add_to(lists,
               kind == F4_TOKEN_UNEQUAL     ? F4_NONZERO
               : kind == '<' || kind == '>' ? F4_POSITIVE
               : direction                  ? F4_NONNEGATIVE
                                            : EQUATIONS,
               difference.top);
        if (!direction || direction_of(lexer->token.kind) != direction)
            return;
        *lexer = middle;
        f4_lexer next = middle;
        if (f4_lexer_accept(&next, F4_TOKEN_NUMBER) && next.token.kind == F4_TOKEN_NAME &&
            next.token.text > middle.token.text + middle.token.size)
            f4_lexer_fail(lexer, next.token.text,
                          "this could be a product or a second inequality: write '*' or a comma");
    }
}

static void read_polynomials(f4_job *job, void *scope, void *data)
{
    reader *self = data;
    f4_lexer lexer = self->lexer;
    f4_builder builder = f4_builder_start(job, scope, self->ring, self->field.base);
    while (builder.table->layout->bits < self->bits)
        f4_table_widen(job, builder.table);
    f4_parser *parser = f4_parser_new(scope, &lexer, self->ring, builder.table, self->field.base);

    f4_builder lists[EQUATIONS + 1] = {[EQUATIONS] = builder};
    const int closing = opens_list(lexer) ? f4_closing_bracket(lexer.token.kind) : 0;
    if (closing)
        f4_lexer_advance(&lexer);
    while (lexer.token.kind != closing && !ends_list(lexer.token.kind)) {
        read_line(parser, lists);
        const int next = lexer.token.kind;
        if (next == ',' || next == ';')
            f4_lexer_advance(&lexer);
        else if (next != closing && !ends_list(next))
            refuse_after_polynomial(&lexer);
    }
    if (closing && !f4_lexer_accept(&lexer, closing))
        f4_lexer_expected(&lexer, "the bracket that closes the list");
    if (!f4_lexer_accept(&lexer, ';'))
        f4_lexer_accept(&lexer, ':');
    if (lexer.token.kind != F4_TOKEN_END)
        f4_lexer_expected(&lexer, "nothing after the list");
    f4_settle_literals(parser);
    for (size_t i = 0; i < parser->divisor_count; i++)
        add_to(lists, F4_NONZERO, parser->divisors[i]);
    if (strstr(lexer.token.text, F4_UNCHECKED_MARK))
        builder.basis->certainty = F4_UNCHECKED;
    builder.basis->is_truncated = strstr(lexer.token.text, F4_TRUNCATION_MARK) != NULL;
    self->basis = f4_adopt(self->owner, f4_builder_finish(&builder));
}

/* Reading starts over with wider exponents whenever one does not fit. */
static f4_basis *read_body(f4_job *job, void *scope, reader self)
{
    self.lexer.has_semicolons = separates_by_semicolons(self.lexer);
    const bool has_high_powers = self.field.extension && self.field.extension->degree > 128;
    self.bits = F4_NARROWEST_FIELD << has_high_powers;
    while (!f4_attempt(job, F4_LIMIT, read_polynomials, &self)) {
        if (self.bits == F4_WIDEST_FIELD)
            f4_rethrow(job);
        self.bits *= 2;
    }
    f4_release(scope);
    return self.basis;
}

f4_basis *f4_read_bare_text(f4_job *job, void *owner, const char *bytes, size_t size,
                            const char *variables, const char *order, f4_named_field field)
{
    void *scope = f4_scope(job, owner);
    field.base = field.base ? field.base : &f4_rationals;
    reader self = {
        .lexer = f4_lexer_start(job, scope, bytes, size), .owner = owner, .field = field};
    self.ring = f4_find_variables(self.lexer, scope, variables, field.extension, order);
    return read_body(job, scope, self);
}

f4_basis *f4_read_text(f4_job *job, void *owner, const char *bytes, size_t size, const char *order,
                       f4_named_field override)
{
    void *scope = f4_scope(job, owner);
    reader self = {
        .lexer = f4_lexer_start(job, scope, bytes, size), .owner = owner, .field = override};
    if ((self.basis = f4_adopt(owner, f4_read_challenge(&self.lexer, scope, order, override)))) {
        f4_release(scope);
        return self.basis;
    }
    self.ring = f4_read_header(&self.lexer, scope, &self.field, order);
    return read_body(job, scope, self);
}
