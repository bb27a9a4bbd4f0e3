/* Homogenising with a new last variable, of weight 1. */
#ifndef F4_DIVISION_HOMOGENISE_H
#define F4_DIVISION_HOMOGENISE_H

#include "poly/basis.h"

/* The result's order ranks the terms of a homogeneous polynomial as `order`, which must have the
 * system's weights, ranks them without the new variable. */
f4_basis *f4_homogenise(f4_job *job, void *owner, const f4_basis *system, const f4_order *order);

/* Sets the last variable to 1 in a Gröbner basis of homogenised polynomials, which gives one of the
 * original ideal, and reduces that. */
f4_basis *f4_dehomogenise(f4_job *job, void *owner, const f4_basis *basis, const f4_ring *ring);

#endif
