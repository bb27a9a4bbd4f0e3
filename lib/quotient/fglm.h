/* Change of order for zero-dimensional ideals, by linear algebra in the quotient. */
#ifndef F4_QUOTIENT_FGLM_H
#define F4_QUOTIENT_FGLM_H

#include "quotient/quotient.h"

/* The algorithm of Faugère, Gianni, Lazard and Mora, for the ring's order. Returns NULL only if the
 * quotient was made from a set that is not a Gröbner basis. */
f4_basis *f4_fglm(f4_quotient *quotient, void *owner, const f4_ring *ring);

#endif
