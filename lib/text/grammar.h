/* The parts of a system as text: a header with the variables and the field, then polynomials:
 *
 *     equation = sum [ "=" sum ]
 *     sum      = term { ("+" | "-") term }
 *     term     = factor { ["*" | "/"] factor }
 *     factor   = { "+" | "-" } ( number | name | "(" sum ")" ) [ "^" exponent | superscript ]
 *
 * A multiplication sign may be left out before a name or a parenthesis on the same line. */
#ifndef F4_TEXT_GRAMMAR_H
#define F4_TEXT_GRAMMAR_H

#include "poly/ring.h"
#include "text/expand.h"

typedef struct f4_parser f4_parser;

f4_parser *f4_parser_new(f4_job *job, void *owner, f4_lexer *lexer, const f4_ring *ring,
                         f4_table *table, const f4_field *field);

/* Appends the terms of the left side minus the right. */
void f4_parse_equation(f4_parser *parser, f4_sum *target);

/* Reads the number at the current token into the field, and advances past it. */
void f4_read_literal(f4_expander *expander, f4_lexer *lexer, const f4_ring *ring, fmpq *value);

/* For the end of a text: refuses 2e-3, where e is a variable, unless the text leaves out a
 * multiplication sign elsewhere too. */
void f4_settle_literals(const f4_lexer *lexer);

/* Reads the header and returns its ring. A field that is not NULL overrides that of the text. */
const f4_ring *f4_read_header(f4_lexer *lexer, void *owner, const f4_field **field,
                              const char *order);

#endif
