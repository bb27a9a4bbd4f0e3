/* Plain C, as vectors of one lane. It has no use for reals. */
#ifndef F4_KERNEL_SETS_PORTABLE_H
#define F4_KERNEL_SETS_PORTABLE_H

#define VECTOR_LANES 1
#define VECTOR_REGISTERS 16
#include "kernel/sets/vector.h"

typedef int64_t half;

F4_INLINE vector load_narrow(const uint32_t *coefficients)
{
    return *coefficients;
}

F4_INLINE void store_narrow(uint32_t *coefficients, vector value)
{
    *coefficients = (uint32_t)value;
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

F4_INLINE vector unsigned_product(vector left, vector right)
{
    const uint64_t product = (uint64_t)(uint32_t)left * (uint32_t)right;
    return (vector)product;
}

F4_INLINE bool is_nonzero(vector value)
{
    return value != 0;
}

F4_INLINE unsigned nonzero_lanes(vector value)
{
    return value != 0;
}

F4_INLINE vector shrink(vector words, vector bound)
{
    return (vector)F4_MIN((uint64_t)words, (uint64_t)words - (uint64_t)bound);
}

#endif
