/* One solution over the rationals, enclosed by evaluating the parametrisation at a root of w. */
#ifndef F4_SOLVE_ENCLOSURE_H
#define F4_SOLVE_ENCLOSURE_H

#include "roots/roots.h"
#include "solve/solutions.h"

/* The roots of w at which the same coordinates have the same rational values. */
typedef struct f4_factor {
    f4_equation equation;
    const fmpq **values; /* per variable; NULL where it is irrational */
} f4_factor;

typedef struct f4_evaluator {
    const f4_fraction_free *cleared;
    acb_srcptr *coefficients; /* of the numerators, then of the derivative */
    size_t parts;
} f4_evaluator;

/* A block. It has a rational value of T, or a root of a factor, or is the conjugate of another. */
typedef struct f4_enclosure {
    const f4_evaluator *evaluator;
    const fmpq *rational;
    const f4_factor *factor;
    f4_root *root;
    const struct f4_enclosure *conjugate;

    size_t precision;
    size_t multiplicity;
    fmpq *numbers; /* as in f4_point */
    acb_ptr balls; /* per variable, around those numbers and the decimals that they print as */
} f4_enclosure;

const f4_evaluator *f4_evaluator_of(f4_job *job, void *owner, const f4_fraction_free *cleared,
                                    size_t parts);

/* Sets the multiplicity, the numbers and the balls, at its precision. A conjugate must come
 * after the other. */
void f4_enclose(f4_job *job, void *scope, f4_enclosure *enclosure);

#endif
