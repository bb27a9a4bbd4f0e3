/* Reads what precedes the polynomials: the variables and the field. */
#ifndef F4_TEXT_HEADER_H
#define F4_TEXT_HEADER_H

#include "field/field.h"
#include "poly/ring.h"
#include "text/lexer.h"

typedef struct f4_header {
    const f4_ring *ring;
    const f4_field *field;
} f4_header;

/* The last two arguments are those of f4_read_text. */
f4_header f4_read_header(f4_lexer *lexer, void *owner, const char *order, const f4_field *override);

#endif
