/* From a reduced basis under a graded order to the one under a ring's order, without pairs. */
#ifndef F4_ROUTE_CONVERSION_H
#define F4_ROUTE_CONVERSION_H

#include "poly/basis.h"

/* A dense matrix of this order takes 16 GB. */
enum { F4_LARGEST_DENSE_DEGREE = 1 << 16 };

/* NULL unless the leads stay the same, or there are at most `largest_degree` standard monomials. */
f4_basis *f4_convert(f4_job *job, void *owner, const f4_basis *basis, const f4_ring *ring,
                     size_t largest_degree);

/* Dehomogenises the result of a second run of the engine, on the homogenised graded basis. */
f4_basis *f4_finish_sequel(f4_job *job, void *owner, const f4_basis *graded,
                           const f4_basis *homogeneous, const f4_ring *ring);

#endif
