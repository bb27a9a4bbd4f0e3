/* The commands that ask about an ideal. */
#include <inttypes.h>
#include <string.h>

#include "cli/commands.h"

static void read_both(char **files)
{
    run_read_input(files[0]);
    run_read_system(&run.operand, files[1], NULL);
}

void command_reduce(char **files)
{
    read_both(files);
    run_computed(f4_reduce(run_context(), &run.derived, run.system, run.operand));
    run_write_basis(run.derived);
}

void command_saturate(char **files)
{
    read_both(files);
    run_computed(f4_saturate(run_context(), &run.basis, run.system, run.operand));
    run_write_basis(run.basis);
}

void command_intersect(char **files)
{
    read_both(files);
    run_computed(f4_intersect(run_context(), &run.basis, run.system, run.operand));
    run_write_basis(run.basis);
}

void command_quotient(char **files)
{
    read_both(files);
    run_computed(f4_ideal_quotient(run_context(), &run.basis, run.system, run.operand));
    run_write_basis(run.basis);
}

void command_syzygies(char **files)
{
    run_read_input(files[0]);
    run_computed(f4_syzygies(run_context(), &run.derived, run.system));
    run_write_basis(run.derived);
}

void command_cofactors(char **files)
{
    if (count_files(run.given) == 1)
        run_compute(files[0]);
    else
        read_both(files);
    const f4_basis *targets = run.basis ? run.basis : run.operand;
    run_computed(f4_cofactors(run_context(), &run.derived, run.system, targets));
    run_write_basis(run.derived);
}

void command_member(char **files)
{
    read_both(files);
    const size_t count = f4_basis_get(run.operand, F4_PROPERTY_POLYNOMIALS);
    int *answers = run_allocate(count, sizeof *answers);
    run_computed(f4_contains(run_context(), answers, run.system, run.operand));
    FILE *stream = run_open_result();
    fputc('[', stream);
    for (size_t i = 0; i < count; i++)
        fprintf(stream, "%s%s", i ? ", " : "", json_boolean(answers[i]));
    fputs("]\n", stream);
}

void command_check(char **files)
{
    int answer;
    run_read_input(files[0]);
    run_computed(f4_is_groebner(run_context(), &answer, run.system));
    fprintf(run_open_result(), "%s\n", json_boolean(answer));
}

void command_eliminate(char **files)
{
    run_read_input(files[0]);
    const char *list = run.given->values[OPTION_VARIABLES];
    const size_t total = f4_basis_get(run.system, F4_PROPERTY_VARIABLES);
    size_t *variables = run_allocate(total, sizeof *variables);
    for (size_t v = 0; v < total; v++)
        variables[v] = v;
    uint64_t count;
    if (!parse_whole(list, &count))
        count = find_variables(run.system, variables, list,
                               "--variables takes a number, or names from the file");
    run_computed(f4_eliminate(run_context(), &run.basis, run.system, variables,
                              count < total ? count : total));
    run_write_basis(run.basis);
}

void command_info(char **files)
{
    run_compute(files[0]);
    const f4_basis *basis = run.basis;
    const bool is_grevlex =
        !run.given->values[OPTION_ORDER] || strcmp(f4_basis_order(basis), "grevlex") == 0;
    int64_t dimension;
    run_computed(
        f4_hilbert(run_context(), &dimension, &run.derived, is_grevlex ? basis : run.system));
    if (run.given->values[OPTION_MONOMIALS])
        run_computed(f4_quotient_basis(run_context(), &run.operand, basis));

    const terms series = run_export(run.derived);
    FILE *stream = run_open_result();
    fprintf(stream,
            "{\n  \"variables\": %" PRIu64 ",\n  \"characteristic\": %s,\n  \"order\": \"%s\",\n"
            "  \"basis_size\": %" PRIu64 ",\n  \"certainty\": \"%s\",\n  \"dimension\": %" PRId64,
            f4_basis_get(basis, F4_PROPERTY_VARIABLES) -
                f4_basis_get(basis, F4_PROPERTY_PARAMETERS),
            f4_basis_characteristic(basis), f4_basis_order(basis),
            f4_basis_get(basis, F4_PROPERTY_POLYNOMIALS),
            certainty_name(f4_basis_get(basis, F4_PROPERTY_CERTAINTY)), dimension);
    if (strchr(f4_basis_field(basis), '['))
        fprintf(stream, ",\n  \"field\": \"%s\"", f4_basis_field(basis));
    json_sum(stream, "degree", &series, 1);
    json_dense(stream, "hilbert_numerator", &series, 0);
    json_sparse(stream, "hilbert_numerator_terms", &series, 0);
    if (run.operand) {
        fputs(",\n  \"standard_monomials\": ", stream);
        json_polynomials(run.operand);
    }
    fputs("\n}\n", stream);
}
