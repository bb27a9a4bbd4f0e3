/* Plain C, as vectors of one lane. It has no use for reals. */
#ifndef F4_KERNEL_SETS_PORTABLE_H
#define F4_KERNEL_SETS_PORTABLE_H

#include "kernel/kernels.h"

#define VECTOR_LANES 1
#define VECTOR_REGISTERS 16

typedef int64_t vector;
typedef uint64_t unsigned_vector;
typedef int64_t half;

F4_INLINE vector load_words(const void *words)
{
    return *(const int64_t *)words;
}

F4_INLINE void store_words(void *words, vector value)
{
    *(int64_t *)words = value;
}

F4_INLINE vector load_narrow(const uint32_t *coefficients)
{
    return *coefficients;
}

F4_INLINE void store_narrow(uint32_t *coefficients, vector value)
{
    *coefficients = (uint32_t)value;
}

F4_INLINE vector spread_word(uint64_t word)
{
    return (vector)word;
}

F4_INLINE vector low_half(vector value)
{
    return value & UINT32_MAX;
}

F4_INLINE vector high_half(vector value)
{
    return (vector)((uint64_t)value >> 32);
}

F4_INLINE half to_half(vector value)
{
    return (int32_t)value;
}

F4_INLINE half spread_half(int32_t value)
{
    return value;
}

F4_INLINE vector add_signed_product(vector total, half left, half right)
{
    return total + left * right;
}

F4_INLINE bool is_nonzero(vector value)
{
    return value != 0;
}

#endif
