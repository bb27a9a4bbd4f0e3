/* A stand-in for the msolve program, as SageMath and Macaulay2 call it. */
#include <inttypes.h>

#include "cli/input.h"
#include "cli/msolve/formats.h"
#include "cli/msolve/terms.h"
#include "cli/settings.h"

static bool saturate(run *self)
{
    f4_basis *saturation;
    if (!split_system(self, 1) || !run_computed(self, f4_saturate(run_context(self), &saturation,
                                                                  self->system, self->operand)))
        return false;
    f4_basis_free(self->system);
    self->system = saturation;
    return true;
}

/* Over the rationals msolve prints only what is left after eliminating. */
static bool compute_basis(run *self, const flags *given)
{
    static size_t variables[F4_MAX_VARIABLES];
    for (size_t v = 0; v < given->eliminated; v++)
        variables[v] = v;
    const bool eliminates =
        given->eliminated && !f4_basis_get(self->system, F4_PROPERTY_CHARACTERISTIC);
    return run_computed(self, eliminates
                                  ? f4_eliminate(run_context(self), &self->basis, self->system,
                                                 variables, given->eliminated)
                                  : f4_compute(run_context(self), &self->basis, self->system));
}

static bool execute(run *self, const flags *given)
{
    char order[32];
    snprintf(order, sizeof order, "elim:%" PRIu64, given->eliminated);
    if (!run_read_system(self, &self->system, given->input, given->eliminated ? order : NULL))
        return false;
    if (f4_basis_get(self->system, F4_PROPERTY_CHARACTERISTIC) == F4_LARGE_CHARACTERISTIC)
        return run_refuse(self, "these formats need a characteristic below 2^64",
                          f4_basis_characteristic(self->system));
    if (given->normal_forms)
        return split_system(self, given->normal_forms) &&
               run_computed(self, f4_reduce(run_context(self), &self->derived, self->system,
                                            self->operand)) &&
               print_normal_forms(self, self->derived);
    if (given->saturates && !saturate(self))
        return false;
    if (given->basis || given->eliminated)
        return compute_basis(self, given) && print_basis(self, given, self->basis);
    return print_solutions(self, given);
}

int main(int count, char **argv)
{
    flags given;
    if (!parse_flags(&given, count, argv))
        return EXIT_BAD_INPUT;
    if (given.common.values[OPTION_HELP] || given.common.values[OPTION_VERSION]) {
        if (given.common.values[OPTION_HELP])
            print_flags(stdout);
        else
            puts(f4_version());
        return fflush(stdout) == 0 ? EXIT_DONE : EXIT_LIMIT;
    }
    if (given.saturates && given.normal_forms) {
        complain("-S and -n cannot be combined");
        return EXIT_BAD_INPUT;
    }
    run self;
    if (run_start(&self, &given.common) && run_apply_settings(&self))
        execute(&self, &given);
    return run_finish(&self);
}
