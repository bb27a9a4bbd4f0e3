#include "cli/settings.h"

#include <stdlib.h>
#include <string.h>

static bool set_primes(run *self, const char *list)
{
    char *copy = strdup(list);
    uint64_t *primes = calloc(strlen(list) + 1, sizeof *primes);
    size_t count = 0;
    bool parsed = copy && primes;
    for (char *rest = copy; parsed && rest;)
        parsed = parse_whole(strsep(&rest, ","), &primes[count++]);
    const bool taken =
        parsed ? run_check(self, f4_ctx_set_primes(self->ctx, primes, count), "--primes")
               : run_refuse(self, "--primes takes primes separated by commas", list);
    free(copy);
    free(primes);
    return taken;
}

static bool configure(run *self)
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
    f4_ctx_set(self->ctx, F4_OPTION_THREADS, 0);
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        const option_key key = settings[i].key;
        const uint64_t value =
            settings[i].value < 0 ? self->given->numbers[key] : (uint64_t)settings[i].value;
        if (self->given->values[key] &&
            !run_check(self, f4_ctx_set(self->ctx, settings[i].option, value), option_name(key)))
            return false;
    }
    const char *primes = self->given->values[OPTION_PRIMES];
    return !primes || set_primes(self, primes);
}

/* The result may replace an input, but nothing else may share a file. */
static bool keeps_files_apart(run *self)
{
    const arguments *given = self->given;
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
    return !shared || complain("%s is named for two purposes", shared) ||
           run_fail(self, EXIT_BAD_INPUT);
}

bool run_apply_settings(run *self)
{
    const arguments *given = self->given;
    const char *cpu = getenv("F4_CPU");
    if (cpu && cpu[0] && strcmp(cpu, "portable") != 0 && strcmp(cpu, "avx2") != 0 &&
        strcmp(cpu, "avx512") != 0 && strcmp(cpu, "neon") != 0)
        return run_refuse(self, "F4_CPU must be portable, avx2, avx512 or neon", cpu);
    if (given->values[OPTION_DEGREE_LIMIT] && given->numbers[OPTION_DEGREE_LIMIT] == 0)
        return run_refuse(self, "--degree-limit takes a positive number", "0");
    return configure(self) && keeps_files_apart(self) &&
           ((output_check(given->values[OPTION_OUTPUT]) &&
             output_check(given->values[OPTION_STATS])) ||
            run_fail(self, EXIT_LIMIT));
}
