/* Primes below 2^26 with IFMA: a whole product fits the low half, so one instruction adds it. */
#include "kernel/methods/narrow.h"

#define PACKS_NOTHING
#define LANES 8
#define TILE_VECTORS 4
#define TILE_COLUMNS 6

typedef int64_t packed;
typedef vector scalar;
typedef vector factor;
typedef vector sum;

F4_INLINE scalar spread(const packed *value)
{
    return _mm512_set1_epi64(*value);
}

F4_INLINE factor factor_of(const vector *values, const constants *known)
{
    return known->prime - *values;
}

F4_INLINE sum sum_open(const uint64_t *words, F4_UNUSED const constants *known)
{
    return _mm512_loadu_si512(words);
}

F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    return _mm512_madd52lo_epu64(total, left, right);
}

F4_INLINE void sum_close(uint64_t *words, sum total, const constants *known)
{
    _mm512_storeu_si512(words, shrink(total, known->large_multiple));
}

#include "kernel/frame.h"

KERNEL(26);
