/* Pieces of JSON. */
#include <string.h>

#include "cli/commands.h"

const char *json_boolean(bool value)
{
    return value ? "true" : "false";
}

const char *certainty_name(uint64_t certainty)
{
    static const char *const names[] = {"none", "unchecked", "probable", "proved"};
    return names[certainty];
}

/* Variable names need no escaping, and the text has one polynomial a line after two lines of
 * header. */
void json_polynomials(const f4_basis *polynomials)
{
    char *text;
    run_check(f4_basis_text(run_context(), &text, polynomials), NULL);
    FILE *stream = run.result.stream;
    const char *line = strchr(strchr(text, '\n') + 1, '\n') + 1;
    const uint64_t count = f4_basis_get(polynomials, F4_PROPERTY_POLYNOMIALS);
    fputc('[', stream);
    for (uint64_t i = 0; i < count; i++) {
        const size_t length = strcspn(line, "\n");
        fprintf(stream, "%s\"%.*s\"", i ? ", " : "", (int)(length - (i + 1 < count)), line);
        line += length + 1;
    }
    fputc(']', stream);
    f4_free(text);
}

void json_sum(FILE *stream, const char *key, const terms *series, size_t index)
{
    mpq_ptr sum = run_rationals(1);
    for (size_t k = series->starts[index]; k < series->starts[index + 1]; k++)
        mpq_add(sum, sum, series->coefficients + k);
    gmp_fprintf(stream, ",\n  \"%s\": %Qd", key, sum);
}

void json_sparse(FILE *stream, const char *key, const terms *series, size_t index)
{
    fprintf(stream, ",\n  \"%s\": {", key);
    for (size_t k = series->starts[index + 1]; k-- > series->starts[index];) {
        fprintf(stream, "\"%u\": ", series->exponents[k]);
        mpq_out_str(stream, 10, series->coefficients + k);
        fputs(k > series->starts[index] ? ", " : "", stream);
    }
    fputc('}', stream);
}

void json_dense(FILE *stream, const char *key, const terms *series, size_t index)
{
    enum { LONGEST_LIST = 1 << 22 };
    const size_t first = series->starts[index];
    const bool is_too_long = series->lengths[index] && series->exponents[first] > LONGEST_LIST;
    fprintf(stream, ",\n  \"%s\": %s", key,
            is_too_long              ? "null"
            : series->lengths[index] ? "["
                                     : "[0]");
    for (size_t k = series->starts[index + 1], degree = 0; !is_too_long && k-- > first; degree++) {
        for (; degree < series->exponents[k]; degree++)
            fputs("0, ", stream);
        mpq_out_str(stream, 10, series->coefficients + k);
        fputs(k > first ? ", " : "]", stream);
    }
}
