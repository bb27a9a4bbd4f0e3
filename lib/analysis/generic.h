/* The staircase of n generic polynomials of degree delta in n variables, under the conjectures of
 * Fröberg and Moreno-Socías, one variable at a time.
 *
 * With i variables, beta[d] counts the standard monomials of degree d in them, the coefficients of
 * (1 - z^delta)^n / (1 - z)^i up to the first that is not positive. */
#ifndef F4_ANALYSIS_GENERIC_H
#define F4_ANALYSIS_GENERIC_H

#include "field/scalar.h"

typedef struct f4_generic {
    size_t variables;
    size_t degree;
    size_t macaulay_bound;
    size_t length; /* of the arrays: every degree that a formula needs */

    size_t seen;  /* i */
    fmpz *series; /* not truncated */
    fmpz *beta;
    fmpz *previous_beta; /* for i - 1 */
    fmpz *gamma;         /* the basis elements of degree d whose last variable is the i-th */
} f4_generic;

/* Starts with no variable. Refuses sizes that the formulas do not cover or that would take too
 * long. */
f4_generic *f4_generic_new(f4_job *job, void *owner, size_t variables, size_t degree);

/* Takes in one more variable; returns false if there is none. */
bool f4_generic_next(f4_job *job, f4_generic *generic);

#endif
