/* Reads a system: a header with the variables and the field, then polynomials.
 *
 *     line     = sum [ ("=" | "!=") sum | ("<" | "<=") sum {...} | (">" | ">=") sum {...} ]
 *     sum      = term { ("+" | "-") term }
 *     term     = factor { ["*" | "/"] factor }
 *     factor   = { "+" | "-" } ( number | name | "(" sum ")" ) [ "^" exponent | superscript ]
 *
 * A multiplication sign may be left out before a name or a parenthesis on the same line. */
#ifndef F4_TEXT_PARSER_H
#define F4_TEXT_PARSER_H

#include "poly/sum.h"
#include "text/lexer.h"
#include "text/text.h"

/* A polynomial over a product of powers of the parser's divisors. */
typedef struct f4_fraction {
    f4_sum *top;
    uint32_t *powers; /* a block, of the first `count` divisors */
    size_t count;
} f4_fraction;

typedef struct f4_parser {
    f4_job *job;
    f4_lexer *lexer;
    const f4_ring *ring;
    f4_table *table;
    const f4_field *field;
    const char *place; /* the operation in hand, for messages */
    size_t depth;
    struct f4_partial_term *terms; /* per depth, made when first needed */
    fmpq *number;
    f4_sum **divisors; /* the distinct polynomials that the text has divided by */
    size_t divisor_count;

    /* The products without a sign so far, and those that look like 2e-3. */
    size_t omitted_signs;
    size_t doubtful_letters;
    const char *first_doubtful_letter;

    /* For expand.c. */
    double spent;
    size_t number_bytes; /* an estimate of what large numbers hold */
    fmpq *spare;
    uint64_t *monomial;
    uint32_t *positions; /* per monomial, zero between products */
    size_t position_count;
} f4_parser;

/* The names of a list such as the first line, which are blocks of the owner's. */
const char **f4_read_variables(f4_lexer *lexer, void *owner, size_t *count);

/* Returns the ring. The field starts as the override of f4_read_text. */
const f4_ring *f4_read_header(f4_lexer *lexer, void *owner, f4_named_field *field,
                              const char *order);

bool f4_names_a_field(f4_token token);

/* Up to the end of the line. */
f4_named_field f4_read_field(f4_lexer *lexer, void *holder, f4_named_field override);

/* The same from the bracket before a generator, over a base that is known. */
const f4_extension *f4_read_extension(f4_lexer *lexer, void *holder, const f4_field *base);

/* For a size that is a power of a prime: the field's name with Conway's polynomial, or else NULL. A
 * `base` that is not NULL must be its own. */
const char *f4_conway_name(const f4_lexer *lexer, void *owner, const char *place, const fmpz *size,
                           const f4_field *base);

/* A file of the Fukuoka MQ challenges, or NULL if the text does not start as one. */
f4_basis *f4_read_challenge(f4_lexer *lexer, void *owner, const char *order,
                            f4_named_field override);

f4_parser *f4_parser_new(void *owner, f4_lexer *lexer, const f4_ring *ring, f4_table *table,
                         const f4_field *field);

/* Adds the sum to the target, or subtracts it. */
void f4_parse_sum(f4_parser *parser, f4_fraction *target, bool negated);

/* ---- fractions.c: a top that is NULL stands for 1 ---- */

/* Multiplies or divides by a power of a fraction whose top is combined and not zero. */
void f4_fraction_apply(f4_parser *parser, f4_fraction *self, f4_fraction factor, uint64_t exponent,
                       bool divides);

/* Takes both tops to their least common denominator, which the first then has. */
void f4_fractions_align(f4_parser *parser, f4_fraction *first, f4_fraction *second);

/* Gives the top the sign that the fraction has. */
void f4_fraction_sign(f4_parser *parser, f4_fraction *self);

/* ---- variables.c ---- */

/* For a text with no header: the declared variables, and then the others by name. */
const f4_ring *f4_find_variables(f4_lexer lexer, void *owner, const char *declared,
                                 const f4_extension *extension, const char *order);

/* ---- literal.c ---- */

/* Reads the number at the current token into the field, and advances past it. */
void f4_read_literal(f4_parser *parser, fmpq *value);

/* For the end of a text: refuses 2e-3, where e is a variable, unless the text leaves out a
 * multiplication sign elsewhere too. */
void f4_settle_literals(const f4_parser *parser);

/* ---- expand.c: arithmetic, which draws on a budget ---- */

/* Fails with F4_LIMIT, to ask for a wider layout, or with F4_INVALID if there is none. */
_Noreturn void f4_expand_overflow(const f4_parser *parser);

/* Pays for an operation on numbers of that many bytes, before it is done. */
void f4_expand_pay(f4_parser *parser, double bytes);

void f4_expand_scalar_product(f4_parser *parser, fmpq *product, const fmpq *left,
                              const fmpq *right);
void f4_expand_scalar_power(f4_parser *parser, fmpq *scalar, uint64_t exponent);

/* Operands must be combined sums; results are too. */
f4_sum *f4_expand_product(f4_parser *parser, void *owner, const f4_sum *left, const f4_sum *right);
f4_sum *f4_expand_power(f4_parser *parser, void *owner, const f4_sum *base, uint64_t exponent);

/* Appends scalar * monomial * factor to the target. */
void f4_expand_multiple(f4_parser *parser, f4_sum *target, const fmpq *scalar,
                        const uint64_t *monomial, const f4_sum *factor);

#endif
