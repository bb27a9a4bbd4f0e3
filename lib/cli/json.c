#include "cli/json.h"

#include <stdlib.h>
#include <string.h>

#include <f4/gmp.h>

const char *certainty_name(uint64_t certainty)
{
    static const char *const names[] = {"none", "unchecked", "probable", "proved"};
    return names[certainty];
}

bool json_key(run *self, const char *key)
{
    fprintf(self->result.stream, ",\n  \"%s\": ", key);
    return true;
}

/* Variable names need no escaping, and the text has one polynomial a line after two lines of
 * header. */
bool json_monomials(run *self, const f4_basis *monomials)
{
    char *text;
    if (!run_check(self, f4_basis_text(run_context(self), &text, monomials), NULL))
        return false;
    FILE *stream = self->result.stream;
    const char *line = strchr(strchr(text, '\n') + 1, '\n') + 1;
    const uint64_t count = f4_basis_get(monomials, F4_PROPERTY_POLYNOMIALS);
    fputc('[', stream);
    for (uint64_t i = 0; i < count; i++) {
        const size_t length = strcspn(line, "\n");
        fprintf(stream, "%s\"%.*s\"", i ? ", " : "", (int)(length - (i + 1 < count)), line);
        line += length + 1;
    }
    fputc(']', stream);
    f4_free(text);
    return true;
}

static void print_terms(FILE *stream, const uint32_t *degrees, mpq_t *coefficients, size_t count,
                        series_form form)
{
    enum { LONGEST_LIST = 1 << 22 };
    if (form == SERIES_SUM) {
        mpq_t sum;
        mpq_init(sum);
        for (size_t i = 0; i < count; i++)
            mpq_add(sum, sum, coefficients[i]);
        mpq_out_str(stream, 10, sum);
        mpq_clear(sum);
        return;
    }
    if (form == SERIES_DENSE && count && degrees[0] > LONGEST_LIST) {
        fputs("null", stream);
        return;
    }
    fputc(form == SERIES_DENSE ? '[' : '{', stream);
    for (size_t i = count, next = 0; i-- > 0; next++) {
        for (; form == SERIES_DENSE && next < degrees[i]; next++)
            fputs("0, ", stream);
        if (form == SERIES_SPARSE)
            fprintf(stream, "\"%u\": ", degrees[i]);
        mpq_out_str(stream, 10, coefficients[i]);
        fputs(i ? ", " : "", stream);
    }
    fputs(form == SERIES_SPARSE ? "}" : count ? "]" : "0]", stream);
}

bool json_series(run *self, const f4_basis *series, size_t index, series_form form)
{
    const size_t terms = f4_basis_get(series, F4_PROPERTY_TERMS) + 1;
    size_t lengths[2];
    uint32_t *degrees = calloc(terms, sizeof *degrees);
    mpq_t *coefficients = calloc(terms, sizeof *coefficients);
    bool done = false;
    if (degrees && coefficients) {
        for (size_t i = 0; i < terms; i++)
            mpq_init(coefficients[i]);
        done = run_check(
            self, f4_basis_export_mpq(run_context(self), lengths, degrees, coefficients[0], series),
            NULL);
        const size_t first = done && index ? lengths[0] : 0;
        if (done)
            print_terms(self->result.stream, degrees + first, coefficients + first, lengths[index],
                        form);
        for (size_t i = 0; i < terms; i++)
            mpq_clear(coefficients[i]);
    } else {
        run_out_of_memory(self);
    }
    free(degrees);
    free(coefficients);
    return done;
}
