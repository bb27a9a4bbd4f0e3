/* Text as editors save it, turned into UTF-8. */
#ifndef F4_TEXT_ENCODING_H
#define F4_TEXT_ENCODING_H

#include "base/buffer.h"

/* Recognises UTF-16 and UTF-32, by their byte-order mark or their zero bytes, and takes anything
 * else for UTF-8. The result has no mark, and is followed by NULs that its size does not count. */
f4_buffer f4_to_utf8(f4_job *job, void *owner, const char *bytes, size_t size);

/* The character that starts here and its size in bytes, or F4_NONE if the bytes are not UTF-8. */
uint32_t f4_decode_character(const char *text, size_t *size);

#endif
