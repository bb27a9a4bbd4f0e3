/* The values of a coordinate at the roots of a factor of w, modulo a random prime. */
#ifndef F4_SOLVE_POWER_SUMS_H
#define F4_SOLVE_POWER_SUMS_H

#include "solve/integral.h"

/* The polynomials in T modulo the factor and a prime of 62 bits at which each coordinate is one. */
typedef struct f4_residue_ring f4_residue_ring;

f4_residue_ring *f4_residue_ring_new(f4_job *job, void *owner, const f4_integral *integral,
                               const fmpz_poly_struct *factor);

typedef enum f4_value_kind { F4_ALL_VALUES, F4_REPEATED_VALUES } f4_value_kind;

/* Returns, for each kind, the monic polynomial that has those values as simple roots. */
const nmod_poly_struct *f4_reduced_values(f4_job *job, void *owner, const f4_residue_ring *self,
                                          size_t variable);

#endif
