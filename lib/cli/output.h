/* Where results go. A file appears whole, under its name, only when it is committed. */
#ifndef F4_CLI_OUTPUT_H
#define F4_CLI_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

typedef struct output {
    FILE *stream; /* NULL if not open */
    const char *path;
    char *target;    /* the path with links resolved */
    char *temporary; /* NULL when writing directly: standard output, a device or a pipe */
    int error;
} output;

/* Whether the path is NULL or "-". */
bool is_standard_stream(const char *path);

/* Finds out early, without leaving anything behind, whether the path can be written. */
void output_check(output *self, const char *path);

/* Whether two paths, either of which may be absent, name one regular file or one file to be. */
bool output_same_file(const char *first, const char *second);

void output_open(output *self, const char *path);

/* An f4_write_function. */
int output_write(void *self, const char *bytes, size_t size);

/* Gets everything onto the disk. Does nothing to an output that is not open. */
void output_close(output *self);

/* Gives a closed output its name. */
void output_commit(output *self);

/* Removes whatever was not committed. */
void output_discard(output *self);

#endif
