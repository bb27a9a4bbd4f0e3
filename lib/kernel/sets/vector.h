/* What every instruction set offers the kernels. A set defines VECTOR_LANES and VECTOR_REGISTERS,
 * includes this file, and then defines on its types:
 *
 *   load_narrow, store_narrow   32-bit coefficients to and from words
 *   half, to_half, spread_half  a vector of 32-bit numbers, in the form that the multiplier takes
 *   add_signed_product          total + left * right, of halves
 *   unsigned_product            of the low 32 bits of two vectors
 *   to_reals                    signed words, rounded
 *   fused                       left * right + addend, rounded once
 *   is_nonzero                  in some lane
 *   nonzero_lanes, shrink       for bundles: a bit per lane; a - b where that is not negative
 *
 * The build compiles each method once for each of its sets, and defines SET, SET_TITLE and
 * SET_HEADER. */
#ifndef F4_KERNEL_SETS_VECTOR_H
#define F4_KERNEL_SETS_VECTOR_H

#include "kernel/kernels.h"

#define JOIN(first, second) first##_##second
#define SYMBOL(first, second) JOIN(first, second)

#if VECTOR_LANES == 1
#define VECTOR_OF(type) type
#else
#define VECTOR_OF(type) type __attribute__((vector_size(8 * VECTOR_LANES)))
#endif
typedef VECTOR_OF(long long) vector;
typedef VECTOR_OF(unsigned long long) unsigned_vector;
typedef VECTOR_OF(int32_t) small_vector;
typedef VECTOR_OF(double) reals;

F4_INLINE vector load_words(const void *words)
{
    vector value;
    memcpy(&value, words, sizeof value);
    return value;
}

F4_INLINE void store_words(void *words, vector value)
{
    memcpy(words, &value, sizeof value);
}

F4_INLINE vector spread_word(uint64_t word)
{
    return (vector){0} + (long long)word;
}

F4_INLINE reals spread_real(double value)
{
    return value - (reals){0};
}

F4_INLINE vector low_half(vector value)
{
    return value & UINT32_MAX;
}

F4_INLINE vector high_half(vector value)
{
    return (vector)((unsigned_vector)value >> 32);
}

/* Added to a number below 2^51 in magnitude, this rounds it, and leaves it in the low bits. */
#define ROUNDER 0x1.8p52

#endif
