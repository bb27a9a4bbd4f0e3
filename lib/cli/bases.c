/* The commands that compute a basis, or solve. */
#include <string.h>

#include "cli/commands.h"

bool command_solve(run *self, char **files)
{
    const char *trace = self->given->values[OPTION_TRACE];
    return (!trace || run_read_trace(self, trace)) && run_read_input(self, files[0]) &&
           run_computed(self, f4_solve(run_context(self), &self->solutions, self->trace,
                                       self->system, run_wanted(self))) &&
           run_write_solutions(self);
}

bool command_basis(run *self, char **files)
{
    return run_compute(self, files[0]) && run_write_basis(self, self->basis);
}

bool command_learn(run *self, char **files)
{
    const char *trace = self->given->values[OPTION_TRACE];
    const char *result = self->given->values[OPTION_OUTPUT];
    if (strcmp(trace, "-") == 0 && (!result || strcmp(result, "-") == 0))
        return complain("the trace and the basis cannot both go to standard output") ||
               run_fail(self, EXIT_BAD_INPUT);
    if (!output_check(trace))
        return run_fail(self, EXIT_LIMIT);
    return run_read_input(self, files[0]) &&
           run_computed(self,
                        f4_learn(run_context(self), &self->basis, &self->trace, self->system)) &&
           run_write_trace(self) && run_write_basis(self, self->basis);
}

/* The trace decides the order and the variant, so options may only repeat them. */
static bool agrees_with_trace(run *self)
{
    const char *const *values = self->given->values;
    const char *order = f4_trace_order(self->trace);
    if (values[OPTION_ORDER] && strcmp(f4_basis_order(self->system), order) != 0)
        complain("the trace was learned under the order %s, not %s", order, values[OPTION_ORDER]);
    else if (values[OPTION_TOP_REDUCE] && !f4_trace_get(self->trace, F4_TRACE_TOP_REDUCES))
        complain("the trace was learned without --top-reduce");
    else
        return true;
    return run_fail(self, EXIT_BAD_INPUT);
}

bool command_replay(run *self, char **files)
{
    return run_read_trace(self, self->given->values[OPTION_TRACE]) &&
           run_read_input(self, files[0]) && agrees_with_trace(self) &&
           run_computed(self,
                        f4_replay(run_context(self), &self->basis, self->trace, self->system)) &&
           run_write_basis(self, self->basis);
}
