/* Primes from 2^31 to 2^52 with IFMA: the low and high halves of the products are summed apart, and
 * joined by Montgomery's reduction with radix 2^52. Factors carry the radix that it divides out. */
#include SET_HEADER

#define PACKS_NOTHING
#define LANES 8
#define TILE_VECTORS 4
#define TILE_COLUMNS 3

typedef uint64_t coefficient;
typedef int64_t packed;
typedef __m512i scalar;
typedef __m512i factor;
typedef struct sum {
    __m512i low, high;
} sum;
typedef struct constants {
    __m512i prime, inverse, large_multiple, radix_squared;
    double reciprocal;
} constants;

F4_INLINE constants load_constants(const f4_field *field)
{
    return (constants){.prime = spread_word(field->prime),
                       .inverse = spread_word(field->inverse),
                       .large_multiple = spread_word(field->large_multiple),
                       .radix_squared = spread_word(field->radix_powers[0]),
                       .reciprocal = field->real_reciprocal};
}

F4_INLINE scalar spread(const packed *value)
{
    return _mm512_set1_epi64(*value);
}

F4_INLINE sum sum_open(const uint64_t *words, F4_UNUSED const constants *known)
{
    return (sum){_mm512_setzero_si512(), _mm512_loadu_si512(words)};
}

F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    return (sum){_mm512_madd52lo_epu64(total.low, left, right),
                 _mm512_madd52hi_epu64(total.high, left, right)};
}

/* A positive number congruent to high + low / 2^52, at most p + high + (low >> 52). */
F4_INLINE __m512i divide_by_radix(sum total, const constants *known)
{
    const __m512i zero = _mm512_setzero_si512();
    const __m512i multiplier = _mm512_madd52lo_epu64(zero, total.low, known->inverse);
    const __m512i excess = _mm512_madd52hi_epu64(zero, multiplier, known->prime);
    return _mm512_add_epi64(_mm512_add_epi64(total.high, _mm512_srli_epi64(total.low, 52)),
                            _mm512_sub_epi64(known->prime, excess));
}

F4_INLINE void sum_close(uint64_t *words, sum total, const constants *known)
{
    _mm512_storeu_si512(words, shrink(divide_by_radix(total, known), known->large_multiple));
}

F4_INLINE factor factor_of(const vector *values, const constants *known)
{
    const sum product =
        sum_add((sum){0}, shrink(known->prime - *values, known->prime), known->radix_squared);
    return shrink(divide_by_radix(product, known), known->prime);
}

/* The quotient is small, and off by less than 1. */
F4_INLINE vector canonical(vector words, const constants *known)
{
    const vector quotient = _mm512_cvtpd_epi64(to_reals(words) * known->reciprocal);
    const vector remainder = words - _mm512_mullo_epi64(quotient, known->prime);
    return _mm512_min_epu64(remainder, remainder + known->prime);
}

#include "kernel/frame.h"

KERNEL(52);
