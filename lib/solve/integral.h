/* A parametrisation over the rationals, with its denominators cleared. */
#ifndef F4_SOLVE_INTEGRAL_H
#define F4_SOLVE_INTEGRAL_H

#include "solve/parametrization.h"

/* Function i, a variable or last the multiplicity, is scales[i] numerators[i] / derivative at each
 * root of `minimal`. */
typedef struct f4_integral {
    f4_summary summary;
    fmpz_poly_struct *minimal;
    fmpz_poly_struct *derivative;
    fmpz_poly_struct *numerators;
    fmpq *scales;
} f4_integral;

/* Returns NULL unless it describes as many distinct points as it claims: w is squarefree, and the
 * form takes the value T. */
f4_integral *f4_integral_new(f4_job *job, void *owner, const f4_parametrization *parametrization);

#endif
