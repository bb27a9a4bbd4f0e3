/* Primes from 2^52 to 2^64 with IFMA. With b = b0 + 2^32 b1 and q' = 2^32 q mod p, a product is
 * q b0 + q' b1. Splitting q and q' at bit 52 makes that six instructions into two sums, of weights
 * 1 and 2^52, which Montgomery's reduction joins. Words stay canonical. */
#include SET_HEADER

#define WORDS_ARE_CANONICAL
#define PACKS_NOTHING
#define LANES 8
#define TILE_VECTORS 2
#define TILE_COLUMNS 4

typedef uint64_t coefficient;
typedef uint64_t packed;
typedef struct scalar {
    __m512i low, high;
} scalar;
typedef struct factor {
    __m512i value, value_top, shifted, shifted_top;
} factor;
typedef struct sum {
    __m512i low, high;
} sum;
typedef struct constants {
    __m512i prime, prime_top, inverse;
    const uint64_t *radix_powers;
} constants;

F4_INLINE constants load_constants(const f4_field *field)
{
    return (constants){_mm512_set1_epi64((int64_t)field->prime),
                       _mm512_set1_epi64((int64_t)(field->prime >> 52)),
                       _mm512_set1_epi64((int64_t)field->inverse), field->radix_powers};
}

F4_INLINE scalar split(__m512i value)
{
    return (scalar){_mm512_maskz_mov_epi32(0x5555, value), _mm512_srli_epi64(value, 32)};
}

F4_INLINE scalar spread(const packed *value)
{
    return split(_mm512_set1_epi64((int64_t)*value));
}

F4_INLINE sum sum_open(F4_UNUSED const uint64_t *words, F4_UNUSED const constants *known)
{
    return (sum){_mm512_setzero_si512(), _mm512_setzero_si512()};
}

/* Adds below 2^45 + 2^33 to the high sum, so F4_MAX_DEPTH products leave it below 2^52 < p. */
F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    total.low = _mm512_madd52lo_epu64(total.low, left.value, right.low);
    total.high = _mm512_madd52hi_epu64(total.high, left.value, right.low);
    total.high = _mm512_madd52lo_epu64(total.high, left.value_top, right.low);
    total.low = _mm512_madd52lo_epu64(total.low, left.shifted, right.high);
    total.high = _mm512_madd52hi_epu64(total.high, left.shifted, right.high);
    total.high = _mm512_madd52lo_epu64(total.high, left.shifted_top, right.high);
    return total;
}

F4_INLINE __m512i subtract(__m512i left, __m512i right, const constants *known)
{
    const __m512i difference = _mm512_sub_epi64(left, right);
    return _mm512_mask_add_epi64(difference, _mm512_cmplt_epu64_mask(left, right), difference,
                                 known->prime);
}

/* Minus (high + low / 2^52), canonical. */
F4_INLINE __m512i negated_quotient(sum total, const constants *known)
{
    const __m512i multiplier =
        _mm512_madd52lo_epu64(_mm512_setzero_si512(), total.low, known->inverse);
    const __m512i excess = _mm512_madd52hi_epu64(_mm512_mullo_epi64(multiplier, known->prime_top),
                                                 multiplier, known->prime);
    return subtract(excess, _mm512_add_epi64(total.high, _mm512_srli_epi64(total.low, 52)), known);
}

F4_INLINE void sum_close(uint64_t *words, sum total, const constants *known)
{
    _mm512_storeu_si512(words,
                        subtract(_mm512_loadu_si512(words), negated_quotient(total, known), known));
}

F4_INLINE factor make_factor(vector value, vector shifted)
{
    return (factor){value, _mm512_srli_epi64(value, 52), shifted, _mm512_srli_epi64(shifted, 52)};
}

F4_INLINE factor factor_of(const vector *values, const constants *known)
{
    vector parts[2];
    for (size_t i = 0; i < 2; i++) {
        const factor scale = make_factor(spread_word(known->radix_powers[i]),
                                         spread_word(known->radix_powers[i + 1]));
        parts[i] = negated_quotient(sum_add((sum){0}, scale, split(*values)), known);
    }
    return make_factor(parts[0], parts[1]);
}

#include "kernel/frame.h"

KERNEL(64);
