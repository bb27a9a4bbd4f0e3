/* Reads one polynomial:
 *
 *     equation = sum [ "=" sum ]
 *     sum      = term { ("+" | "-") term }
 *     term     = factor { ["*" | "/"] factor }
 *     factor   = { "+" | "-" } ( number | name | "(" sum ")" ) [ "^" exponent | superscript ]
 *
 * A multiplication sign may be left out before a name or a parenthesis on the same line. */
#ifndef F4_TEXT_EXPRESSION_H
#define F4_TEXT_EXPRESSION_H

#include "poly/ring.h"
#include "text/expand.h"

enum { F4_MAX_NESTING = 200 };

typedef struct f4_parser f4_parser;

f4_parser *f4_parser_new(f4_job *job, void *owner, f4_lexer *lexer, const f4_ring *ring,
                         f4_table *table, const f4_field *field);

/* Appends the terms of the left side minus the right. */
void f4_parse_equation(f4_parser *parser, f4_sum *target);

#endif
