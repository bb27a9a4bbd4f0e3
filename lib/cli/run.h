/* The one run of the process: its context, handles and files.
 *
 * No function of the command line returns a failure. It prints the cause and calls run_end, which
 * removes unfinished files and frees all that the run holds. */
#ifndef F4_CLI_RUN_H
#define F4_CLI_RUN_H

/* GMP declares its functions on files only after stdio.h. */
#include <stdio.h>

#include <f4/gmp.h>

#include "cli/options.h"
#include "cli/output.h"

enum { EXIT_DONE = 0, EXIT_LIMIT = 1, EXIT_BAD_INPUT = 2, EXIT_MISMATCH = 3 };

typedef struct run {
    const arguments *given;
    f4_ctx *ctx;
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
    f4_basis *leading;
    f4_trace *trace;
    f4_solutions *solutions;
    void *encoded_trace;
    char *solutions_text;
    f4_basis **basis_images; /* these two have a handle or NULL per image */
    f4_solutions **solution_images;
    size_t image_count;
} run;

/* ---- run.c ---- */

run *run_start(const arguments *given);

/* Gives all files their names, and ends the run. */
_Noreturn void run_succeed(run *self);

/* Exits, unless a signal stopped the run: the process then dies of that signal. */
_Noreturn void run_end(int exit_status);

/* Prints "f4: " and the message to standard error. */
void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define FAIL(exit_status, ...) (complain(__VA_ARGS__), run_end(exit_status))
#define REFUSE(...) FAIL(EXIT_BAD_INPUT, __VA_ARGS__)

/* Zeros that last until the run ends. */
void *run_allocate(size_t count, size_t size);
mpq_ptr run_rationals(size_t count);

void run_free_images(run *self);

/* The context, with what is left of the time limit. */
f4_ctx *run_context(run *self);

/* Judges the status of a library call; `subject` is the file that it was about, or NULL. */
void run_check(run *self, f4_status status, const char *subject);

/* The same for a call that computes, whose statistics are added to the totals. */
void run_computed(run *self, f4_status status);

/* ---- settings.c ---- */

/* Checks the options, and passes them to the context. */
void run_apply_settings(run *self);

/* ---- input.c ---- */

/* A whole file, or standard input for "-". The caller frees the bytes. */
char *run_read_bytes(run *self, size_t *size, const char *path);

void run_read_system(run *self, f4_basis **system, const char *path, const char *order);

/* Reads self->system under --order; the second function then computes self->basis. */
void run_read_input(run *self, const char *path);
void run_compute(run *self, const char *path);

void run_read_trace(run *self, const char *path);

/* Sets the indices of the names in a list, and returns how many there are. An unknown name is
 * refused with the rule that it breaks. */
size_t find_variables(const f4_basis *system, size_t *variables, const char *list,
                      const char *rule);

/* ---- results.c ---- */

/* Opens self->result. A failed write shows when it is closed. */
FILE *run_open_result(run *self);

/* Honours --leading. */
void run_write_basis(run *self, const f4_basis *basis);

/* What the options ask to be found, and the solutions as they ask. */
unsigned run_wanted(const run *self);
void run_write_solutions(run *self);

void run_write_trace(run *self);
void run_write_statistics(run *self, const char *path);

/* A list of polynomials as flat arrays, which last until the run ends. */
typedef struct terms {
    size_t variables;
    size_t count;
    size_t *lengths;
    size_t *starts; /* of each polynomial, and then the end of the last */
    uint32_t *exponents;
    mpq_ptr coefficients;
} terms;

terms run_export(run *self, const f4_basis *basis);

#endif
