/* The commands that ask about an ideal. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/json.h"

static bool read_both(run *self, char **files)
{
    return run_read_input(self, files[0]) && run_read_system(self, &self->operand, files[1], NULL);
}

bool command_reduce(run *self, char **files)
{
    return read_both(self, files) &&
           run_computed(
               self, f4_reduce(run_context(self), &self->derived, self->system, self->operand)) &&
           run_write_basis(self, self->derived);
}

bool command_saturate(run *self, char **files)
{
    return read_both(self, files) &&
           run_computed(
               self, f4_saturate(run_context(self), &self->basis, self->system, self->operand)) &&
           run_write_basis(self, self->basis);
}

bool command_cofactors(run *self, char **files)
{
    const bool of_basis = self->given->word_count == 2;
    return (of_basis ? run_compute(self, files[0]) : read_both(self, files)) &&
           run_computed(self, f4_cofactors(run_context(self), &self->derived, self->system,
                                           of_basis ? self->basis : self->operand)) &&
           run_write_basis(self, self->derived);
}

bool command_member(run *self, char **files)
{
    if (!read_both(self, files))
        return false;
    const size_t count = f4_basis_get(self->operand, F4_PROPERTY_POLYNOMIALS);
    int *answers = calloc(count + 1, sizeof *answers);
    if (!answers)
        return run_out_of_memory(self);
    const bool done =
        run_computed(self, f4_contains(run_context(self), answers, self->system, self->operand)) &&
        run_open_result(self);
    if (done) {
        fputc('[', self->result.stream);
        for (size_t i = 0; i < count; i++)
            fprintf(self->result.stream, "%s%s", i ? ", " : "", json_boolean(answers[i] != 0));
        fputs("]\n", self->result.stream);
    }
    free(answers);
    return done;
}

bool command_check(run *self, char **files)
{
    int answer;
    return run_read_input(self, files[0]) &&
           run_computed(self, f4_is_groebner(run_context(self), &answer, self->system)) &&
           run_open_result(self) && fprintf(self->result.stream, "%s\n", json_boolean(answer != 0));
}

static bool eliminate(run *self, size_t *variables, size_t total)
{
    const char *list = self->given->values[OPTION_VARIABLES];
    uint64_t count = 0;
    if (parse_whole(list, &count)) {
        count = count < total ? count : total;
        for (size_t i = 0; i < count; i++)
            variables[i] = i;
    } else if ((count = find_variables(self->system, variables, &list)) == SIZE_MAX) {
        return run_refuse(self, "--variables takes a number, or names from the file", list);
    }
    return run_computed(
        self, f4_eliminate(run_context(self), &self->basis, self->system, variables, count));
}

bool command_eliminate(run *self, char **files)
{
    if (!run_read_input(self, files[0]))
        return false;
    const size_t total = f4_basis_get(self->system, F4_PROPERTY_VARIABLES);
    size_t *variables = calloc(total, sizeof *variables);
    const bool done = variables ? eliminate(self, variables, total) : run_out_of_memory(self);
    free(variables);
    return done && run_write_basis(self, self->basis);
}

bool command_info(run *self, char **files)
{
    int64_t dimension;
    const bool lists = self->given->values[OPTION_MONOMIALS];
    if (!run_compute(self, files[0]))
        return false;
    const bool is_grevlex =
        !self->given->values[OPTION_ORDER] || strcmp(f4_basis_order(self->basis), "grevlex") == 0;
    if (!run_computed(self, f4_hilbert(run_context(self), &dimension, &self->derived,
                                       is_grevlex ? self->basis : self->system)) ||
        (lists &&
         !run_computed(self, f4_quotient_basis(run_context(self), &self->operand, self->basis))) ||
        !run_open_result(self))
        return false;

    FILE *stream = self->result.stream;
    fprintf(stream,
            "{\n  \"variables\": %" PRIu64 ",\n  \"characteristic\": %s,\n  \"order\": \"%s\",\n"
            "  \"basis_size\": %" PRIu64 ",\n  \"certainty\": \"%s\",\n  \"dimension\": %" PRId64
            ",\n  \"degree\": ",
            f4_basis_get(self->basis, F4_PROPERTY_VARIABLES) -
                f4_basis_get(self->basis, F4_PROPERTY_PARAMETERS),
            f4_basis_characteristic(self->basis), f4_basis_order(self->basis),
            f4_basis_get(self->basis, F4_PROPERTY_POLYNOMIALS),
            certainty_name(f4_basis_get(self->basis, F4_PROPERTY_CERTAINTY)), dimension);
    return json_series(self, self->derived, 1, SERIES_SUM) && json_key(self, "hilbert_numerator") &&
           json_series(self, self->derived, 0, SERIES_DENSE) &&
           json_key(self, "hilbert_numerator_terms") &&
           json_series(self, self->derived, 0, SERIES_SPARSE) &&
           (!lists ||
            (json_key(self, "standard_monomials") && json_monomials(self, self->operand))) &&
           fputs("\n}\n", stream) >= 0;
}
