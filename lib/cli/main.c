#include <string.h>

#include "cli/commands.h"

/* Sets of options. */
#define BIT(name) ((uint64_t)1 << OPTION_##name)
#define COMMON                                                                                     \
    (BIT(THREADS) | BIT(SEED) | BIT(TIMEOUT) | BIT(MAX_MEMORY) | BIT(STATS) | BIT(OUTPUT) |        \
     BIT(VERBOSE))
#define COMPUTING (BIT(EXPRESSION) | BIT(ORDER) | BIT(PRIME) | BIT(EXACT) | BIT(PRIMES))
#define PRINTING (COMPUTING | BIT(LEADING))
#define VARYING (PRINTING | BIT(TOP_REDUCE) | BIT(DEGREE_LIMIT))
#define SOLUTIONS (BIT(JSON) | BIT(PRECISION) | BIT(COMPLEX) | BIT(PARAMETRIZATION))

typedef struct command {
    const char *name;
    const char *usage;
    const char *help;
    command_function *execute;
    size_t least_files;
    size_t most_files;
    uint64_t optional;
    uint64_t required;
} command;

static const command commands[] = {
    {"solve", "FILE", "print the solutions", command_solve, 1, 1,
     (COMPUTING & ~BIT(ORDER)) | SOLUTIONS | BIT(ISOLATED) | BIT(SAMPLE) | BIT(IN_FIELD) |
         BIT(TRACE) | BIT(NO_GUARD) | BIT(FALLBACK),
     0},
    {"basis", "FILE", "print the reduced Groebner basis", command_basis, 1, 1,
     VARYING | BIT(PARAMETERS), 0},
    {"learn", "FILE --trace T", "the same, and write the trace", command_learn, 1, 1, VARYING,
     BIT(TRACE)},
    {"replay", "FILE --trace T", "the same, by replaying the trace", command_replay, 1, 1,
     PRINTING | BIT(TOP_REDUCE) | BIT(NO_GUARD) | BIT(FALLBACK), BIT(TRACE)},
    {"lift", "IMAGE...", "combine results modulo primes over Q", command_lift, 1, SIZE_MAX,
     BIT(ORDER) | BIT(LEADING) | SOLUTIONS, 0},
    {"reduce", "FILE POLYS", "normal forms modulo FILE's ideal", command_reduce, 2, 2,
     PRINTING | BIT(PARAMETERS), 0},
    {"member", "FILE POLYS", "JSON: which lie in FILE's ideal", command_member, 2, 2,
     COMPUTING | BIT(PARAMETERS), 0},
    {"check", "FILE", "JSON: whether it is a Groebner basis", command_check, 1, 1, COMPUTING, 0},
    {"info", "FILE", "JSON: dimension, degree, Hilbert series", command_info, 1, 1,
     COMPUTING | BIT(PARAMETERS) | BIT(MONOMIALS), 0},
    {"eliminate", "FILE --variables V", "the basis of an elimination ideal", command_eliminate, 1,
     1, PRINTING | BIT(PARAMETERS), BIT(VARIABLES)},
    {"saturate", "FILE POLYS", "the saturation by their product", command_saturate, 2, 2,
     PRINTING | BIT(PARAMETERS), 0},
    {"intersect", "FILE OTHER", "the intersection of two ideals", command_intersect, 2, 2,
     PRINTING | BIT(PARAMETERS), 0},
    {"quotient", "FILE OTHER", "the quotient of the first by the other", command_quotient, 2, 2,
     PRINTING | BIT(PARAMETERS), 0},
    {"decompose", "FILE", "the bases of the minimal primes", command_decompose, 1, 1,
     COMPUTING | BIT(PARAMETERS) | BIT(JSON), 0},
    {"radical", "FILE", "the basis of the radical", command_radical, 1, 1,
     PRINTING | BIT(PARAMETERS), 0},
    {"syzygies", "FILE", "the relations among the polynomials", command_syzygies, 1, 1,
     (COMPUTING & ~BIT(ORDER)) | BIT(PARAMETERS), 0},
    {"cofactors", "FILE [POLYS]", "the basis, or POLYS, in terms of FILE", command_cofactors, 1, 2,
     COMPUTING, 0},
    {"trace", "T", "JSON: Gamma, Sigma, Theta, hypotheses", command_trace, 1, 1, 0, 0},
    {"predict", "--variables N --degree D", "JSON: generic sizes and costs", command_predict, 0, 0,
     BIT(OMEGA), BIT(VARIABLES) | BIT(DEGREE)},
};

enum { COMMAND_COUNT = sizeof commands / sizeof *commands };

static void print_help(FILE *stream)
{
    fputs("usage: f4 COMMAND [OPTION...]\n\nCommands:\n", stream);
    for (const command *each = commands; each < commands + COMMAND_COUNT; each++) {
        const int width = fprintf(stream, "  %s %s", each->name, each->usage);
        fprintf(stream, "%*s%s\n", 37 - width, "", each->help);
    }
    fputs("\nOptions:\n", stream);
    print_options(stream);
    fputs("\nFILE holds the variables on one line, the field on the next, then\n"
          "polynomials separated by commas; - is standard input.\n"
          "F4_CPU=portable|avx2|avx512|neon caps the instruction set.\n"
          "Exit status: 0 done, 1 a limit or an I/O failure, 2 bad input or usage,\n"
          "3 trace mismatch or too few primes.\n",
          stream);
}

static void check_usage(const command *chosen, const arguments *given)
{
    const size_t files = count_files(given);
    const uint64_t allowed = COMMON | chosen->optional | chosen->required |
                             (given->values[OPTION_EXPRESSION] ? BIT(VARIABLES) : 0);
    if (files < chosen->least_files || files > chosen->most_files)
        REFUSE("usage: f4 %s %s [OPTION...]", chosen->name, chosen->usage);
    for (option_key key = 0; key < OPTION_COUNT; key++) {
        if (given->values[key] && !(allowed >> key & 1))
            REFUSE("%s does not apply to '%s'", option_name(key), chosen->name);
        if (!given->values[key] && chosen->required >> key & 1)
            REFUSE("'%s' needs %s", chosen->name, option_name(key));
    }
}

static const command *find_command(const char *name)
{
    for (const command *each = commands; each < commands + COMMAND_COUNT; each++)
        if (strcmp(each->name, name) == 0)
            return each;
    REFUSE("unknown command '%s'; see 'f4 --help'", name);
}

int main(int count, char **argv)
{
    const arguments given = parse_arguments(count, argv);
    if (given.values[OPTION_HELP] || given.values[OPTION_VERSION]) {
        if (given.values[OPTION_HELP])
            print_help(stdout);
        else
            printf("f4 %s\n", f4_version());
        return fflush(stdout) == 0 ? EXIT_DONE : EXIT_LIMIT;
    }
    if (given.word_count == 0) {
        print_help(stderr);
        return EXIT_BAD_INPUT;
    }
    const command *chosen = find_command(given.words[0]);
    check_usage(chosen, &given);
    run_start(&given);
    run_apply_settings();
    chosen->execute(given.words + given.word_count - count_files(&given));
    if (given.values[OPTION_STATS])
        run_write_statistics(given.values[OPTION_STATS]);
    run_succeed();
}
