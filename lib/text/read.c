#include "base/try.h"
#include "poly/builder.h"
#include "text/encoding.h"
#include "text/expression.h"
#include "text/text.h"

typedef struct reader {
    f4_lexer lexer; /* after the two lines of the header */
    void *owner;
    const f4_ring *ring;
    uint64_t characteristic;
    unsigned bits;
    f4_basis *basis;
} reader;

static const f4_ring *read_variables(f4_job *job, void *scope, f4_lexer *lexer, const char *order)
{
    if (lexer->token.kind == F4_TOKEN_END)
        f4_lexer_fail(lexer, lexer->begin, "the input is empty: expected a line of variables");
    const char **names = NULL;
    size_t count = 0;
    /* The names seen so far, as a table of their hashes. */
    f4_table *seen =
        f4_table_new(job, scope, f4_order_parse(job, scope, "lex", 1), F4_WIDEST_FIELD);
    for (bool more = true; more;) {
        const f4_token token = lexer->token;
        if (token.kind != F4_TOKEN_NAME)
            f4_lexer_expected(lexer, "a variable name: the first line lists the variables");
        if (count == F4_MAX_VARIABLES)
            f4_lexer_fail(lexer, token.text, "there are more than %d variables", F4_MAX_VARIABLES);
        char *name = F4_ZEROED(job, scope, char, token.size + 1);
        memcpy(name, token.text, token.size);
        uint64_t hash = 0;
        for (size_t i = 0; i < token.size; i++)
            hash = f4_mix(hash + (uint8_t)name[i]);
        f4_lexer_advance(lexer);
        const uint32_t twin = f4_table_insert(job, seen, &hash);
        if (twin < count && strcmp(names[twin], name) == 0)
            f4_lexer_fail(lexer, token.text, "variable '%.100s' is declared twice", name);
        F4_PUSH(job, scope, names, count) = name;

        const bool separated = f4_lexer_accept(lexer, ',') || f4_lexer_accept(lexer, ';');
        more = lexer->token.starts_line ? separated && lexer->token.kind == F4_TOKEN_NAME
                                        : lexer->token.kind != F4_TOKEN_END;
    }
    return f4_ring_new(job, scope, count, names, order);
}

static uint64_t read_characteristic(f4_lexer *lexer, uint64_t override)
{
    const f4_token token = lexer->token;
    if (token.kind != F4_TOKEN_NUMBER || memchr(token.text, '.', token.size))
        f4_lexer_expected(lexer,
                          "the characteristic, 0 or a prime, on the line after the variables");
    f4_lexer_advance(lexer);
    if (!f4_lexer_accept(lexer, ','))
        f4_lexer_accept(lexer, ';');
    if (lexer->token.kind != F4_TOKEN_END && !lexer->token.starts_line)
        f4_lexer_expected(lexer, "the characteristic, 0 or a prime, alone on its line");
    if (override != F4_SAME_CHARACTERISTIC)
        return override;
    if (token.value == UINT64_MAX)
        f4_lexer_fail(lexer, token.text,
                      "the characteristic is too large: it must be a prime below 2^64");
    if (token.value && !f4_is_prime(token.value))
        f4_lexer_fail(lexer, token.text, "the characteristic %.*s is not a prime",
                      f4_quoted_size(token), token.text);
    return token.value;
}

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

static void read_polynomials(f4_job *job, void *scope, void *data)
{
    reader *self = data;
    f4_lexer lexer = self->lexer;
    f4_builder builder = f4_builder_start(job, scope, self->ring, self->characteristic, self->bits);
    f4_parser *parser =
        f4_parser_new(job, scope, &lexer, self->ring, builder.table, self->characteristic);

    const int closing = f4_lexer_accept(&lexer, '[')   ? ']'
                        : f4_lexer_accept(&lexer, '{') ? '}'
                                                       : F4_TOKEN_END;
    while (lexer.token.kind != closing && lexer.token.kind != F4_TOKEN_END) {
        f4_parse_equation(parser, builder.sum);
        f4_builder_end(&builder);
        const int next = lexer.token.kind;
        if (next == ',' || next == ';')
            f4_lexer_advance(&lexer);
        else if (next != closing && next != F4_TOKEN_END)
            refuse_after_polynomial(&lexer);
    }
    if (closing != F4_TOKEN_END) {
        if (!f4_lexer_accept(&lexer, closing))
            f4_lexer_expected(&lexer, "the bracket that closes the list");
        if (!f4_lexer_accept(&lexer, ';'))
            f4_lexer_accept(&lexer, ':');
        if (lexer.token.kind != F4_TOKEN_END)
            f4_lexer_expected(&lexer, "nothing after the list");
    }
    builder.basis->is_truncated = strstr(lexer.token.text, F4_TRUNCATION_MARK) != NULL;
    self->basis = f4_adopt(self->owner, f4_builder_finish(&builder));
}

f4_basis *f4_read_text(f4_job *job, void *owner, const char *bytes, size_t size, const char *order,
                       uint64_t characteristic)
{
    void *scope = f4_scope(job, owner);
    const f4_buffer text = f4_to_utf8(job, scope, bytes, size);
    reader self = {.lexer = f4_lexer_start(job, text.bytes, text.size), .owner = owner};
    self.ring = read_variables(job, scope, &self.lexer, order);
    self.characteristic = read_characteristic(&self.lexer, characteristic);

    self.lexer.has_semicolons = separates_by_semicolons(self.lexer);

    self.bits = F4_NARROWEST_FIELD;
    while (!f4_attempt(job, F4_LIMIT, read_polynomials, &self)) {
        if (self.bits == F4_WIDEST_FIELD)
            f4_rethrow(job);
        self.bits *= 2;
    }
    f4_release(scope);
    return self.basis;
}
