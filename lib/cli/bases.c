/* The commands that print polynomials. */
#include "cli/commands.h"

static bool read_input(run *self, const char *path)
{
    return run_read_system(self, &self->system, path, self->given->values[OPTION_ORDER]);
}

bool command_basis(run *self, char **files)
{
    return read_input(self, files[0]) &&
           run_check(self, f4_compute(run_context(self), &self->basis, self->system), NULL) &&
           run_write_basis(self, self->basis);
}

bool command_learn(run *self, char **files)
{
    if (!output_check(self->given->values[OPTION_TRACE]))
        return run_fail(self, EXIT_LIMIT);
    return read_input(self, files[0]) &&
           run_check(self, f4_learn(run_context(self), &self->basis, &self->trace, self->system),
                     NULL) &&
           run_write_trace(self) && run_write_basis(self, self->basis);
}

bool command_replay(run *self, char **files)
{
    return run_read_trace(self, self->given->values[OPTION_TRACE]) && read_input(self, files[0]) &&
           run_check(self, f4_replay(run_context(self), &self->basis, self->trace, self->system),
                     NULL) &&
           run_write_basis(self, self->basis);
}
