/* The commands that decompose an ideal. */
#include <inttypes.h>

#include "cli/commands.h"

void command_radical(char **files)
{
    run_read_input(files[0]);
    run_computed(f4_radical(run_context(), &run.basis, run.system));
    run_write_basis(run.basis);
}

/* As text, each is a comment and then a system that can be read back. */
void command_decompose(char **files)
{
    run_read_input(files[0]);
    run_computed(f4_decompose(run_context(), &run.components, &run.component_count, run.system));
    const bool is_json = run.given->values[OPTION_JSON];
    FILE *stream = run_open_result();
    fputs(is_json ? "{\"components\": [" : run.component_count ? "" : "# no component\n", stream);
    for (size_t i = 0; i < run.component_count; i++) {
        int64_t dimension;
        f4_basis_free(run.derived);
        run_computed(f4_hilbert(run_context(), &dimension, &run.derived, run.components[i]));
        const terms series = run_export(run.derived);
        mpq_srcptr degree = series.coefficients + series.starts[1];
        if (is_json) {
            gmp_fprintf(stream, "%s\n  {\"dimension\": %" PRId64 ", \"degree\": %Qd, \"basis\": ",
                        i ? "," : "", dimension, degree);
            json_polynomials(run.components[i]);
            fputc('}', stream);
        } else {
            gmp_fprintf(stream, "%s# component %zu of %zu: dimension %" PRId64 ", degree %Qd\n",
                        i ? "\n" : "", i + 1, run.component_count, dimension, degree);
            run_write_basis(run.components[i]);
        }
    }
    fputs(!is_json ? "" : run.component_count ? "\n]}\n" : "]}\n", stream);
}
