/* The commands that compute a basis, or solve. */
#include <string.h>

#include "cli/commands.h"

void command_solve(char **files)
{
    if (run.given->values[OPTION_TRACE])
        run_read_trace(run.given->values[OPTION_TRACE]);
    run_read_input(files[0]);
    run_computed(f4_solve(run_context(), &run.solutions, run.trace, run.system, run_wanted()));
    run_write_solutions();
}

void command_basis(char **files)
{
    run_compute(files[0]);
    run_write_basis(run.basis);
}

void command_learn(char **files)
{
    const char *const *values = run.given->values;
    if (is_standard_stream(values[OPTION_TRACE]) && is_standard_stream(values[OPTION_OUTPUT]))
        REFUSE("the trace and the basis cannot both go to standard output");
    output_check(&run.trace_file, values[OPTION_TRACE]);
    run_read_input(files[0]);
    run_computed(f4_learn(run_context(), &run.basis, &run.trace, run.system));
    run_write_trace();
    run_write_basis(run.basis);
}

static void require_order(const char *order)
{
    const char *wanted = run.given->values[OPTION_ORDER];
    if (wanted && strcmp(f4_basis_order(run.system), order) != 0)
        REFUSE("the trace was learned under the order %s, not %s", order, wanted);
}

/* The trace decides the order and the variant, so options may only repeat them. */
void command_replay(char **files)
{
    const char *const *values = run.given->values;
    run_read_trace(values[OPTION_TRACE]);
    run_read_input(files[0]);
    /* With conditions the trace has further variables, and only the result shows the order. */
    const bool has_conditions = f4_basis_get(run.system, F4_PROPERTY_CONDITIONS);
    if (!has_conditions)
        require_order(f4_trace_order(run.trace));
    if (values[OPTION_TOP_REDUCE] && !f4_trace_get(run.trace, F4_TRACE_TOP_REDUCES))
        REFUSE("the trace was learned without --top-reduce");
    run_computed(f4_replay(run_context(), &run.basis, run.trace, run.system));
    if (has_conditions)
        require_order(f4_basis_order(run.basis));
    run_write_basis(run.basis);
}
