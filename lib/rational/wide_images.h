/* Lifting from images of which some have primes above 2^64, coefficient by coefficient. */
#ifndef F4_RATIONAL_WIDE_IMAGES_H
#define F4_RATIONAL_WIDE_IMAGES_H

#include "poly/basis.h"

/* The images have distinct primes and the same leads. Returns NULL, with `culprits` as
 * f4_find_culprits sets it, unless every coefficient leaves the margin. */
f4_basis *f4_lift_wide_images(f4_job *job, void *owner, fmpz *culprits,
                              const f4_basis *const *images, size_t count, size_t margin);

#endif
