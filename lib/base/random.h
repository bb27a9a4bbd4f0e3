/* Pseudorandom numbers: the xoshiro256** generator of Blackman and Vigna. */
#ifndef F4_BASE_RANDOM_H
#define F4_BASE_RANDOM_H

#include "base/common.h"

typedef struct f4_random {
    uint64_t state[4];
} f4_random;

f4_random f4_random_from_seed(uint64_t seed);
f4_random f4_random_from_system(void);

/* An independent stream, for another thread. */
f4_random f4_random_split(f4_random *random);

/* Makes the stream depend on the value too. */
void f4_random_stir(f4_random *random, uint64_t value);

/* A bijection of words in which every input bit affects every output bit. */
static inline uint64_t f4_mix(uint64_t value)
{
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9U;
    value = (value ^ (value >> 27)) * 0x94d049bb133111ebU;
    return value ^ (value >> 31);
}

static inline uint64_t f4_rotate(uint64_t value, unsigned count)
{
    return (value << count) | (value >> (64 - count));
}

static inline uint64_t f4_random_word(f4_random *random)
{
    uint64_t *state = random->state;
    const uint64_t result = f4_rotate(state[1] * 5, 7) * 9;
    const uint64_t shifted = state[1] << 17;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = f4_rotate(state[3], 45);
    return result;
}

/* Exactly uniform on [0, bound): the error bounds count on it. */
static inline uint64_t f4_random_below(f4_random *random, uint64_t bound)
{
    for (;;) {
        const f4_uint128 scaled = (f4_uint128)f4_random_word(random) * bound;
        if ((uint64_t)scaled >= bound || (uint64_t)scaled >= -bound % bound)
            return (uint64_t)(scaled >> 64);
    }
}

#endif
