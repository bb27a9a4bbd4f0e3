/* Results as msolve prints them. Failures are reported as in run.h. */
#ifndef F4_CLI_MSOLVE_FORMATS_H
#define F4_CLI_MSOLVE_FORMATS_H

#include "cli/msolve/flags.h"
#include "cli/run.h"

/* With msolve's comments before it. Over the rationals its polynomials are scaled to integers. */
bool print_basis(run *self, const flags *given, const f4_basis *basis);

bool print_normal_forms(run *self, const f4_basis *normal_forms);

/* Solves self->system. */
bool print_solutions(run *self, const flags *given);

#endif
