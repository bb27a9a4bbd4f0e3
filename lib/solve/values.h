/* The values that each variable takes at the irrational roots of w. No ball shows that a value is
 * rational, or that two are equal, but a polynomial that has them as roots does. It is lifted from
 * random primes and confirmed at another. */
#ifndef F4_SOLVE_VALUES_H
#define F4_SOLVE_VALUES_H

#include "roots/roots.h"
#include "solve/parametrization.h"

typedef struct f4_values f4_values;

/* `factor` is w without its rational roots. `others` is NULL, or the values of further
 * parametrisations, among which f4_identify_value then looks too. */
f4_values *f4_values_new(f4_job *job, void *owner, const f4_fraction_free *cleared,
                         const fmpz_poly_struct *factor, bool wants_complex, f4_values *others);

/* Returns numbers among which are all the rational values. */
const fmpq *f4_rational_candidates(f4_values *self, size_t variable, size_t *count);

/* For a ball around an irrational value, with about that precision: a positive number that only
 * equal values share. It is 0 if the ball may hold several, or if no value but 0 is repeated. */
size_t f4_identify_value(f4_values *self, size_t variable, acb_srcptr ball, slong precision);

/* The polynomials in T modulo the factor and a prime of 62 bits at which each coordinate is one. */
typedef struct f4_residue_ring f4_residue_ring;

f4_residue_ring *f4_residue_ring_new(f4_job *job, void *owner, const f4_fraction_free *cleared,
                                     const fmpz_poly_struct *factor);

typedef enum f4_value_kind { F4_ALL_VALUES, F4_REPEATED_VALUES } f4_value_kind;

/* Returns, for each kind, the monic polynomial that has those values as simple roots. */
const nmod_poly_struct *f4_values_modulo_prime(f4_job *job, void *owner,
                                               const f4_residue_ring *self, size_t variable);

#endif
