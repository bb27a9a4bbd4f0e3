/* Primes from 2^31 to 2^52 with IFMA: the low and high halves of the products are summed apart, and
 * joined by Montgomery's reduction with radix 2^52. Factors carry the radix that it divides out. */
#include "kernel/avx512.h"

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
    __m512i prime, inverse, large_multiple;
} constants;

F4_INLINE constants load_constants(const f4_field *field)
{
    return (constants){_mm512_set1_epi64((int64_t)field->prime),
                       _mm512_set1_epi64((int64_t)field->inverse),
                       _mm512_set1_epi64((int64_t)field->large_multiple)};
}

F4_INLINE packed pack(coefficient value, const constants *known)
{
    (void)known;
    return (packed)value;
}

F4_INLINE scalar spread(const packed *value)
{
    return _mm512_set1_epi64(*value);
}

F4_INLINE sum sum_open(const uint64_t *words)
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

#include "kernel/frame.h"

static bool take(const f4_field *field, void *factors, uint64_t *words, size_t lanes)
{
    const reducer by = make_reducer(field);
    const constants known = load_constants(field);
    const __m512i radix_squared = _mm512_set1_epi64((int64_t)field->radix_squared);
    const sum zero = {_mm512_setzero_si512(), _mm512_setzero_si512()};
    __m512i any = _mm512_setzero_si512();
    for (size_t v = 0; v < lanes / LANES; v++) {
        const __m512i value = take_negated(words + v * LANES, &any, &by);
        const __m512i scaled = divide_by_radix(sum_add(zero, value, radix_squared), &known);
        ((factor *)factors)[v] = shrink(scaled, known.prime);
    }
    return is_nonzero(any);
}

const f4_kernel f4_kernel_ifma_52 = {.name = "avx512-ifma-52",
                                     .prime_bits = 52,
                                     .lane_unit = LANES,
                                     .best_lanes = 32,
                                     .factor_size = sizeof(int64_t),
                                     .update = run_update,
                                     .take = take,
                                     .reduce = f4_reduce_avx512};
