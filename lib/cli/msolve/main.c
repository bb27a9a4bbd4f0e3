/* A stand-in for the msolve program, as SageMath and Macaulay2 call it. */
#include <inttypes.h>

#include "cli/msolve/msolve.h"

/* The polynomials from `first` up to `end` of the system, whose terms are listed. */
static void build_part(run *self, f4_basis **part, const terms *list, size_t first, size_t end)
{
    const char **names = run_allocate(list->variables, sizeof *names);
    for (size_t v = 0; v < list->variables; v++)
        names[v] = f4_basis_variable(self->system, v);
    const size_t start = list->starts[first];
    const f4_status status = f4_basis_new_mpq(
        run_context(self), part, list->variables, names, f4_basis_order(self->system),
        f4_basis_get(self->system, F4_PROPERTY_CHARACTERISTIC), end - first, list->lengths + first,
        list->exponents + start * list->variables, list->coefficients + start);
    run_check(self, status, NULL);
}

/* Puts the last polynomials of the system in self->operand, and the others in self->derived. */
static void split_system(run *self, size_t moved)
{
    const terms list = run_export(self, self->system);
    if (moved > list.count)
        REFUSE("the system has only %zu polynomials", list.count);
    build_part(self, &self->operand, &list, list.count - moved, list.count);
    build_part(self, &self->derived, &list, 0, list.count - moved);
}

static void saturate(run *self)
{
    split_system(self, 1);
    f4_basis_free(self->system);
    run_computed(self, f4_saturate(run_context(self), &self->system, self->derived, self->operand));
}

/* Over the rationals msolve prints only what is left after eliminating. */
static void compute_basis(run *self, const flags *given)
{
    static size_t variables[F4_MAX_VARIABLES];
    for (size_t v = 0; v < given->eliminated; v++)
        variables[v] = v;
    const bool eliminates =
        given->eliminated && !f4_basis_get(self->system, F4_PROPERTY_CHARACTERISTIC);
    run_computed(self, eliminates ? f4_eliminate(run_context(self), &self->basis, self->system,
                                                 variables, given->eliminated)
                                  : f4_compute(run_context(self), &self->basis, self->system));
}

static void execute(run *self, const flags *given)
{
    char order[32];
    snprintf(order, sizeof order, "elim:%" PRIu64, given->eliminated);
    run_read_system(self, &self->system, given->input, given->eliminated ? order : NULL);
    if (f4_basis_get(self->system, F4_PROPERTY_CHARACTERISTIC) == F4_LARGE_CHARACTERISTIC)
        REFUSE("these formats need a characteristic below 2^64, not '%s'",
               f4_basis_characteristic(self->system));
    if (given->saturates)
        saturate(self);
    if (given->normal_forms) {
        split_system(self, given->normal_forms);
        run_computed(self,
                     f4_reduce(run_context(self), &self->basis, self->derived, self->operand));
        print_normal_forms(self, self->basis);
    } else if (given->basis || given->eliminated) {
        compute_basis(self, given);
        print_basis(self, given, self->basis);
    } else {
        print_solutions(self, given);
    }
}

int main(int count, char **argv)
{
    const flags given = parse_flags(count, argv);
    if (given.common.values[OPTION_HELP] || given.common.values[OPTION_VERSION]) {
        if (given.common.values[OPTION_HELP])
            print_flags(stdout);
        else
            puts(f4_version());
        return fflush(stdout) == 0 ? EXIT_DONE : EXIT_LIMIT;
    }
    run *self = run_start(&given.common);
    run_apply_settings(self);
    execute(self, &given);
    run_succeed(self);
}
