/* Whole files. Failures are F4_IO and name the path. */
#ifndef F4_BASE_FILE_H
#define F4_BASE_FILE_H

#include "base/buffer.h"

/* Stops early if the file does not begin with `signature`. */
f4_buffer f4_read_file(f4_job *job, void *owner, const char *path, const char *signature);

/* Writes a temporary file beside the target, syncs it and renames it, so that the path holds either
 * what it held before or all of the bytes. A device or a pipe is written to directly. */
void f4_replace_file(f4_job *job, void *owner, const char *path, const f4_piece *pieces,
                     size_t count);

#endif
