/* Text as editors save it, turned into UTF-8. */
#ifndef F4_TEXT_ENCODING_H
#define F4_TEXT_ENCODING_H

#include "base/buffer.h"

/* Recognises UTF-16 and UTF-32, by their byte-order mark or their zero bytes, and takes anything
 * else for UTF-8. The result has no mark, and is followed by NULs that its size does not count. */
f4_buffer f4_to_utf8(f4_job *job, void *owner, const char *bytes, size_t size);

/* Where lines were joined, as offsets into the joined text. */
typedef struct f4_joints {
    size_t *offsets;
    size_t count;
} f4_joints;

/* Removes each backslash that ends a line, with that line end, except in comments. Maple breaks
 * lines this way even inside numbers and names. */
f4_joints f4_join_lines(f4_buffer *text);

/* The character that starts here and its size in bytes, or F4_NONE if the bytes are not UTF-8. */
uint32_t f4_decode_character(const char *text, size_t *size);

#endif
