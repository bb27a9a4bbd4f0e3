#include "base/random.h"

#include <sys/random.h>

#include "base/job.h"

f4_random f4_random_from_seed(uint64_t seed)
{
    f4_random random;
    for (uint64_t i = 0; i < 4; i++)
        random.state[i] = f4_mix(seed + (i + 1) * 0x9e3779b97f4a7c15U);
    return random;
}

f4_random f4_random_from_system(void)
{
    f4_random random;
    /* A sandbox may forbid the call. The choices need only be unrelated to the input. */
    if (getentropy(&random, sizeof random) != 0)
        return f4_random_from_seed(f4_nanoseconds() ^ f4_mix((uintptr_t)&random));
    return random;
}

f4_random f4_random_split(f4_random *random)
{
    f4_random stream;
    for (size_t i = 0; i < 4; i++)
        stream.state[i] = f4_mix(f4_random_word(random));
    return stream;
}

void f4_random_stir(f4_random *random, uint64_t value)
{
    for (size_t i = 0; i < 4; i++)
        random->state[i] = value = f4_mix(random->state[i] + value);
}
