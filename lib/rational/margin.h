/* How many bits of the modulus a lifted coefficient must leave unused when no fresh prime will
 * confirm it.
 *
 * Spare bits are evidence only against residues that look random. Modulo primes near a power B, the
 * powers of B do not: with p q = B^2 - (a + b) B + a b, the residue of B^2 spares nearly a whole
 * prime. So the margin grows by all that such a coefficient could spare. */
#ifndef F4_RATIONAL_MARGIN_H
#define F4_RATIONAL_MARGIN_H

#include "poly/basis.h"

/* The margin against chance alone. */
enum { F4_LIFT_MARGIN = 40 };

size_t f4_margin_for(f4_job *job, void *owner, const f4_basis *const *images, size_t count);

#endif
