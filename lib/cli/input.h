/* Reads the files of a run. Failures are reported as in run.h. */
#ifndef F4_CLI_INPUT_H
#define F4_CLI_INPUT_H

#include "cli/run.h"

/* Reads a whole file, or standard input for "-". The caller frees the bytes. */
bool run_read_bytes(run *self, char **bytes, size_t *size, const char *path);

bool run_read_system(run *self, f4_basis **system, const char *path, const char *order);

/* Reads self->system under --order; the second function then computes self->basis. */
bool run_read_input(run *self, const char *path);
bool run_compute(run *self, const char *path);

bool run_read_trace(run *self, const char *path);

/* The indices of the names in a list, with room for all variables. Returns how many there are, or
 * SIZE_MAX with the list left at one that is unknown. */
size_t find_variables(const f4_basis *system, size_t *variables, const char **list);

#endif
