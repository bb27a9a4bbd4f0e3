/* The commands. Each gets its files, and returns false once the run has failed. */
#ifndef F4_CLI_COMMANDS_H
#define F4_CLI_COMMANDS_H

#include "cli/run.h"

bool command_basis(run *self, char **files);
bool command_learn(run *self, char **files);
bool command_replay(run *self, char **files);

#endif
