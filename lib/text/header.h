/* Reads what precedes the polynomials: the variables and the field. */
#ifndef F4_TEXT_HEADER_H
#define F4_TEXT_HEADER_H

#include "poly/ring.h"
#include "text/lexer.h"

typedef struct f4_header {
    const f4_ring *ring;
    uint64_t characteristic;
} f4_header;

/* The last two arguments are those of f4_basis_read. */
f4_header f4_read_header(f4_lexer *lexer, void *owner, const char *order, uint64_t characteristic);

#endif
