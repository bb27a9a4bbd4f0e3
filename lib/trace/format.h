/* A trace as bytes; docs/formats.md describes them. */
#ifndef F4_TRACE_FORMAT_H
#define F4_TRACE_FORMAT_H

#include "base/buffer.h"
#include "trace/trace.h"

#define F4_TRACE_MAGIC                                                                             \
    "\x89"                                                                                         \
    "F4TRACE"

enum {
    /* The second differs only in how it spells the prime, and is written only if that is wide. */
    F4_WORD_VERSION = 1,
    F4_WIDE_VERSION = 2,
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

#endif
