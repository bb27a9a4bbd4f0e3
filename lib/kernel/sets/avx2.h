/* AVX2 with FMA. */
#ifndef F4_KERNEL_SETS_AVX2_H
#define F4_KERNEL_SETS_AVX2_H

#include <immintrin.h>

#define VECTOR_LANES 4
#define VECTOR_REGISTERS 16
#include "kernel/sets/vector.h"

typedef vector half;

F4_INLINE vector load_narrow(const uint32_t *coefficients)
{
    return _mm256_cvtepu32_epi64(_mm_loadu_si128((const __m128i *)coefficients));
}

F4_INLINE void store_narrow(uint32_t *coefficients, vector value)
{
    const __m256i even =
        _mm256_permutevar8x32_epi32(value, _mm256_setr_epi32(0, 2, 4, 6, 0, 2, 4, 6));
    _mm_storeu_si128((__m128i *)coefficients, _mm256_castsi256_si128(even));
}

F4_INLINE half to_half(vector value)
{
    return value;
}

F4_INLINE half spread_half(int32_t value)
{
    return _mm256_set1_epi32(value);
}

/* The empty statement keeps the compiler from delaying the additions, for which there are no
 * registers. */
F4_INLINE vector add_signed_product(vector total, half left, half right)
{
    total += _mm256_mul_epi32(left, right);
    __asm__("" : "+x"(total));
    return total;
}

/* Adds to each 32 bits the two products of their 16-bit parts. */
F4_INLINE vector add_pair_products(vector total, vector left, vector right)
{
    total = _mm256_add_epi32(total, _mm256_madd_epi16(left, right));
    __asm__("" : "+x"(total));
    return total;
}

F4_INLINE vector widen_signed(vector pairs, size_t part)
{
    return _mm256_cvtepi32_epi64(part ? _mm256_extracti128_si256(pairs, 1)
                                      : _mm256_castsi256_si128(pairs));
}

F4_INLINE vector unsigned_product(vector left, vector right)
{
    return _mm256_mul_epu32(left, right);
}

/* Each half is placed in the mantissa of a power of two, the upper one made unsigned first. */
F4_INLINE reals to_reals(vector words)
{
    const reals low = (reals)_mm256_blend_epi32(words, (vector)spread_real(0x1p52), 0xaa);
    const reals high = (reals)(high_half(words) ^ (vector)spread_real(0x1p84 + 0x1p63));
    return (high - (0x1p84 + 0x1p63 + 0x1p52)) + low;
}

F4_INLINE reals fused(reals left, reals right, reals addend)
{
    return _mm256_fmadd_pd(left, right, addend);
}

F4_INLINE bool is_nonzero(vector value)
{
    return !_mm256_testz_si256(value, value);
}

F4_INLINE unsigned nonzero_lanes(vector value)
{
    return (unsigned)_mm256_movemask_pd((__m256d)(value != 0));
}

/* The two must differ by less than 2^63. */
F4_INLINE vector shrink(vector words, vector bound)
{
    const reals difference = (reals)_mm256_sub_epi64(words, bound);
    return (vector)_mm256_blendv_pd(difference, (reals)words, difference);
}

#endif
