/* Gröbner bases over the rationals. The image of a polynomial is its reduction modulo a prime. To
 * lift is to recover it from images, by Chinese remaindering and rational reconstruction. */
#ifndef F4_RATIONAL_RATIONAL_H
#define F4_RATIONAL_RATIONAL_H

#include "engine/strategy.h"

/* A computation over prime fields whose result, a list of monic polynomials, is for almost all
 * primes the image of one over the rationals. */
typedef struct f4_modular_method {
    /* The result at one prime, and a block under `owner` that tells how to repeat it. Fails with
     * F4_MISMATCH if the prime does not suit. */
    const f4_basis *(*learn)(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                             const void *data);
    const void *data;
    /* Fails with F4_MISMATCH. Threads call it at once. */
    f4_basis *(*replay)(f4_job *job, void *owner, const void *lesson, const f4_basis *system,
                        f4_certainty wanted);
    /* NULL, or a cheaper way than a replay to confirm the lifted result at a prime. */
    bool (*agrees)(f4_job *job, void *owner, const void *lesson, const f4_basis *system,
                   const f4_basis *result);

    /* NULL, or what exact arithmetic makes of a confirmed result: F4_PROVED, F4_PROBABLE if it
     * cannot tell, or F4_NOT_A_RESULT. */
    f4_certainty (*prove)(f4_job *job, void *owner, const void *lesson, const f4_basis *system,
                          const f4_basis *result, const void *evidence);
    const void *evidence;

    /* A few failures at random primes end it, as they must if it follows a given trace. */
    bool is_bound;
    bool shows_lesson;   /* in the result, so it is not learned at a prime that the caller chose */
    unsigned prime_bits; /* of the random primes, or 0 for what suits the kernels */
} f4_modular_method;

/* Learns at one prime, replays at others, lifts, confirms at fresh ones, and starts again if that
 * fails. Unless `lesson` is NULL it receives the one that held, under `owner`. Fails with F4_LIMIT
 * if a few confirmed results are all refuted. */
f4_basis *f4_lift_method(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                         const f4_modular_method *method);

/* The Gröbner basis as such a method. Its lesson is a trace that is not fit to hand out. */
f4_modular_method f4_basis_method(const f4_goal *goal);

/* The basis by that method, whatever certainty the goal has. `trace` may be NULL. */
f4_basis *f4_probable_basis(f4_job *job, void *owner, const f4_basis *system, f4_goal goal,
                            f4_trace **trace);

/* Only its polynomials without the first `count` variables, which the order must eliminate. The
 * others tend to have far longer coefficients. Given a trace, it may fail with F4_MISMATCH. */
f4_basis *f4_probable_part(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                           size_t count);

/* Only its leading monomials, which take a few primes however long the coefficients are. */
f4_basis *f4_probable_leads(f4_job *job, void *owner, const f4_basis *system);

/* The basis, with a proof. */
f4_basis *f4_proved_basis(f4_job *job, void *owner, const f4_basis *system);

/* The `prove` of that. The candidate must have the leads of the trace's replays, and the evidence
 * is NULL, or a proved basis of the same ideal with a finite staircase. */
f4_certainty f4_prove_basis(f4_job *job, void *owner, const void *trace, const f4_basis *system,
                            const f4_basis *candidate, const void *evidence);

/* As f4_lift. */
f4_basis *f4_lift_bases(f4_job *job, void *owner, int *is_used, const f4_basis *const *images,
                        size_t count);

/* The same for any lists of monic polynomials. Two of them agree only if their `kinds` do. */
f4_basis *f4_lift_lists(f4_job *job, void *owner, int *is_used, const f4_basis *const *images,
                        const uint64_t *kinds, size_t count);

#endif
