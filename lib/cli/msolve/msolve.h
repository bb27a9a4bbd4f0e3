/* msolve's command line, and results as it prints them. */
#ifndef F4_CLI_MSOLVE_MSOLVE_H
#define F4_CLI_MSOLVE_MSOLVE_H

#include "cli/run.h"

typedef struct flags {
    arguments common; /* what f4 has an option for */
    const char *input;
    uint64_t basis;           /* -g: 1 for the leads, 2 for all of it */
    uint64_t eliminated;      /* -e */
    uint64_t normal_forms;    /* -n */
    uint64_t precision;       /* -p */
    uint64_t parametrization; /* -P: 1 beside the real solutions, 2 instead of them */
    bool saturates;           /* -S */
} flags;

flags parse_flags(int count, char **argv);
void print_flags(FILE *stream);

/* If it `scales`, polynomials over the rationals get integer coefficients. */
void print_list(FILE *stream, const f4_basis *basis, bool leads_only, bool scales);

/* Scaled, and with msolve's comments before it. */
void print_basis(const flags *given, const f4_basis *basis);

/* Solves run.system. */
void print_solutions(const flags *given);

/* Scales some coefficients to coprime integers, by a positive factor. */
void make_primitive(mpq_ptr coefficients, size_t count, mpq_ptr factor);

#endif
