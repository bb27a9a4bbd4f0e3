/* The one run of the process: its context, handles and files.
 *
 * No function of the command line returns a failure. It prints the cause and calls run_end, which
 * removes unfinished files and frees all that the run holds. */
#ifndef F4_CLI_RUN_H
#define F4_CLI_RUN_H

#include <signal.h>
#include <stdio.h> /* GMP declares its functions on files only after this */

#include <f4/gmp.h>

#include "cli/options.h"

enum { EXIT_DONE = 0, EXIT_LIMIT = 1, EXIT_BAD_INPUT = 2, EXIT_MISMATCH = 3 };

/* Where results go. A file appears whole, under its name, only when it is committed. */
typedef struct output {
    FILE *stream; /* NULL if not open */
    const char *path;
    char *target;    /* the path with links resolved */
    char *temporary; /* NULL when writing directly: standard output, a device or a pipe */
    int error;
} output;

typedef struct run_state {
    const arguments *given;
    f4_ctx *ctx;
    double deadline;              /* in seconds; 0 is none */
    volatile sig_atomic_t signal; /* that asked the run to stop, or 0 */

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
    f4_basis *leading;
    f4_trace *trace;
    f4_solutions *solutions;
    f4_basis **basis_images; /* these two have a handle or NULL per image */
    f4_solutions **solution_images;
    size_t image_count;
    f4_basis **components;
    size_t component_count;
} run_state;

extern run_state run;

/* ---- run.c ---- */

/* Makes the context, which SIGINT, SIGTERM and SIGHUP then cancel. */
void run_start(const arguments *given);

/* Gives all files their names, and ends the run. */
_Noreturn void run_succeed(void);

/* Exits, unless a signal stopped the run: the process then dies of that signal. */
_Noreturn void run_end(int exit_status);

/* Prints "f4: " and the message to standard error. */
void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define FAIL(exit_status, ...) (complain(__VA_ARGS__), run_end(exit_status))
#define REFUSE(...) FAIL(EXIT_BAD_INPUT, __VA_ARGS__)

/* Zeros that last until the run ends. */
void *run_allocate(size_t count, size_t size);
mpq_ptr run_rationals(size_t count);

/* The context, with what is left of the time limit. */
f4_ctx *run_context(void);

/* Judges the status of a library call; `subject` is the file that it was about, or NULL. */
void run_check(f4_status status, const char *subject);

/* The same for a call that computes, whose statistics are added to the totals. */
void run_computed(f4_status status);

/* ---- settings.c, progress.c ---- */

/* Checks the options, and passes them to the context. */
void run_apply_settings(void);

/* Logs every matrix to standard error if verbose; otherwise keeps one line up to date on a
 * terminal, which is to be cleared before anything else is printed. */
void progress_start(f4_ctx *ctx, bool verbose);
void progress_clear(void);

/* ---- input.c ---- */

/* A whole file, or standard input for "-". The caller frees the bytes. */
char *run_read_bytes(size_t *size, const char *path);

void run_read_system(f4_basis **system, const char *path, const char *order);

/* Reads run.system under --order; the second function then computes run.basis. */
void run_read_input(const char *path);
void run_compute(const char *path);

void run_read_trace(const char *path);

/* Sets the indices of the names in a list, and returns how many there are. An unknown name is
 * refused with the rule that it breaks. */
size_t find_variables(const f4_basis *system, size_t *variables, const char *list,
                      const char *rule);

/* ---- output.c ---- */

/* Whether the path is NULL or "-". */
bool is_standard_stream(const char *path);

/* Finds out early, without leaving anything behind, whether the path can be written. */
void output_check(output *self, const char *path);

/* Whether two paths, either of which may be absent, name one regular file or one file to be. */
bool output_same_file(const char *first, const char *second);

void output_open(output *self, const char *path);

/* An f4_write_function. */
int output_write(void *self, const char *bytes, size_t size);

/* Gets everything onto the disk. Does nothing to an output that is not open. */
void output_close(output *self);

/* Gives a closed output its name. */
void output_commit(output *self);

/* Removes whatever was not committed. */
void output_discard(output *self);

/* ---- results.c ---- */

/* Opens run.result. A failed write shows when it is closed. */
FILE *run_open_result(void);

/* Honours --leading. */
void run_write_basis(const f4_basis *basis);

/* What the options ask to be found, and the solutions as they ask. */
unsigned run_wanted(void);
void run_write_solutions(void);

void run_write_trace(void);
void run_write_statistics(const char *path);

/* A list of polynomials as flat arrays, which last until the run ends. */
typedef struct terms {
    size_t variables;
    size_t count;
    size_t *lengths;
    size_t *starts; /* of each polynomial, and then the end of the last */
    uint32_t *exponents;
    mpq_ptr coefficients;
} terms;

terms run_export(const f4_basis *basis);

#endif
