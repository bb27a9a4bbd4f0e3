/* The basis with parameters over a prime field, from replays at many points: first the
 * denominators, then the numerators. These functions fail with F4_MISMATCH on bad luck. */
#ifndef F4_PARAMETERS_MODULAR_H
#define F4_PARAMETERS_MODULAR_H

#include "poly/basis.h"

/* Sets `lesson_block` to a block that tells how to repeat it. Fails as f4_find_classes too. */
f4_basis *f4_learn_image(f4_job *job, void *owner, void **lesson_block, const f4_basis *system);

/* For a system with the same terms, at any prime. */
f4_basis *f4_repeat_image(f4_job *job, void *owner, const void *known, const f4_basis *system,
                          f4_certainty wanted);

/* Compares, at one random point, a lifted basis with that of the system modulo a prime. */
bool f4_image_agrees(f4_job *job, void *owner, const void *known, const f4_basis *system,
                     const f4_basis *basis);

#endif
