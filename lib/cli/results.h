/* Writes what a run has found. Failures are reported as in run.h. */
#ifndef F4_CLI_RESULTS_H
#define F4_CLI_RESULTS_H

#include "cli/run.h"

/* Opens self->result. */
bool run_open_result(run *self);

/* Honours --leading. */
bool run_write_basis(run *self, const f4_basis *basis);

/* What the options ask to be found, and the solutions as they ask. */
unsigned run_wanted(const run *self);
bool run_write_solutions(run *self);

bool run_write_trace(run *self);

/* Does nothing without --stats. */
bool run_write_statistics(run *self);

#endif
