/* A growing run of bytes, and files of them. */
#ifndef F4_BASE_BUFFER_H
#define F4_BASE_BUFFER_H

#include "base/memory.h"

/* Starts as {job, owner}. `bytes` is a block once anything has been written. */
typedef struct f4_buffer {
    f4_job *job;
    void *owner;
    char *bytes;
    size_t size;
} f4_buffer;

/* Bytes that belong to something else. */
typedef struct f4_piece {
    const void *bytes;
    size_t size;
} f4_piece;

/* Room for `size` more bytes; the caller adds what it uses to buffer->size. */
static inline char *f4_buffer_room(f4_buffer *buffer, size_t size)
{
    F4_RESERVE(buffer->job, buffer->owner, buffer->bytes, buffer->size + size);
    return buffer->bytes + buffer->size;
}

void f4_buffer_append(f4_buffer *buffer, const void *bytes, size_t size);

/* Leaves a NUL after the text, which buffer->size does not count. */
void f4_buffer_format(f4_buffer *buffer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* ---- file.c: whole files. Failures are F4_IO and name the path. ---- */

/* Stops early if the file does not begin with `signature`. */
f4_buffer f4_read_file(f4_job *job, void *owner, const char *path, const char *signature);

/* Writes a temporary file beside the target, syncs it and renames it, so that the path holds either
 * what it held before or all of the bytes. A device or a pipe is written to directly. */
void f4_replace_file(f4_job *job, void *owner, const char *path, const f4_piece *pieces,
                     size_t count);

#endif
