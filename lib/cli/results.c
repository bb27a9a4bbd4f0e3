/* Writes what a run has found. */
#include <inttypes.h>
#include <string.h>

#include "cli/commands.h"

FILE *run_open_result(run *self)
{
    output_open(&self->result, self->given->values[OPTION_OUTPUT]);
    return self->result.stream;
}

void run_write_basis(run *self, const f4_basis *basis)
{
    run_open_result(self);
    if (self->given->values[OPTION_LEADING])
        run_check(self, f4_basis_leading(run_context(self), &self->leading, basis), NULL);
    const f4_status status = f4_basis_write(run_context(self), output_write, &self->result,
                                            self->leading ? self->leading : basis);
    /* The output knows the cause better than the library does. */
    if (status == F4_IO)
        output_close(&self->result);
    run_check(self, status, NULL);
}

unsigned run_wanted(const run *self)
{
    const char *const *values = self->given->values;
    return (values[OPTION_COMPLEX] ? F4_COMPLEX_POINTS : F4_POINTS) |
           (values[OPTION_PARAMETRIZATION] ? F4_PARAMETRIZATION : 0);
}

void run_write_solutions(run *self)
{
    char **text = &self->solutions_text;
    const f4_format format = self->given->values[OPTION_JSON] ? F4_JSON : F4_TABLE;
    run_check(self, f4_solutions_text(run_context(self), text, self->solutions, format), NULL);
    run_open_result(self);
    output_write(&self->result, *text, strlen(*text));
}

void run_write_trace(run *self)
{
    void **bytes = &self->encoded_trace;
    size_t size;
    run_check(self, f4_trace_encode(run_context(self), bytes, &size, self->trace), NULL);
    output_open(&self->trace_file, self->given->values[OPTION_TRACE]);
    output_write(&self->trace_file, *bytes, size);
    f4_free(*bytes);
    *bytes = NULL;
    output_close(&self->trace_file);
}

void run_write_statistics(run *self, const char *path)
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
    output_close(&self->result);
    output_open(&self->statistics, path);
    FILE *stream = self->statistics.stream;
    fprintf(stream, "{\n  \"seconds\": %.6f,\n",
            (double)self->totals[F4_STATISTIC_NANOSECONDS] / 1e9);
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
        fprintf(stream, "  \"%s\": %" PRIu64 ",\n", counts[i].name, self->totals[counts[i].key]);
    if (self->basis)
        fprintf(stream,
                "  \"basis_size\": %" PRIu64 ",\n  \"certainty\": \"%s\",\n  \"truncated\": %s,\n",
                f4_basis_get(self->basis, F4_PROPERTY_POLYNOMIALS),
                certainty_name(f4_basis_get(self->basis, F4_PROPERTY_CERTAINTY)),
                json_boolean(f4_basis_get(self->basis, F4_PROPERTY_TRUNCATED)));
    if (self->solutions)
        fprintf(stream, "  \"certainty\": \"%s\",\n",
                certainty_name(f4_solutions_get(self->solutions, F4_SOLUTIONS_CERTAINTY)));
    fprintf(stream, "  \"route\": \"%s\",\n  \"kernel\": \"%s\"\n}\n", self->route, self->kernel);
    output_close(&self->statistics);
}

terms run_export(run *self, const f4_basis *basis)
{
    const size_t total = f4_basis_get(basis, F4_PROPERTY_TERMS);
    terms list = {.variables = f4_basis_get(basis, F4_PROPERTY_VARIABLES),
                  .count = f4_basis_get(basis, F4_PROPERTY_POLYNOMIALS),
                  .coefficients = run_rationals(total)};
    list.lengths = run_allocate(list.count, sizeof *list.lengths);
    list.starts = run_allocate(list.count + 1, sizeof *list.starts);
    list.exponents = run_allocate(total, list.variables * sizeof *list.exponents);
    const f4_status status = f4_basis_export_mpq(run_context(self), list.lengths, list.exponents,
                                                 list.coefficients, basis);
    run_check(self, status, NULL);
    for (size_t i = 0; i < list.count; i++)
        list.starts[i + 1] = list.starts[i] + list.lengths[i];
    return list;
}
