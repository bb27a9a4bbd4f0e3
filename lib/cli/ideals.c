/* The commands that ask about an ideal. */
#include <inttypes.h>
#include <string.h>

#include "cli/commands.h"

static void read_both(run *self, char **files)
{
    run_read_input(self, files[0]);
    run_read_system(self, &self->operand, files[1], NULL);
}

void command_reduce(run *self, char **files)
{
    read_both(self, files);
    run_computed(self, f4_reduce(run_context(self), &self->derived, self->system, self->operand));
    run_write_basis(self, self->derived);
}

void command_saturate(run *self, char **files)
{
    read_both(self, files);
    run_computed(self, f4_saturate(run_context(self), &self->basis, self->system, self->operand));
    run_write_basis(self, self->basis);
}

void command_cofactors(run *self, char **files)
{
    if (self->given->word_count == 2)
        run_compute(self, files[0]);
    else
        read_both(self, files);
    const f4_basis *targets = self->basis ? self->basis : self->operand;
    run_computed(self, f4_cofactors(run_context(self), &self->derived, self->system, targets));
    run_write_basis(self, self->derived);
}

void command_member(run *self, char **files)
{
    read_both(self, files);
    const size_t count = f4_basis_get(self->operand, F4_PROPERTY_POLYNOMIALS);
    int *answers = run_allocate(count, sizeof *answers);
    run_computed(self, f4_contains(run_context(self), answers, self->system, self->operand));
    FILE *stream = run_open_result(self);
    fputc('[', stream);
    for (size_t i = 0; i < count; i++)
        fprintf(stream, "%s%s", i ? ", " : "", json_boolean(answers[i]));
    fputs("]\n", stream);
}

void command_check(run *self, char **files)
{
    int answer;
    run_read_input(self, files[0]);
    run_computed(self, f4_is_groebner(run_context(self), &answer, self->system));
    fprintf(run_open_result(self), "%s\n", json_boolean(answer));
}

void command_eliminate(run *self, char **files)
{
    run_read_input(self, files[0]);
    const char *list = self->given->values[OPTION_VARIABLES];
    const size_t total = f4_basis_get(self->system, F4_PROPERTY_VARIABLES);
    size_t *variables = run_allocate(total, sizeof *variables);
    for (size_t v = 0; v < total; v++)
        variables[v] = v;
    uint64_t count;
    if (!parse_whole(list, &count))
        count = find_variables(self->system, variables, list,
                               "--variables takes a number, or names from the file");
    run_computed(self, f4_eliminate(run_context(self), &self->basis, self->system, variables,
                                    count < total ? count : total));
    run_write_basis(self, self->basis);
}

void command_info(run *self, char **files)
{
    run_compute(self, files[0]);
    const f4_basis *basis = self->basis;
    const bool is_grevlex =
        !self->given->values[OPTION_ORDER] || strcmp(f4_basis_order(basis), "grevlex") == 0;
    int64_t dimension;
    run_computed(self, f4_hilbert(run_context(self), &dimension, &self->derived,
                                  is_grevlex ? basis : self->system));
    if (self->given->values[OPTION_MONOMIALS])
        run_computed(self, f4_quotient_basis(run_context(self), &self->operand, basis));

    const terms series = run_export(self, self->derived);
    FILE *stream = run_open_result(self);
    fprintf(stream,
            "{\n  \"variables\": %" PRIu64 ",\n  \"characteristic\": %s,\n  \"order\": \"%s\",\n"
            "  \"basis_size\": %" PRIu64 ",\n  \"certainty\": \"%s\",\n  \"dimension\": %" PRId64,
            f4_basis_get(basis, F4_PROPERTY_VARIABLES) -
                f4_basis_get(basis, F4_PROPERTY_PARAMETERS),
            f4_basis_characteristic(basis), f4_basis_order(basis),
            f4_basis_get(basis, F4_PROPERTY_POLYNOMIALS),
            certainty_name(f4_basis_get(basis, F4_PROPERTY_CERTAINTY)), dimension);
    json_sum(stream, "degree", &series, 1);
    json_dense(stream, "hilbert_numerator", &series, 0);
    json_sparse(stream, "hilbert_numerator_terms", &series, 0);
    if (self->operand) {
        fputs(",\n  \"standard_monomials\": ", stream);
        json_monomials(self, self->operand);
    }
    fputs("\n}\n", stream);
}
