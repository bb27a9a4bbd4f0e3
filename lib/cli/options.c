#include "cli/options.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/run.h"

typedef enum value_kind { FLAG, TEXT, WHOLE, SECONDS, SIZE } value_kind;

typedef struct option {
    const char *name;
    const char *short_name;
    value_kind kind;
    const char *placeholder;
    const char *help;
} option;

static const option options[OPTION_COUNT] = {
    [OPTION_EXPRESSION] = {"--expression", "-e", TEXT, "TEXT",
                           "the polynomials, with no header, in place of FILE"},
    [OPTION_ORDER] = {"--order", NULL, TEXT, "ORDER",
                      "grevlex (default), grlex, lex, elim:K or weights:W1,...,Wn"},
    [OPTION_PRIME] = {"--prime", NULL, TEXT, "P",
                      "override the file's field: 0, 32003, GF(256), QQ[i]/(i^2+1)"},
    [OPTION_PARAMETERS] = {"--parameters", NULL, TEXT, "A,B,...",
                           "variables that belong to the field of coefficients"},
    [OPTION_TRACE] = {"--trace", NULL, TEXT, "T", "the trace file to write or to replay"},
    [OPTION_LEADING] = {"--leading", NULL, FLAG, "", "print only the leading monomials"},
    [OPTION_EXACT] = {"--exact", NULL, FLAG, "", "let no probabilistic step decide the result"},
    [OPTION_NO_GUARD] = {"--no-guard", NULL, FLAG, "", "replay without checking discarded rows"},
    [OPTION_FALLBACK] = {"--fallback", NULL, FLAG, "", "compute afresh on a trace mismatch"},
    [OPTION_TOP_REDUCE] = {"--top-reduce", NULL, FLAG, "",
                           "the paper's variant; gives a minimal basis"},
    [OPTION_DEGREE_LIMIT] = {"--degree-limit", NULL, WHOLE, "D",
                             "leave out everything above degree D"},
    [OPTION_PRIMES] = {"--primes", NULL, TEXT, "P1,P2,...",
                       "the primes to try first in characteristic 0"},
    [OPTION_VARIABLES] = {"--variables", NULL, TEXT, "V",
                          "how many; for eliminate and -e, a list of names"},
    [OPTION_DEGREE] = {"--degree", NULL, WHOLE, "D", "the degree of the polynomials, for predict"},
    [OPTION_OMEGA] = {"--omega", NULL, TEXT, "W",
                      "the exponent of matrix multiplication (default 3)"},
    [OPTION_MONOMIALS] = {"--monomials", NULL, FLAG, "", "let info list the standard monomials"},
    [OPTION_JSON] = {"--json", NULL, FLAG, "",
                     "print components, or solutions with exact intervals"},
    [OPTION_PRECISION] = {"--precision", NULL, WHOLE, "BITS", "of each coordinate (default 64)"},
    [OPTION_COMPLEX] = {"--complex", NULL, FLAG, "", "find all solutions, not only the real ones"},
    [OPTION_PARAMETRIZATION] = {"--parametrization", NULL, FLAG, "",
                                "also print a rational parametrization"},
    [OPTION_ISOLATED] = {"--isolated", NULL, FLAG, "",
                         "the solutions that lie on no curve of solutions"},
    [OPTION_SAMPLE] = {"--sample", NULL, FLAG, "",
                       "a real point of each connected piece, or one in GF(q)"},
    [OPTION_IN_FIELD] = {"--in-field", NULL, FLAG, "",
                         "all points in a finite field, in any dimension"},
    [OPTION_THREADS] = {"--threads", NULL, WHOLE, "N", "number of threads (default: all cores)"},
    [OPTION_SEED] = {"--seed", NULL, WHOLE, "N", "make all output repeatable"},
    [OPTION_TIMEOUT] = {"--timeout", NULL, SECONDS, "SECONDS", "give up after this long"},
    [OPTION_MAX_MEMORY] = {"--max-memory", NULL, SIZE, "SIZE",
                           "give up beyond this much memory, such as 512M or 4G"},
    [OPTION_STATS] = {"--stats", NULL, TEXT, "FILE", "write statistics as JSON"},
    [OPTION_OUTPUT] = {"--output", "-o", TEXT, "FILE", "write the result there, atomically"},
    [OPTION_VERBOSE] = {"--verbose", "-v", FLAG, "", "log each matrix to standard error"},
    [OPTION_HELP] = {"--help", "-h", FLAG, "", "print this help"},
    [OPTION_VERSION] = {"--version", NULL, FLAG, "", "print the version"},
};

const char *option_name(option_key key)
{
    return options[key].name;
}

void print_options(FILE *stream)
{
    for (const option *each = options; each < options + OPTION_COUNT; each++) {
        const int width = fprintf(stream, "  %s%s%s %s", each->short_name ? each->short_name : "",
                                  each->short_name ? ", " : "", each->name, each->placeholder);
        fprintf(stream, "%*s%s\n", 26 - width, "", each->help);
    }
}

bool parse_whole(const char *text, uint64_t *number)
{
    char *end;
    errno = 0;
    *number = strtoull(text, &end, 10);
    return text[0] >= '0' && text[0] <= '9' && !*end && !errno;
}

/* The factor for a suffix such as K, MB or GiB, or 0. */
static double size_unit(const char *suffix)
{
    static const char letters[] = "KMGT";
    double unit = 1;
    const char *letter = suffix[0] ? strchr(letters, suffix[0] & ~0x20) : NULL;
    if (letter && *letter) {
        unit = ldexp(1, 10 * (int)(letter - letters + 1));
        suffix += 1 + (suffix[1] == 'i');
    }
    return !suffix[0] || strcasecmp(suffix, "B") == 0 ? unit : 0;
}

static bool parse_amount(const char *text, value_kind kind, uint64_t *number)
{
    char *end;
    const double amount = strtod(text, &end);
    const double scaled = ceil(amount * (kind == SIZE ? size_unit(end) : *end ? 0 : 1000));
    if (!(scaled >= 1))
        return false;
    *number = (uint64_t)fmin(scaled, 1e18);
    return true;
}

static void set_value(arguments *parsed, option_key key, const char *value)
{
    const option *self = &options[key];
    uint64_t *number = &parsed->numbers[key];
    if (key == OPTION_EXPRESSION && parsed->values[key])
        REFUSE(
            "-e is given twice; one text holds a whole system, and a second system needs a file");
    parsed->values[key] = value;
    if (self->kind == WHOLE && !parse_whole(value, number))
        REFUSE("%s takes a whole number below 2^64, not '%s'", self->name, value);
    if (self->kind == SECONDS && !parse_amount(value, SECONDS, number))
        REFUSE("%s takes a positive number of seconds, not '%s'", self->name, value);
    if (self->kind == SIZE && !parse_amount(value, SIZE, number))
        REFUSE("%s takes a size such as 512M or 4G, not '%s'", self->name, value);
    if (self->kind != FLAG && !value[0])
        REFUSE("%s needs a value", self->name);
}

static option_key find_option(const char *word, size_t length)
{
    option_key key = 0;
    for (; key < OPTION_COUNT; key++) {
        const char *name = length == 2 ? options[key].short_name : options[key].name;
        if (name && strlen(name) == length && strncmp(name, word, length) == 0)
            break;
    }
    return key;
}

arguments parse_arguments(int count, char **argv)
{
    arguments parsed = {.words = argv};
    bool only_words = false;
    for (int i = 1; i < count; i++) {
        char *word = argv[i];
        if (only_words || word[0] != '-' || !word[1]) {
            parsed.words[parsed.word_count++] = word;
            continue;
        }
        only_words = strcmp(word, "--") == 0;
        if (only_words)
            continue;
        const size_t length = strcspn(word, "=");
        const option_key key = find_option(word, length);
        if (key == OPTION_COUNT)
            REFUSE("unknown option '%s'; see 'f4 --help'", word);
        const bool is_flag = options[key].kind == FLAG;
        if (is_flag && word[length])
            REFUSE("%s takes no value", options[key].name);
        const char *value = word[length] ? word + length + 1 : "";
        if (!is_flag && !word[length] && i + 1 < count && strncmp(argv[i + 1], "--", 2) != 0)
            value = argv[++i];
        set_value(&parsed, key, value);
    }
    return parsed;
}
