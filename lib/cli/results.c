/* Writes what a run has found. */
#include <inttypes.h>
#include <string.h>

#include "cli/commands.h"

FILE *run_open_result(void)
{
    if (!run.result.stream)
        output_open(&run.result, run.given->values[OPTION_OUTPUT]);
    return run.result.stream;
}

void run_write_basis(const f4_basis *basis)
{
    run_open_result();
    if (run.given->values[OPTION_LEADING])
        run_check(f4_basis_leading(run_context(), &run.leading, basis), NULL);
    const f4_status status =
        f4_basis_write(run_context(), output_write, &run.result, run.leading ? run.leading : basis);
    /* The output knows the cause better than the library does. */
    if (status == F4_IO)
        output_close(&run.result);
    run_check(status, NULL);
}

unsigned run_wanted(void)
{
    const char *const *values = run.given->values;
    return (values[OPTION_COMPLEX] ? F4_COMPLEX_POINTS : F4_POINTS) |
           (values[OPTION_PARAMETRIZATION] ? F4_PARAMETRIZATION : 0) |
           (values[OPTION_ISOLATED] ? F4_ISOLATED : 0) | (values[OPTION_SAMPLE] ? F4_SAMPLE : 0) |
           (values[OPTION_IN_FIELD] ? F4_IN_FIELD : 0);
}

void run_write_solutions(void)
{
    char *text;
    run_open_result();
    const f4_format format = run.given->values[OPTION_JSON] ? F4_JSON : F4_TABLE;
    run_check(f4_solutions_text(run_context(), &text, run.solutions, format), NULL);
    output_write(&run.result, text, strlen(text));
    f4_free(text);
}

void run_write_trace(void)
{
    void *bytes;
    size_t size;
    output_open(&run.trace_file, run.given->values[OPTION_TRACE]);
    run_check(f4_trace_encode(run_context(), &bytes, &size, run.trace), NULL);
    output_write(&run.trace_file, bytes, size);
    f4_free(bytes);
    output_close(&run.trace_file);
}

void run_write_statistics(const char *path)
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
    output_close(&run.result);
    output_open(&run.statistics, path);
    FILE *stream = run.statistics.stream;
    fprintf(stream, "{\n  \"seconds\": %.6f,\n",
            (double)run.totals[F4_STATISTIC_NANOSECONDS] / 1e9);
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
        fprintf(stream, "  \"%s\": %" PRIu64 ",\n", counts[i].name, run.totals[counts[i].key]);
    if (run.basis)
        fprintf(stream,
                "  \"basis_size\": %" PRIu64 ",\n  \"certainty\": \"%s\",\n  \"truncated\": %s,\n",
                f4_basis_get(run.basis, F4_PROPERTY_POLYNOMIALS),
                certainty_name(f4_basis_get(run.basis, F4_PROPERTY_CERTAINTY)),
                json_boolean(f4_basis_get(run.basis, F4_PROPERTY_TRUNCATED)));
    if (run.solutions)
        fprintf(stream, "  \"certainty\": \"%s\",\n",
                certainty_name(f4_solutions_get(run.solutions, F4_SOLUTIONS_CERTAINTY)));
    fprintf(stream, "  \"route\": \"%s\",\n  \"kernel\": \"%s\"\n}\n", run.route, run.kernel);
    output_close(&run.statistics);
}

terms run_export(const f4_basis *basis)
{
    const size_t total = f4_basis_get(basis, F4_PROPERTY_TERMS);
    terms list = {.variables = f4_basis_get(basis, F4_PROPERTY_VARIABLES),
                  .count = f4_basis_get(basis, F4_PROPERTY_POLYNOMIALS),
                  .coefficients = run_rationals(total)};
    list.lengths = run_allocate(list.count, sizeof *list.lengths);
    list.starts = run_allocate(list.count + 1, sizeof *list.starts);
    list.exponents = run_allocate(total, list.variables * sizeof *list.exponents);
    const f4_status status =
        f4_basis_export_mpq(run_context(), list.lengths, list.exponents, list.coefficients, basis);
    run_check(status, NULL);
    for (size_t i = 0; i < list.count; i++)
        list.starts[i + 1] = list.starts[i] + list.lengths[i];
    return list;
}
