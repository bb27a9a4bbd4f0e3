/* AVX-512 F, DQ, BW and VL. */
#ifndef F4_KERNEL_SETS_AVX512_H
#define F4_KERNEL_SETS_AVX512_H

#include <immintrin.h>

#define VECTOR_LANES 8
#define VECTOR_REGISTERS 32
#include "kernel/sets/vector.h"

typedef vector half;

F4_INLINE vector load_narrow(const uint32_t *coefficients)
{
    return _mm512_cvtepu32_epi64(_mm256_loadu_si256((const __m256i *)coefficients));
}

F4_INLINE void store_narrow(uint32_t *coefficients, vector value)
{
    _mm256_storeu_si256((__m256i *)coefficients, _mm512_cvtepi64_epi32(value));
}

F4_INLINE half to_half(vector value)
{
    return value;
}

F4_INLINE half spread_half(int32_t value)
{
    return _mm512_set1_epi32(value);
}

/* The empty statement keeps the compiler from delaying the additions, for which there are no
 * registers. */
F4_INLINE vector add_signed_product(vector total, half left, half right)
{
    total += _mm512_mul_epi32(left, right);
    __asm__("" : "+v"(total));
    return total;
}

/* Adds to each 32 bits the two products of their 16-bit parts. GCC 12 copies the sum twice around
 * the intrinsic. Needs VNNI. */
F4_INLINE vector add_pair_products(vector total, vector left, vector right)
{
    __asm__("vpdpwssd %2, %1, %0" : "+v"(total) : "v"(left), "v"(right));
    return total;
}

F4_INLINE vector widen_signed(vector pairs, size_t part)
{
    return _mm512_cvtepi32_epi64(part ? _mm512_extracti64x4_epi64(pairs, 1)
                                      : _mm512_castsi512_si256(pairs));
}

F4_INLINE vector unsigned_product(vector left, vector right)
{
    return _mm512_mul_epu32(left, right);
}

F4_INLINE reals to_reals(vector words)
{
    return _mm512_cvtepi64_pd(words);
}

F4_INLINE reals fused(reals left, reals right, reals addend)
{
    return _mm512_fmadd_pd(left, right, addend);
}

F4_INLINE unsigned nonzero_lanes(vector value)
{
    return _mm512_test_epi64_mask(value, value);
}

F4_INLINE bool is_nonzero(vector value)
{
    return nonzero_lanes(value) != 0;
}

/* Subtracts the bound from an unsigned word that has reached it. */
F4_INLINE vector shrink(vector words, vector bound)
{
    return _mm512_min_epu64(words, _mm512_sub_epi64(words, bound));
}

#endif
