/* The primes of a multi-modular computation, and a system's images modulo them. */
#ifndef F4_RATIONAL_PRIMES_H
#define F4_RATIONAL_PRIMES_H

#include "poly/basis.h"

typedef struct f4_primes {
    f4_job *job;
    const f4_basis *system;
    unsigned bits; /* of the random primes that give the kernel the most bits a second */
    size_t given;  /* how many of the caller's have been tried */
    f4_table *used;
    /* Long coefficients are reduced modulo as many primes at once as they have words. */
    size_t stock_size;
    f4_basis **stock;
    size_t stock_count;
} f4_primes;

f4_primes *f4_primes_new(f4_job *job, void *owner, const f4_basis *system);

/* The system modulo a prime not used before that divides none of its numerators and denominators.
 * The caller's primes come first, unless this one is to confirm a result: it is then large, and
 * random whatever the seed. */
f4_basis *f4_next_image(f4_primes *primes, void *owner, bool confirms);

static inline bool f4_primes_are_random(const f4_primes *primes)
{
    return primes->given == primes->job->options.prime_count;
}

/* The size that yields the most bits per second, for a run of so many multiplications. */
unsigned f4_replay_bits(f4_cpu cpu, uint64_t multiplications);

/* Three primes of 48 bits are safer than two of 52. */
size_t f4_confirmation_count(f4_cpu cpu);

#endif
