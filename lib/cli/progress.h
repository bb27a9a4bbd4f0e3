/* Progress on standard error, and stopping on a signal. */
#ifndef F4_CLI_PROGRESS_H
#define F4_CLI_PROGRESS_H

#include <stdbool.h>

#include <f4/f4.h>

/* Logs every matrix if verbose; otherwise keeps one line up to date on a terminal. Makes SIGINT,
 * SIGTERM and SIGHUP cancel the context. */
void progress_start(f4_ctx *ctx, bool verbose);

/* Removes the line, before anything else is printed. */
void progress_clear(void);

/* The signal that asked the run to stop, or 0. */
int progress_signal(void);

/* Call before the context is freed. */
void progress_stop(void);

#endif
