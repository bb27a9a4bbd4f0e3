#include "cli/msolve/flags.h"

#include <getopt.h>
#include <inttypes.h>
#include <string.h>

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

static bool take_number(uint64_t *number, int letter, uint64_t least, uint64_t most)
{
    return (parse_whole(optarg, number) && *number >= least && *number <= most) ||
           complain("-%c takes a number from %" PRIu64 " to %" PRIu64 ", not '%s'", letter, least,
                    most, optarg);
}

static bool take_flag(flags *parsed, int letter, const char *word)
{
    enum { MOST_THREADS = 1024, MOST_BITS = 1 << 29 };
    const char **values = parsed->common.values;
    switch (letter) {
    case 'f':
        parsed->input = optarg;
        return true;
    case 'o':
        values[OPTION_OUTPUT] = optarg;
        return true;
    case 'v':
        values[OPTION_VERBOSE] = strcmp(optarg, "0") == 0 ? NULL : "";
        return true;
    case 'h':
    case 'V':
        values[letter == 'h' ? OPTION_HELP : OPTION_VERSION] = "";
        return true;
    case 'S':
        parsed->saturates = true;
        return true;
    case 't':
        return take_number(&parsed->common.numbers[OPTION_THREADS], letter, 0, MOST_THREADS);
    case 'g':
        return take_number(&parsed->basis, letter, 0, 2);
    case 'e':
        return take_number(&parsed->eliminated, letter, 0, F4_MAX_VARIABLES);
    case 'n':
        return take_number(&parsed->normal_forms, letter, 0, UINT32_MAX);
    case 'p':
        return take_number(&parsed->precision, letter, 1, MOST_BITS);
    case 'P':
        return take_number(&parsed->parametrization, letter, 0, 2);
    case ':':
        return complain("%s needs a value", word);
    case '?':
        return optopt ? complain("-%c is not supported; see --help", optopt)
                      : complain("%s is not supported; see --help", word);
    default:
        return true;
    }
}

bool parse_flags(flags *parsed, int count, char **argv)
{
    *parsed = (flags){.common = {.values[OPTION_THREADS] = "", .numbers[OPTION_THREADS] = 1},
                      .precision = 128};
    for (int letter; (letter = getopt_long(count, argv, ":f:o:t:v:g:e:n:p:P:ShVl:s:m:u:c:d:L:q:",
                                           long_names, NULL)) != -1;)
        if (!take_flag(parsed, letter, argv[optind - 1]))
            return false;
    if (parsed->common.values[OPTION_HELP] || parsed->common.values[OPTION_VERSION])
        return true;
    if (optind < count)
        return complain("unexpected argument '%s'; the system follows -f", argv[optind]);
    return parsed->input || complain("-f FILE is required; see --help");
}
