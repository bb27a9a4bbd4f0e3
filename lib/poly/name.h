/* The names of variables. A name is a letter or an underscore; then letters, digits, subscript
 * digits and underscores; then any indices, as in u[1, 2], x(1)(2) and x_{i}. Greek, Cyrillic and
 * accented letters count, in UTF-8. Blanks around indices are not part of the name. */
#ifndef F4_POLY_NAME_H
#define F4_POLY_NAME_H

#include "base/buffer.h"

/* The length of the name that starts here, or 0. The text must end with a NUL. */
size_t f4_name_length(const char *text);

/* Appends the name without its blanks, and a NUL. */
void f4_append_name(f4_buffer *buffer, const char *name, size_t length);

static inline bool f4_is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline bool f4_is_blank(char character)
{
    return character == ' ' || character == '\t';
}

#endif
