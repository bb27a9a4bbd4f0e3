/* The commands that compute a basis, or solve. */
#include <string.h>

#include "cli/commands.h"

void command_solve(run *self, char **files)
{
    if (self->given->values[OPTION_TRACE])
        run_read_trace(self, self->given->values[OPTION_TRACE]);
    run_read_input(self, files[0]);
    run_computed(self, f4_solve(run_context(self), &self->solutions, self->trace, self->system,
                                run_wanted(self)));
    run_write_solutions(self);
}

void command_basis(run *self, char **files)
{
    run_compute(self, files[0]);
    run_write_basis(self, self->basis);
}

void command_learn(run *self, char **files)
{
    const char *const *values = self->given->values;
    if (is_standard_stream(values[OPTION_TRACE]) && is_standard_stream(values[OPTION_OUTPUT]))
        REFUSE("the trace and the basis cannot both go to standard output");
    output_check(&self->trace_file, values[OPTION_TRACE]);
    run_read_input(self, files[0]);
    run_computed(self, f4_learn(run_context(self), &self->basis, &self->trace, self->system));
    run_write_trace(self);
    run_write_basis(self, self->basis);
}

/* The trace decides the order and the variant, so options may only repeat them. */
void command_replay(run *self, char **files)
{
    const char *const *values = self->given->values;
    run_read_trace(self, values[OPTION_TRACE]);
    run_read_input(self, files[0]);
    const char *order = f4_trace_order(self->trace);
    if (values[OPTION_ORDER] && strcmp(f4_basis_order(self->system), order) != 0)
        REFUSE("the trace was learned under the order %s, not %s", order, values[OPTION_ORDER]);
    if (values[OPTION_TOP_REDUCE] && !f4_trace_get(self->trace, F4_TRACE_TOP_REDUCES))
        REFUSE("the trace was learned without --top-reduce");
    run_computed(self, f4_replay(run_context(self), &self->basis, self->trace, self->system));
    run_write_basis(self, self->basis);
}
