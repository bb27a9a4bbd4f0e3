/* Exponent vectors, and naive operations on them. */
#ifndef F4_TESTS_MONOMIALS_H
#define F4_TESTS_MONOMIALS_H

#include "support/harness.h"

/* A third of the exponents are zero. */
static inline uint32_t *random_exponents(f4_job *job, void *owner, size_t count, size_t largest)
{
    uint32_t *exponents = F4_NEW(job, owner, uint32_t, count);
    for (size_t i = 0; i < count; i++)
        exponents[i] =
            between(&job->random, 0, 2) ? (uint32_t)between(&job->random, 0, largest) : 0;
    return exponents;
}

static inline bool divides(const uint32_t *divisor, const uint32_t *multiple, size_t variables)
{
    for (size_t i = 0; i < variables; i++)
        if (divisor[i] > multiple[i])
            return false;
    return true;
}

#endif
