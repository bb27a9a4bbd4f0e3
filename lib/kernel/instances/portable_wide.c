#include "kernel/sets/portable.h"

#define LIMB_BITS 52
#include "kernel/methods/wide.h"

F4_INLINE void add_limb_product(limb *low, limb *high, limb left, limb right)
{
    const f4_uint128 product = (f4_uint128)left * (right << (64 - LIMB_BITS));
    *low += (uint64_t)product >> (64 - LIMB_BITS);
    *high += (uint64_t)(product >> 64);
}

const f4_kernel f4_kernel_portable_wide = KERNEL("portable-wide");
