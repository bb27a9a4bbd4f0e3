/* Products of polynomials modulo a prime that has roots of unity. Where an operand is fixed,
 * keeping its transform beats FLINT 2.9's products. */
#ifndef F4_POLY_FOURIER_H
#define F4_POLY_FOURIER_H

#include "field/field.h"

typedef struct f4_fourier {
    nmod_t field;
    size_t length;   /* of a transform: a power of two */
    ulong *twiddles; /* the powers of a root of unity, as pairs */
} f4_fourier;

/* For factors with up to `degree` coefficients, at a random prime above 2^61. */
f4_fourier f4_fourier_start(f4_job *job, void *owner, size_t degree);

/* A pair is a residue and then its quotient, for Shoup's product. */
static inline void f4_set_pair(ulong *pair, ulong residue, ulong prime)
{
    pair[0] = residue;
    pair[1] = n_mulmod_precomp_shoup(residue, prime);
}

/* Of any word. The result is below twice the prime. */
static inline ulong f4_times(ulong word, const ulong *pair, ulong prime)
{
    return word * pair[0] - (ulong)((f4_uint128)word * pair[1] >> 64) * prime;
}

/* The transform of so many coefficients, each below twice the prime. */
const ulong *f4_spectrum_of(f4_job *job, void *owner, const f4_fourier *self,
                            const ulong *coefficients, size_t count);

/* A spectrum as pairs, divided by the length, which the transform back multiplies by. */
const ulong *f4_operand_of(f4_job *job, void *owner, const f4_fourier *self, const ulong *words);

/* The sum of one or two products, modulo T^length - 1. */
const ulong *f4_convolve(f4_job *job, void *owner, const f4_fourier *self, const ulong *spectrum,
                         const ulong *operand, const ulong *other_spectrum,
                         const ulong *other_operand);

#endif
