/* Reads a characteristic: a whole number, or an expression in such numbers, as 2^255-19 is. */
#ifndef F4_TEXT_CHARACTERISTIC_H
#define F4_TEXT_CHARACTERISTIC_H

#include "field/field.h"
#include "text/lexer.h"

/* Passes over one, within its line, and returns where it ends. */
const char *f4_skip_characteristic(f4_lexer *lexer);

/* Evaluates a part of the lexer's text, and refuses anything but 0 and the primes within the limit.
 */
const f4_field *f4_evaluate_characteristic(const f4_lexer *lexer, void *holder, const char *begin,
                                           const char *end);

/* The same for a whole string. */
const f4_field *f4_read_characteristic(f4_job *job, void *holder, const char *text);

#endif
