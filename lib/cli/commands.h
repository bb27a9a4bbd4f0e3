/* The commands. Each gets its files, which `given` counts, and returns false once the run has
 * failed. */
#ifndef F4_CLI_COMMANDS_H
#define F4_CLI_COMMANDS_H

#include "cli/input.h"
#include "cli/results.h"

bool command_solve(run *self, char **files);
bool command_basis(run *self, char **files);
bool command_learn(run *self, char **files);
bool command_replay(run *self, char **files);
bool command_lift(run *self, char **files);
bool command_reduce(run *self, char **files);
bool command_member(run *self, char **files);
bool command_check(run *self, char **files);
bool command_eliminate(run *self, char **files);
bool command_saturate(run *self, char **files);
bool command_cofactors(run *self, char **files);
bool command_info(run *self, char **files);
bool command_predict(run *self, char **files);
bool command_trace(run *self, char **files);

#endif
