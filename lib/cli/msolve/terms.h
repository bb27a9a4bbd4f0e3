/* A list of polynomials as flat arrays. Failures are reported as in run.h. */
#ifndef F4_CLI_MSOLVE_TERMS_H
#define F4_CLI_MSOLVE_TERMS_H

#include <f4/gmp.h>

#include "cli/run.h"

typedef struct terms {
    size_t variables;
    size_t count;
    size_t total;
    size_t *lengths;
    uint32_t *exponents;
    mpq_ptr coefficients;
} terms;

/* terms_free must follow, whatever it returns. */
bool terms_export(run *self, terms *list, const f4_basis *basis);
void terms_free(terms *list);

/* Scales some coefficients to coprime integers, by a positive factor. */
void make_primitive(mpq_ptr coefficients, size_t count, mpq_ptr factor);

/* Moves the last polynomials of self->system to self->operand. */
bool split_system(run *self, size_t moved);

#endif
