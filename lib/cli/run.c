#include "cli/run.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cli/json.h"
#include "cli/progress.h"

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

bool run_fail(run *self, int exit_status)
{
    self->exit_status = exit_status;
    return false;
}

bool run_out_of_memory(run *self)
{
    complain("out of memory");
    return run_fail(self, EXIT_LIMIT);
}

bool run_refuse(run *self, const char *rule, const char *value)
{
    complain("%s, not '%s'", rule, value);
    return run_fail(self, EXIT_BAD_INPUT);
}

bool run_check(run *self, f4_status status, const char *subject)
{
    progress_clear();
    if (status == F4_OK)
        return true;
    if (subject && strcmp(subject, "-") == 0)
        subject = "standard input";
    complain("%s%s%s", subject ? subject : "", subject ? ": " : "", f4_ctx_message(self->ctx));
    const bool is_mismatch = status == F4_MISMATCH || status == F4_NEEDS_PRIMES;
    return run_fail(self, status == F4_INVALID ? EXIT_BAD_INPUT
                          : is_mismatch        ? EXIT_MISMATCH
                                               : EXIT_LIMIT);
}

bool run_computed(run *self, f4_status status)
{
    for (f4_statistic key = 0; key <= F4_STATISTIC_FALLBACKS; key++)
        self->totals[key] += f4_ctx_statistic(self->ctx, key);
    if (!self->kernel || !self->kernel[0])
        self->kernel = f4_ctx_kernel(self->ctx);
    return run_check(self, status, NULL);
}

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

bool run_start(run *self, const arguments *given)
{
    *self = (run){.given = given, .ctx = f4_ctx_new()};
    if (!self->ctx)
        return run_out_of_memory(self);
    const char *cpu = getenv("F4_CPU");
    if (cpu && cpu[0] && strcmp(cpu, "portable") != 0 && strcmp(cpu, "avx2") != 0 &&
        strcmp(cpu, "avx512") != 0)
        return run_refuse(self, "F4_CPU must be portable, avx2 or avx512", cpu);
    if (given->values[OPTION_PRIME] && given->numbers[OPTION_PRIME] == F4_SAME_CHARACTERISTIC)
        return complain("--prime %s is not a prime", given->values[OPTION_PRIME]) ||
               run_fail(self, EXIT_BAD_INPUT);
    if (given->values[OPTION_DEGREE_LIMIT] && given->numbers[OPTION_DEGREE_LIMIT] == 0)
        return run_refuse(self, "--degree-limit takes a positive number", "0");
    if (given->values[OPTION_TIMEOUT])
        self->deadline = now() + (double)given->numbers[OPTION_TIMEOUT] / 1000;
    progress_start(self->ctx, given->values[OPTION_VERBOSE]);
    return configure(self) && keeps_files_apart(self) &&
           ((output_check(given->values[OPTION_OUTPUT]) &&
             output_check(given->values[OPTION_STATS])) ||
            run_fail(self, EXIT_LIMIT));
}

f4_ctx *run_context(run *self)
{
    if (self->deadline > 0) {
        const double milliseconds = (self->deadline - now()) * 1000;
        f4_ctx_set(self->ctx, F4_OPTION_TIME_LIMIT, milliseconds < 1 ? 1 : (uint64_t)milliseconds);
    }
    return self->ctx;
}

/* Returns 0 or the cause. */
static int read_stream(FILE *stream, char **bytes, size_t *size, uint64_t limit)
{
    for (size_t capacity = (size_t)1 << 16;; capacity *= 2) {
        char *grown = realloc(*bytes, capacity);
        if (!grown)
            return ENOMEM;
        *bytes = grown;
        *size += fread(grown + *size, 1, capacity - *size, stream);
        if (progress_signal())
            return EINTR;
        if (limit && *size > limit)
            return EFBIG;
        if (*size < capacity)
            return ferror(stream) ? errno : 0;
    }
}

bool run_read_bytes(run *self, char **bytes, size_t *size, const char *path)
{
    *bytes = NULL;
    *size = 0;
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    const int error =
        stream ? read_stream(stream, bytes, size, self->given->numbers[OPTION_MAX_MEMORY]) : errno;
    if (stream && stream != stdin)
        fclose(stream);
    if (stream && !error)
        return true;
    free(*bytes);
    *bytes = NULL;
    complain("cannot read %s: %s", path,
             error == EFBIG ? "it is larger than the memory limit" : strerror(error));
    return run_fail(self, EXIT_LIMIT);
}

bool run_read_system(run *self, f4_basis **system, const char *path, const char *order)
{
    const arguments *given = self->given;
    char *text;
    size_t size;
    if (!run_read_bytes(self, &text, &size, path))
        return false;
    const uint64_t characteristic =
        given->values[OPTION_PRIME] ? given->numbers[OPTION_PRIME] : F4_SAME_CHARACTERISTIC;
    const f4_status status =
        f4_basis_read(run_context(self), system, text, size, order, characteristic);
    free(text);
    return run_check(self, status, path);
}

bool run_read_input(run *self, const char *path)
{
    return run_read_system(self, &self->system, path, self->given->values[OPTION_ORDER]);
}

bool run_compute(run *self, const char *path)
{
    return run_read_input(self, path) &&
           run_computed(self, f4_compute(run_context(self), &self->basis, self->system));
}

bool run_read_trace(run *self, const char *path)
{
    const char *file = strcmp(path, "-") == 0 ? "/dev/stdin" : path;
    const f4_status status = f4_trace_load(run_context(self), &self->trace, file);
    return run_check(self, status, status == F4_IO ? NULL : path);
}

bool run_open_result(run *self)
{
    return output_open(&self->result, self->given->values[OPTION_OUTPUT]) ||
           run_fail(self, EXIT_LIMIT);
}

bool run_write_basis(run *self, const f4_basis *basis)
{
    f4_basis *leading = NULL;
    f4_status status = F4_OK;
    if (!run_open_result(self))
        return false;
    if (self->given->values[OPTION_LEADING])
        status = f4_basis_leading(run_context(self), &leading, basis);
    if (status == F4_OK)
        status = f4_basis_write(run_context(self), output_write, &self->result,
                                leading ? leading : basis);
    f4_basis_free(leading);
    if (status == F4_IO)
        return output_close(&self->result) || run_fail(self, EXIT_LIMIT);
    return run_check(self, status, NULL);
}

bool run_write_trace(run *self)
{
    void *bytes;
    size_t size;
    if (!run_check(self, f4_trace_encode(run_context(self), &bytes, &size, self->trace), NULL))
        return false;
    output *file = &self->trace_file;
    const bool opened = output_open(file, self->given->values[OPTION_TRACE]);
    if (opened)
        output_write(file, bytes, size);
    f4_free(bytes);
    return (opened && output_close(file)) || run_fail(self, EXIT_LIMIT);
}

static bool write_statistics(run *self)
{
    static const struct {
        const char *name;
        f4_statistic key;
    } counts[] = {
        {"multiplications", F4_STATISTIC_MULTIPLICATIONS},
        {"zero_reductions", F4_STATISTIC_ZERO_REDUCTIONS},
        {"guard_lanes", F4_STATISTIC_GUARD_LANES},
        {"rounds", F4_STATISTIC_ROUNDS},
        {"primes", F4_STATISTIC_PRIMES},
        {"fallbacks", F4_STATISTIC_FALLBACKS},
    };
    const char *path = self->given->values[OPTION_STATS];
    if (!path)
        return true;
    if (!output_open(&self->statistics, path))
        return false;
    FILE *stream = self->statistics.stream;
    fprintf(stream, "{\n  \"seconds\": %.6f,\n",
            (double)self->totals[F4_STATISTIC_NANOSECONDS] / 1e9);
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
        fprintf(stream, "  \"%s\": %" PRIu64 ",\n", counts[i].name, self->totals[counts[i].key]);
    if (self->basis)
        fprintf(stream,
                "  \"basis_size\": %" PRIu64 ",\n  \"certainty\": \"%s\",\n  \"truncated\": %s,\n",
                f4_basis_get(self->basis, F4_PROPERTY_POLYNOMIALS), certainty_name(self->basis),
                json_boolean(f4_basis_get(self->basis, F4_PROPERTY_TRUNCATED)));
    fprintf(stream, "  \"kernel\": \"%s\"\n}\n", self->kernel ? self->kernel : "");
    return output_close(&self->statistics);
}

int run_finish(run *self)
{
    if (self->exit_status == EXIT_DONE &&
        !(output_close(&self->result) && write_statistics(self) && !progress_signal() &&
          output_commit(&self->trace_file) && output_commit(&self->result) &&
          output_commit(&self->statistics)))
        self->exit_status = EXIT_LIMIT;
    output_discard(&self->result);
    output_discard(&self->trace_file);
    output_discard(&self->statistics);
    f4_basis_free(self->system);
    f4_basis_free(self->operand);
    f4_basis_free(self->basis);
    f4_basis_free(self->derived);
    f4_trace_free(self->trace);
    progress_stop();
    f4_ctx_free(self->ctx);

    /* A shell stops its loop only if the child died of the signal. */
    if (progress_signal() && self->exit_status != EXIT_DONE) {
        signal(progress_signal(), SIG_DFL);
        raise(progress_signal());
    }
    return self->exit_status;
}
