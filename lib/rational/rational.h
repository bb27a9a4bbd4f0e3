/* Gröbner bases over the rationals. */
#ifndef F4_RATIONAL_RATIONAL_H
#define F4_RATIONAL_RATIONAL_H

#include "trace/trace.h"

/* Learns at one prime, replays at others, lifts, and confirms at fresh ones. `trace` may be NULL.
 */
f4_basis *f4_probable_basis(f4_job *job, void *owner, const f4_basis *system, f4_variant variant,
                            f4_trace **trace);

/* The same with a given trace. Fails with F4_MISMATCH. */
f4_basis *f4_probable_replay(f4_job *job, void *owner, const f4_trace *trace,
                             const f4_basis *system);

/* The basis, with a proof. */
f4_basis *f4_proved_basis(f4_job *job, void *owner, const f4_basis *system);

/* As f4_lift. */
f4_basis *f4_lift_images(f4_job *job, void *owner, int *is_used, const f4_basis *const *images,
                         size_t count);

#endif
