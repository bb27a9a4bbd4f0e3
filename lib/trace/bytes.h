/* The numbers of the trace format: unsigned LEB128, that is, seven bits a byte from the least
 * significant on, with the top bit set in all bytes but the last. */
#ifndef F4_TRACE_BYTES_H
#define F4_TRACE_BYTES_H

#include "base/buffer.h"
#include "monomial/layout.h"

void f4_put_number(f4_buffer *buffer, uint64_t value);

void f4_put_numbers(f4_buffer *buffer, const uint32_t *numbers, size_t count);

/* The size, then the bytes. */
void f4_put_bytes(f4_buffer *buffer, const void *bytes, size_t size);

/* The count, then the gap that each of some increasing numbers leaves after the one before. */
void f4_put_increasing(f4_buffer *buffer, const uint32_t *numbers, size_t count);

/* How many variables occur, then for each the gap since the one before and the exponent. */
void f4_put_monomial(f4_buffer *buffer, const f4_layout *layout, const uint64_t *monomial);

/* Every function that reads fails the job with F4_INVALID on bytes that do not fit. */
typedef struct f4_cursor {
    f4_job *job;
    const uint8_t *next;
    const uint8_t *end;
} f4_cursor;

_Noreturn void f4_damaged(const f4_cursor *cursor, const char *what);

uint64_t f4_get_long_number(f4_cursor *cursor);

static inline uint64_t f4_get_number(f4_cursor *cursor)
{
    if (cursor->next < cursor->end && *cursor->next < 0x80)
        return *cursor->next++;
    return f4_get_long_number(cursor);
}

static inline uint32_t f4_get_below(f4_cursor *cursor, size_t bound, const char *what)
{
    const uint64_t value = f4_get_number(cursor);
    if (value >= bound || value >= F4_NONE)
        f4_damaged(cursor, what);
    return (uint32_t)value;
}

/* A count of things that each take at least a byte of what follows. */
static inline uint32_t f4_get_count(f4_cursor *cursor)
{
    return f4_get_below(cursor, (size_t)(cursor->end - cursor->next), "a count exceeds the size");
}

f4_cursor f4_get_bytes(f4_cursor *cursor);
char *f4_get_string(f4_cursor *cursor, void *owner);
uint32_t *f4_get_increasing(f4_cursor *cursor, f4_arena *arena, size_t bound, uint32_t *count);
void f4_get_monomial(f4_cursor *cursor, uint32_t *exponents, size_t variable_count);
void f4_expect_end(const f4_cursor *cursor);

#endif
