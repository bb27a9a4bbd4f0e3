/* msolve's command line. */
#include <getopt.h>
#include <inttypes.h>
#include <string.h>

#include "cli/msolve/msolve.h"

enum { RANDOM_SEED = 256 };

static const struct option long_names[] = {{"file", required_argument, NULL, 'f'},
                                           {"output-file", required_argument, NULL, 'o'},
                                           {"threads", required_argument, NULL, 't'},
                                           {"verbose", required_argument, NULL, 'v'},
                                           {"groebner-basis", required_argument, NULL, 'g'},
                                           {"elimination", required_argument, NULL, 'e'},
                                           {"normal-form", required_argument, NULL, 'n'},
                                           {"precision", required_argument, NULL, 'p'},
                                           {"parametrization", required_argument, NULL, 'P'},
                                           {"linear-algebra", required_argument, NULL, 'l'},
                                           {"lifting-mulmat", required_argument, NULL, 'L'},
                                           {"random-seed", required_argument, NULL, RANDOM_SEED},
                                           {"help", no_argument, NULL, 'h'},
                                           {"version", no_argument, NULL, 'V'},
                                           {NULL, 0, NULL, 0}};

/* SageMath looks for the first line. */
void print_flags(FILE *stream)
{
    fprintf(stream, "\nmsolve library for polynomial system solving, as imitated by libf4 %s\n",
            f4_version());
    fputs("This is libf4, not msolve. It takes these of msolve's flags and prints its formats.\n\n"
          "  -f FILE   the system (required)\n"
          "  -o FILE   where the result goes\n"
          "  -t N      threads (default 1)\n"
          "  -v N      above 0, log progress to standard error\n"
          "  -g 1|2    print the leading monomials, or the whole grevlex basis\n"
          "  -e K      the basis for eliminating the first K variables\n"
          "  -n K      the normal forms of the last K polynomials modulo the others\n"
          "  -S        saturate the others by the last polynomial first\n"
          "  -p BITS   the precision of real solutions (default 128)\n"
          "  -P 1|2    print a parametrization too, or only that\n"
          "  -h, -V    this help; the version\n\n"
          "Accepted and ignored: -l -s -m -u -c -d -L -q --random-seed\n",
          stream);
}

static uint64_t take_number(int letter, uint64_t least, uint64_t most)
{
    uint64_t number;
    if (!parse_whole(optarg, &number) || number < least || number > most)
        REFUSE("-%c takes a number from %" PRIu64 " to %" PRIu64 ", not '%s'", letter, least, most,
               optarg);
    return number;
}

static void take_flag(flags *parsed, int letter, const char *word)
{
    enum { MOST_THREADS = 1024, MOST_BITS = 1 << 29 };
    const char **values = parsed->common.values;
    if (letter == 'f')
        parsed->input = optarg;
    else if (letter == 'o')
        values[OPTION_OUTPUT] = optarg;
    else if (letter == 'v')
        values[OPTION_VERBOSE] = strcmp(optarg, "0") == 0 ? NULL : "";
    else if (letter == 'h' || letter == 'V')
        values[letter == 'h' ? OPTION_HELP : OPTION_VERSION] = "";
    else if (letter == 'S')
        parsed->saturates = true;
    else if (letter == 't')
        parsed->common.numbers[OPTION_THREADS] = take_number(letter, 0, MOST_THREADS);
    else if (letter == 'g')
        parsed->basis = take_number(letter, 0, 2);
    else if (letter == 'e')
        parsed->eliminated = take_number(letter, 0, F4_MAX_VARIABLES);
    else if (letter == 'n')
        parsed->normal_forms = take_number(letter, 0, UINT32_MAX);
    else if (letter == 'p')
        parsed->precision = take_number(letter, 1, MOST_BITS);
    else if (letter == 'P')
        parsed->parametrization = take_number(letter, 0, 2);
    else if (letter == ':')
        REFUSE("%s needs a value", word);
    else if (letter == '?')
        REFUSE("%s is not supported; see --help",
               optopt ? (char[]){'-', (char)optopt, '\0'} : word);
}

flags parse_flags(int count, char **argv)
{
    flags parsed = {.common = {.values[OPTION_THREADS] = "", .numbers[OPTION_THREADS] = 1},
                    .precision = 128};
    for (int letter; (letter = getopt_long(count, argv, ":f:o:t:v:g:e:n:p:P:ShVl:s:m:u:c:d:L:q:",
                                           long_names, NULL)) != -1;)
        take_flag(&parsed, letter, argv[optind - 1]);
    if (parsed.common.values[OPTION_HELP] || parsed.common.values[OPTION_VERSION])
        return parsed;
    if (optind < count)
        REFUSE("unexpected argument '%s'; the system follows -f", argv[optind]);
    if (!parsed.input)
        REFUSE("-f FILE is required; see --help");
    if (parsed.saturates && parsed.normal_forms)
        REFUSE("-S and -n cannot be combined");
    return parsed;
}
