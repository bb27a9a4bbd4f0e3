/* Checks the options of a run, and passes them to its context. */
#ifndef F4_CLI_SETTINGS_H
#define F4_CLI_SETTINGS_H

#include "cli/run.h"

bool run_apply_settings(run *self);

#endif
