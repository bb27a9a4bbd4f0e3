/* A trace as bytes; docs/formats.md describes them. */
#ifndef F4_TRACE_FORMAT_H
#define F4_TRACE_FORMAT_H

#include "trace/trace.h"

#define F4_TRACE_MAGIC                                                                             \
    "\x89"                                                                                         \
    "F4TRACE"

enum {
    /* The second spells the prime in digits. The third, which alone is written, has grids. */
    F4_WORD_VERSION = 1,
    F4_WIDE_VERSION = 2,
    F4_GRID_VERSION = 3,
    /* The magic, the version and the size of the whole, then the contents, then the checksum. */
    F4_VERSION_OFFSET = 8,
    F4_SIZE_OFFSET = 16,
    F4_HEADER_SIZE = 24,
    F4_CHECKSUM_SIZE = 8,
    /* Flags. */
    F4_SELF_PROVING = 1,
    F4_TOP_REDUCES = 2,
    F4_TRUNCATED = 4,
    F4_CHANGES_ORDER = 8,
    F4_HAS_SEQUEL = 16,
    F4_FLAG_LIMIT = 32
};

/* Long records are not copied, so the pieces last only as long as the trace. */
typedef struct f4_encoding {
    f4_piece *pieces;
    size_t count;
    size_t size;
} f4_encoding;

f4_encoding f4_encode_trace(f4_job *job, void *owner, const f4_trace *trace);

/* Takes over the block of bytes. Nothing that it accepts can make a replay leave its arrays. */
f4_trace *f4_decode_trace(f4_job *job, void *owner, uint8_t *bytes, size_t size);

/* CRC-64/XZ. */
uint64_t f4_checksum(f4_job *job, const f4_piece *pieces, size_t count);

/* The numbers of the format are unsigned LEB128: seven bits a byte from the least significant on,
 * with the top bit set in all bytes but the last. */
void f4_put_number(f4_buffer *buffer, uint64_t value);
void f4_put_numbers(f4_buffer *buffer, const uint32_t *numbers, size_t count);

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
uint32_t *f4_get_increasing(f4_cursor *cursor, f4_arena *arena, size_t bound, uint32_t *count);
void f4_get_monomial(f4_cursor *cursor, uint32_t *exponents, size_t variable_count);
void f4_expect_end(const f4_cursor *cursor);

/* The two forms of a record's arithmetic part. Reading one completes `unpacked`, which must have
 * its count of new rows, given how many elements exist before it. */
void f4_put_maps(f4_buffer *out, const f4_plan *plan, const uint32_t *profile,
                 const f4_shape *shape);
void f4_get_maps(f4_cursor *in, f4_arena *arena, f4_unpacked *unpacked, const uint32_t *lengths,
                 size_t element_count);
void f4_put_rows(f4_buffer *out, const f4_symbolic *symbolic, const uint32_t *profile, size_t rank);
void f4_get_rows(f4_cursor *in, f4_arena *arena, f4_unpacked *unpacked, const f4_store *outline,
                 size_t element_count);
void f4_get_profile(f4_cursor *in, f4_arena *arena, f4_unpacked *unpacked);

#endif
