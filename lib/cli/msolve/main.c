/* A stand-in for the msolve program, as SageMath and Macaulay2 call it. */
#include <inttypes.h>

#include "cli/msolve/msolve.h"

/* The polynomials from `first` up to `end` of the system, whose terms are listed. */
static void build_part(f4_basis **part, const terms *list, size_t first, size_t end)
{
    const char **names = run_allocate(list->variables, sizeof *names);
    for (size_t v = 0; v < list->variables; v++)
        names[v] = f4_basis_variable(run.system, v);
    const size_t start = list->starts[first];
    const f4_status status = f4_basis_new_mpq(
        run_context(), part, list->variables, names, f4_basis_order(run.system),
        f4_basis_get(run.system, F4_PROPERTY_CHARACTERISTIC), end - first, list->lengths + first,
        list->exponents + start * list->variables, list->coefficients + start);
    run_check(status, NULL);
}

/* Puts the last polynomials of the system in run.operand, and the others in run.derived. */
static void split_system(size_t moved)
{
    const terms list = run_export(run.system);
    if (moved > list.count)
        REFUSE("the system has only %zu polynomials", list.count);
    build_part(&run.operand, &list, list.count - moved, list.count);
    build_part(&run.derived, &list, 0, list.count - moved);
}

static void saturate(void)
{
    split_system(1);
    f4_basis_free(run.system);
    run_computed(f4_saturate(run_context(), &run.system, run.derived, run.operand));
}

/* Over the rationals msolve prints only what is left after eliminating. */
static void compute_basis(const flags *given)
{
    static size_t variables[F4_MAX_VARIABLES];
    for (size_t v = 0; v < given->eliminated; v++)
        variables[v] = v;
    const bool eliminates =
        given->eliminated && !f4_basis_get(run.system, F4_PROPERTY_CHARACTERISTIC);
    run_computed(eliminates ? f4_eliminate(run_context(), &run.basis, run.system, variables,
                                           given->eliminated)
                            : f4_compute(run_context(), &run.basis, run.system));
}

static void execute(const flags *given)
{
    char order[32];
    snprintf(order, sizeof order, "elim:%" PRIu64, given->eliminated);
    run_read_system(&run.system, given->input, given->eliminated ? order : NULL);
    if (f4_basis_get(run.system, F4_PROPERTY_CHARACTERISTIC) == F4_LARGE_CHARACTERISTIC ||
        f4_basis_get(run.system, F4_PROPERTY_PARAMETERS))
        REFUSE("these formats need the rationals or a prime field below 2^64, not '%s'",
               f4_basis_field(run.system));
    if (given->saturates)
        saturate();
    if (given->normal_forms) {
        split_system(given->normal_forms);
        run_computed(f4_reduce(run_context(), &run.basis, run.derived, run.operand));
        print_list(run_open_result(), run.basis, false, false);
    } else if (given->basis || given->eliminated) {
        compute_basis(given);
        print_basis(given, run.basis);
    } else {
        print_solutions(given);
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
    run_start(&given.common);
    run_apply_settings();
    execute(&given);
    run_succeed();
}
