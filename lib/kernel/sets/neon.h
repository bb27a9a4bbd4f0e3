/* NEON on AArch64. */
#ifndef F4_KERNEL_SETS_NEON_H
#define F4_KERNEL_SETS_NEON_H

#include <arm_neon.h>

#define VECTOR_LANES 2
#define VECTOR_REGISTERS 32
#include "kernel/sets/vector.h"

typedef int32x2_t half;

F4_INLINE vector load_narrow(const uint32_t *coefficients)
{
    return (vector)vmovl_u32(vld1_u32(coefficients));
}

F4_INLINE void store_narrow(uint32_t *coefficients, vector value)
{
    vst1_u32(coefficients, vmovn_u64((uint64x2_t)value));
}

F4_INLINE half to_half(vector value)
{
    return vmovn_s64((int64x2_t)value);
}

F4_INLINE half spread_half(int32_t value)
{
    return vdup_n_s32(value);
}

F4_INLINE vector add_signed_product(vector total, half left, half right)
{
    return (vector)vmlal_s32((int64x2_t)total, left, right);
}

F4_INLINE vector unsigned_product(vector left, vector right)
{
    return (vector)vmull_u32(vmovn_u64((uint64x2_t)left), vmovn_u64((uint64x2_t)right));
}

F4_INLINE reals to_reals(vector words)
{
    return (reals)vcvtq_f64_s64((int64x2_t)words);
}

F4_INLINE reals fused(reals left, reals right, reals addend)
{
    return (reals)vfmaq_f64((float64x2_t)addend, (float64x2_t)left, (float64x2_t)right);
}

F4_INLINE bool is_nonzero(vector value)
{
    return vmaxvq_u32((uint32x4_t)value) != 0;
}

#endif
