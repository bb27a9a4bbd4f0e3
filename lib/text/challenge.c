/* Reads the files of the Fukuoka MQ challenges. After a few labelled lines and one of stars, each
 * quadric is its coefficients by decreasing grevlex monomial, and a semicolon. Over an extension of
 * GF(2) they are hexadecimal. */
#include <stdlib.h>

#include "poly/builder.h"
#include "text/parser.h"

/* What follows the colon on the line that starts so. */
static f4_lexer labelled(const f4_lexer *lexer, const char *stars, const char *label)
{
    const char *line = memmem(lexer->begin, (size_t)(stars - lexer->begin), label, strlen(label));
    const char *colon = line ? line + strcspn(line, ":\r\n") : NULL;
    if (!colon || *colon != ':')
        f4_lexer_fail(lexer, line ? line : stars, "expected a line '%s : ...' before the stars",
                      label);
    return f4_lexer_within(lexer, colon + 1, colon + strcspn(colon, "\r\n"));
}

static size_t read_count(f4_lexer line, size_t most)
{
    if (line.token.kind != F4_TOKEN_NUMBER || line.token.value < 1 || line.token.value > most)
        f4_lexer_fail(&line, line.token.text, "expected a number from 1 to %zu", most);
    return line.token.value;
}

static const char *skip_space(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

/* Adds the term of the builder's exponents, and returns where its coefficient ends. */
static const char *read_term(const f4_lexer *lexer, f4_builder *builder, const char *text)
{
    const f4_extension *extension = builder->basis->ring->extension;
    text = skip_space(text);
    const size_t length = strspn(text, extension ? "0123456789abcdefABCDEF" : "0123456789");
    if (*text == ';' || text == lexer->end)
        f4_lexer_fail(lexer, text, "too few %s", *text ? "coefficients" : "polynomials");
    if (length < 1 || length > 16 || !strchr("; \t\r\n", text[length]))
        f4_lexer_fail(lexer, text, "expected one of the polynomial's coefficients, in %s",
                      extension ? "hexadecimal" : "decimal");
    const uint64_t value = strtoull(text, NULL, extension ? 16 : 10);
    if (extension && f4_bit_length(value) > extension->degree)
        f4_lexer_fail(lexer, text, "this coefficient has too many bits for the field");
    if (!extension)
        f4_builder_add_term(builder, (slong)value);
    for (uint64_t bits = extension ? value : 0; bits; bits &= bits - 1) {
        builder->exponents[builder->basis->ring->variable_count - 1] = f4_lowest_bit(bits);
        f4_builder_add_term(builder, 1);
    }
    return text + length;
}

static const char *read_quadric(const f4_lexer *lexer, f4_builder *builder, size_t count,
                                const char *text)
{
    /* Variable `count` stands for 1. */
    for (size_t second = 0; second <= count; second++) {
        for (size_t first = 0; first <= second; first++) {
            memset(builder->exponents, 0, count * sizeof *builder->exponents);
            if (first < count)
                builder->exponents[first]++;
            if (second < count)
                builder->exponents[second]++;
            text = read_term(lexer, builder, text);
        }
    }
    f4_builder_end(builder);
    if (*(text = skip_space(text)) != ';')
        f4_lexer_fail(lexer, text, "expected ';' after the %zu coefficients of a polynomial",
                      (count + 1) * (count + 2) / 2);
    return text + 1;
}

f4_basis *f4_read_challenge(f4_lexer *lexer, void *owner, const char *order,
                            f4_named_field override)
{
    f4_job *job = lexer->job;
    const char *stars = strncmp(lexer->token.text, "Galois Field", strlen("Galois Field")) == 0
                            ? strstr(lexer->token.text, "***")
                            : NULL;
    if (!stars)
        return NULL;
    f4_lexer line = labelled(lexer, stars, "Galois Field");
    const f4_named_field field = f4_read_field(&line, owner, override);
    if (override.extension)
        f4_lexer_fail(lexer, lexer->token.text,
                      "an extension cannot replace the field of a challenge");
    if (field.extension && field.base->prime != 2)
        f4_lexer_fail(lexer, lexer->token.text, "this format has extensions only of GF(2)");
    const char *ordering = memmem(lexer->begin, (size_t)(stars - lexer->begin), "\nOrder", 6);
    if (ordering && !memmem(ordering, strcspn(ordering + 1, "\r\n"), "rev", 3))
        f4_lexer_fail(lexer, ordering + 1, "the coefficients must be in graded reverse lex order");
    const size_t count =
        read_count(labelled(lexer, stars, "Number of variables"), F4_MAX_VARIABLES - 1);
    const size_t quadrics = read_count(labelled(lexer, stars, "(m)"), UINT32_MAX);
    const char *const *names = f4_ring_new(job, owner, count, NULL, NULL)->names;
    f4_builder builder = f4_builder_start(
        job, owner, f4_extended_ring(job, owner, count, names, order, field.extension), field.base);
    const char *text = stars + strspn(stars, "*");
    for (size_t i = 0; i < quadrics; i++)
        text = read_quadric(lexer, &builder, count, text);
    if (skip_space(text) < lexer->end)
        f4_lexer_fail(lexer, skip_space(text), "expected nothing after the %zu polynomials",
                      quadrics);

    /* The challenge is to find a point in the field, and over GF(2) its equations are quadrics too.
     */
    for (size_t v = 0; field.base->prime == 2 && !field.extension && v < count;
         builder.exponents[v++] = 0) {
        for (builder.exponents[v] = 1; builder.exponents[v] <= 2; builder.exponents[v]++)
            f4_builder_add_term(&builder, 1);
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}
