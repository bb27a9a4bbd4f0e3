/* Checks the options of a run, and passes them to its context. */
#include <stdlib.h>
#include <string.h>

#include "cli/run.h"

static void set_primes(const char *list)
{
    const size_t size = strlen(list) + 1;
    uint64_t *primes = run_allocate(size, sizeof *primes);
    size_t count = 0;
    for (char *rest = memcpy(run_allocate(size, 1), list, size); rest;)
        if (!parse_whole(strsep(&rest, ","), &primes[count++]))
            REFUSE("--primes takes primes separated by commas, not '%s'", list);
    run_check(f4_ctx_set_primes(run.ctx, primes, count), "--primes");
}

static void configure(void)
{
    static const struct {
        option_key key;
        f4_option option;
        int value; /* or -1 for the number given */
    } settings[] = {
        {OPTION_THREADS, F4_OPTION_THREADS, -1},
        {OPTION_SEED, F4_OPTION_SEED, -1},
        {OPTION_MAX_MEMORY, F4_OPTION_MEMORY_LIMIT, -1},
        {OPTION_DEGREE_LIMIT, F4_OPTION_DEGREE_LIMIT, -1},
        {OPTION_PRECISION, F4_OPTION_PRECISION, -1},
        {OPTION_TOP_REDUCE, F4_OPTION_TOP_REDUCE, 1},
        {OPTION_EXACT, F4_OPTION_EXACT, 1},
        {OPTION_NO_GUARD, F4_OPTION_GUARD, 0},
        {OPTION_FALLBACK, F4_OPTION_FALLBACK, 1},
    };
    f4_ctx_set(run.ctx, F4_OPTION_THREADS, 0);
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        const option_key key = settings[i].key;
        const uint64_t value =
            settings[i].value < 0 ? run.given->numbers[key] : (uint64_t)settings[i].value;
        if (run.given->values[key])
            run_check(f4_ctx_set(run.ctx, settings[i].option, value), option_name(key));
    }
    if (run.given->values[OPTION_PRIMES])
        set_primes(run.given->values[OPTION_PRIMES]);
}

/* The result may replace an input, but nothing else may share a file. */
static void keep_files_apart(const arguments *given)
{
    const char *result = given->values[OPTION_OUTPUT];
    const char *trace = given->values[OPTION_TRACE];
    const char *statistics = given->values[OPTION_STATS];
    const char *shared = output_same_file(trace, result ? result : "/dev/stdout") ||
                                 output_same_file(trace, statistics)
                             ? trace
                         : output_same_file(statistics, result) ? statistics
                                                                : NULL;
    for (size_t i = 1; i < given->word_count; i++)
        if (output_same_file(given->words[i], trace) ||
            output_same_file(given->words[i], statistics))
            shared = given->words[i];
    if (shared)
        REFUSE("%s is named for two purposes", shared);
}

void run_apply_settings(void)
{
    const arguments *given = run.given;
    const char *cpu = getenv("F4_CPU");
    if (cpu && cpu[0] && strcmp(cpu, "portable") != 0 && strcmp(cpu, "avx2") != 0 &&
        strcmp(cpu, "avx512") != 0 && strcmp(cpu, "neon") != 0)
        REFUSE("F4_CPU must be portable, avx2, avx512 or neon, not '%s'", cpu);
    if (given->values[OPTION_DEGREE_LIMIT] && given->numbers[OPTION_DEGREE_LIMIT] == 0)
        REFUSE("--degree-limit takes a positive number, not '0'");
    configure();
    keep_files_apart(given);
    output_check(&run.result, given->values[OPTION_OUTPUT]);
    output_check(&run.statistics, given->values[OPTION_STATS]);
}
