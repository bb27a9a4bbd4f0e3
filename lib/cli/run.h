/* The state of one command: its context, its handles and files, and its exit status. */
#ifndef F4_CLI_RUN_H
#define F4_CLI_RUN_H

#include "cli/options.h"
#include "cli/output.h"

enum { EXIT_DONE = 0, EXIT_LIMIT = 1, EXIT_BAD_INPUT = 2, EXIT_MISMATCH = 3 };

typedef struct run {
    const arguments *given;
    f4_ctx *ctx;
    int exit_status;
    double deadline; /* in seconds; 0 is none */

    uint64_t totals[F4_STATISTIC_FALLBACKS + 1];
    const char *kernel;
    const char *route;

    output result;
    output trace_file;
    output statistics;

    /* Freed when the run ends. */
    f4_basis *system;
    f4_basis *operand;
    f4_basis *basis;
    f4_basis *derived;
    f4_trace *trace;
    f4_solutions *solutions;
} run;

/* Each of these returns false after printing the cause and setting the exit status. */

bool run_start(run *self, const arguments *given);

/* The context, with what is left of the time limit. */
f4_ctx *run_context(run *self);

/* Judges the status of a library call; `subject` is the file that it was about, or NULL. */
bool run_check(run *self, f4_status status, const char *subject);

/* The same for a call that computes, whose statistics are added to the totals. */
bool run_computed(run *self, f4_status status);

bool run_fail(run *self, int exit_status);
bool run_refuse(run *self, const char *rule, const char *value);

static inline bool run_out_of_memory(run *self)
{
    complain("out of memory");
    run_fail(self, EXIT_LIMIT);
    return false;
}

/* On success, commits all files. Frees everything. Returns the exit
 * status, unless a signal stopped the run: the process then dies of that signal. */
int run_finish(run *self);

#endif
