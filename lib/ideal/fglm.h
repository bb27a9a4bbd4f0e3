/* Change of order for zero-dimensional ideals, by linear algebra in the quotient. Both functions
 * return the reduced basis under the ring's order. */
#ifndef F4_IDEAL_FGLM_H
#define F4_IDEAL_FGLM_H

#include "ideal/quotient.h"

/* The algorithm of Faugère, Gianni, Lazard and Mora, for any order. Returns NULL only if the
 * quotient was made from a set that is not a Gröbner basis. */
f4_basis *f4_fglm(f4_quotient *quotient, void *owner, const f4_ring *ring);

/* For lex, if the last variable generates the quotient. Returns NULL if it does not, and also, with
 * probability about dimension / p at worst, if it does. A result is always right. */
f4_basis *f4_wiedemann_basis(f4_quotient *quotient, void *owner, const f4_ring *ring);

#endif
