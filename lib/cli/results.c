#include "cli/results.h"

#include <inttypes.h>
#include <string.h>

#include "cli/json.h"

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

unsigned run_wanted(const run *self)
{
    const char *const *values = self->given->values;
    return (values[OPTION_COMPLEX] ? F4_COMPLEX_POINTS : F4_POINTS) |
           (values[OPTION_PARAMETRIZATION] ? F4_PARAMETRIZATION : 0);
}

bool run_write_solutions(run *self)
{
    char *text;
    const f4_format format = self->given->values[OPTION_JSON] ? F4_JSON : F4_TABLE;
    const bool done =
        run_check(self, f4_solutions_text(run_context(self), &text, self->solutions, format),
                  NULL) &&
        run_open_result(self);
    if (done)
        output_write(&self->result, text, strlen(text));
    f4_free(text);
    return done;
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

bool run_write_statistics(run *self)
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
    if (!output_close(&self->result) || !output_open(&self->statistics, path))
        return run_fail(self, EXIT_LIMIT);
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
    fprintf(stream, "  \"route\": \"%s\",\n", self->route ? self->route : "");
    fprintf(stream, "  \"kernel\": \"%s\"\n}\n", self->kernel ? self->kernel : "");
    return output_close(&self->statistics) || run_fail(self, EXIT_LIMIT);
}
