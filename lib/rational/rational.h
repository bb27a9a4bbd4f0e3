/* Gröbner bases over the rationals. */
#ifndef F4_RATIONAL_RATIONAL_H
#define F4_RATIONAL_RATIONAL_H

#include "trace/trace.h"

/* A computation over prime fields whose result, a list of monic polynomials, is for almost all
 * primes the image of one over the rationals. */
typedef struct f4_modular_method {
    /* The result at one prime, and a block under `owner` that tells how to repeat it. Fails with
     * F4_MISMATCH if the prime does not suit. */
    const f4_basis *(*learn)(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                             const void *data);
    /* Fails with F4_MISMATCH. Threads call it at once. */
    f4_basis *(*replay)(f4_job *job, void *owner, const void *lesson, const f4_basis *system);
    /* NULL, or a cheaper way than a replay to confirm the lifted result at a prime. */
    bool (*agrees)(f4_job *job, void *owner, const void *lesson, const f4_basis *system,
                   const f4_basis *result);
    const void *data;
    /* A few failures at random primes end it, as they must if it follows a given trace. */
    bool is_bound;
    unsigned prime_bits; /* of the random primes, or 0 for what suits the kernels */
} f4_modular_method;

/* Learns at one prime, replays at others, lifts, and confirms at fresh ones. Unless `lesson` is
 * NULL it receives the one that held, under `owner`. */
f4_basis *f4_lift_method(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                         const f4_modular_method *method);

/* The Gröbner basis, by that method. `trace` may be NULL. */
f4_basis *f4_probable_basis(f4_job *job, void *owner, const f4_basis *system, f4_variant variant,
                            f4_trace **trace);

/* Only its polynomials without the first `count` variables, which the order must eliminate. The
 * others tend to have far longer coefficients. */
f4_basis *f4_probable_elimination(f4_job *job, void *owner, const f4_basis *system, size_t count);

/* The basis by a given trace. Fails with F4_MISMATCH. */
f4_basis *f4_probable_replay(f4_job *job, void *owner, const f4_trace *trace,
                             const f4_basis *system);

/* The basis, with a proof. */
f4_basis *f4_proved_basis(f4_job *job, void *owner, const f4_basis *system);

/* As f4_lift. Unless `are_bases`, the images are any lists of monic polynomials. */
f4_basis *f4_lift_images(f4_job *job, void *owner, int *is_used, const f4_basis *const *images,
                         size_t count, bool are_bases);

#endif
