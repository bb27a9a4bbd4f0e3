/* What the AVX-512 kernels share: exact reduction of signed words modulo a prime below 2^52. */
#ifndef F4_KERNEL_AVX512_H
#define F4_KERNEL_AVX512_H

#include <immintrin.h>

#include "kernel/kernels.h"

typedef struct reducer {
    __m512i prime;
    __m512d reciprocal;
} reducer;

F4_INLINE reducer make_reducer(const f4_field *field)
{
    return (reducer){_mm512_set1_epi64((int64_t)field->prime),
                     _mm512_set1_pd(1 / (double)field->prime)};
}

/* Rounds to nearest whatever rounding mode the host program has set. */
F4_INLINE __m512i subtract_nearest_multiple(__m512i words, const reducer *by)
{
    const __m512d ratio = _mm512_mul_pd(_mm512_cvtepi64_pd(words), by->reciprocal);
    const __m512i quotient =
        _mm512_cvt_roundpd_epi64(ratio, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
    return _mm512_sub_epi64(words, _mm512_mullo_epi64(quotient, by->prime));
}

/* The first quotient is off by up to 2^13 / p; after the second, |remainder| < p. */
F4_INLINE __m512i canonical(__m512i words, const reducer *by)
{
    const __m512i remainder = subtract_nearest_multiple(subtract_nearest_multiple(words, by), by);
    return _mm512_min_epu64(remainder, _mm512_add_epi64(remainder, by->prime));
}

F4_INLINE __m512i balanced(__m512i value, const reducer *by)
{
    const __mmask8 upper = _mm512_cmpgt_epu64_mask(value, _mm512_srli_epi64(by->prime, 1));
    return _mm512_mask_sub_epi64(value, upper, value, by->prime);
}

/* Minus eight words, canonical. Zeroes the words and collects the result's bits in `any`. */
F4_INLINE __m512i take_negated(uint64_t *words, __m512i *any, const reducer *by)
{
    const __m512i zero = _mm512_setzero_si512();
    const __m512i value = canonical(_mm512_sub_epi64(zero, _mm512_loadu_si512(words)), by);
    _mm512_storeu_si512(words, zero);
    *any = _mm512_or_si512(*any, value);
    return value;
}

F4_INLINE bool is_nonzero(__m512i any)
{
    return _mm512_test_epi64_mask(any, any) != 0;
}

/* Brings an unsigned word below 2^63 back under the field's large multiple. */
F4_INLINE __m512i shrink(__m512i words, __m512i large_multiple)
{
    return _mm512_min_epu64(words, _mm512_sub_epi64(words, large_multiple));
}

void f4_reduce_avx512(const f4_field *field, uint64_t *words, size_t lanes);

#endif
