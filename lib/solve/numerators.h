/* The parametrisation over a prime field, once a separating form is known. */
#ifndef F4_SOLVE_NUMERATORS_H
#define F4_SOLVE_NUMERATORS_H

#include "quotient/krylov.h"
#include "solve/parametrization.h"

/* `powers` shows the form to generate the algebra or its radical, and `characteristic` is the
 * form's characteristic polynomial on the algebra, or NULL if the powers' is known to be that, and
 * squarefree. The first `variable_count` variables are described. */
f4_parametrization *f4_parametrize(f4_job *job, void *owner, const f4_field *field,
                                   const f4_krylov *powers, const fmpz_poly_struct *characteristic,
                                   const uint32_t *form, size_t variable_count);

/* The whole parametrisation of an ideal whose dimension is not 0. */
f4_parametrization *f4_parametrize_dimension(f4_job *job, void *owner, const f4_basis *basis);

#endif
