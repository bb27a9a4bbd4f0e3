/* Numbers as written: 12, 0.25, 1e-3. All are exact. */
#ifndef F4_TEXT_LITERAL_H
#define F4_TEXT_LITERAL_H

#include "poly/ring.h"
#include "text/expand.h"

/* Reads the number at the current token into the field, and advances past it. */
void f4_read_literal(f4_expander *expander, f4_lexer *lexer, const f4_ring *ring, fmpq *value);

/* For the end of a text: refuses 2e-3, where e is a variable, unless the text leaves out a
 * multiplication sign elsewhere too. */
void f4_settle_literals(const f4_lexer *lexer);

#endif
