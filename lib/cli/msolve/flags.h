/* msolve's command line. */
#ifndef F4_CLI_MSOLVE_FLAGS_H
#define F4_CLI_MSOLVE_FLAGS_H

#include "cli/options.h"

typedef struct flags {
    arguments common; /* what f4 has an option for */
    const char *input;
    uint64_t basis;           /* -g: 1 for the leads, 2 for all of it */
    uint64_t eliminated;      /* -e */
    uint64_t normal_forms;    /* -n */
    uint64_t precision;       /* -p */
    uint64_t parametrization; /* -P: 1 beside the real solutions, 2 instead of them */
    bool saturates;           /* -S */
} flags;

/* Returns false after printing what is wrong. */
bool parse_flags(flags *parsed, int count, char **argv);

void print_flags(FILE *stream);

#endif
