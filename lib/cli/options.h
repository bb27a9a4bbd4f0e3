/* The command line. */
#ifndef F4_CLI_OPTIONS_H
#define F4_CLI_OPTIONS_H

#include <stdbool.h>
#include <stdio.h>

#include <f4/f4.h>

typedef enum option_key {
    OPTION_EXPRESSION,
    OPTION_ORDER,
    OPTION_PRIME,
    OPTION_PARAMETERS,
    OPTION_TRACE,
    OPTION_LEADING,
    OPTION_EXACT,
    OPTION_NO_GUARD,
    OPTION_FALLBACK,
    OPTION_TOP_REDUCE,
    OPTION_DEGREE_LIMIT,
    OPTION_PRIMES,
    OPTION_VARIABLES,
    OPTION_DEGREE,
    OPTION_OMEGA,
    OPTION_MONOMIALS,
    OPTION_JSON,
    OPTION_PRECISION,
    OPTION_COMPLEX,
    OPTION_PARAMETRIZATION,
    OPTION_ISOLATED,
    OPTION_SAMPLE,
    OPTION_IN_FIELD,
    OPTION_THREADS,
    OPTION_SEED,
    OPTION_TIMEOUT,
    OPTION_MAX_MEMORY,
    OPTION_STATS,
    OPTION_OUTPUT,
    OPTION_VERBOSE,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} option_key;

typedef struct arguments {
    const char *values[OPTION_COUNT]; /* NULL if absent; "" for a flag that is present */
    uint64_t numbers[OPTION_COUNT];   /* in the library's units */
    char **words;                     /* what is not an option: the command, then its files */
    size_t word_count;
} arguments;

/* The text of -e counts as the first, and the command's name then stands in for its path. */
static inline size_t count_files(const arguments *given)
{
    return given->word_count - (given->values[OPTION_EXPRESSION] == NULL);
}

/* Reuses argv for the words. */
arguments parse_arguments(int count, char **argv);

/* Decimal digits alone, below 2^64. */
bool parse_whole(const char *text, uint64_t *number);

const char *option_name(option_key key);
void print_options(FILE *stream);

#endif
