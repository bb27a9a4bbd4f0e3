/* Proves a parametrisation over the rationals. */
#ifndef F4_SOLVE_PROOF_H
#define F4_SOLVE_PROOF_H

#include "solve/parametrization.h"

/* With `has_bezout_degree`, the degree is proved already. */
bool f4_prove_parametrization(f4_job *job, void *owner, const f4_basis *system,
                              const f4_parametrization *parametrization, bool has_bezout_degree);

#endif
