#include "kernel/sets/avx512.h"

#define LIMB_BITS 52
#include "kernel/methods/wide.h"

F4_INLINE void add_limb_product(limb *low, limb *high, limb left, limb right)
{
    *low = (limb)_mm512_madd52lo_epu64((vector)*low, (vector)left, (vector)right);
    *high = (limb)_mm512_madd52hi_epu64((vector)*high, (vector)left, (vector)right);
}

const f4_kernel f4_kernel_ifma_wide = KERNEL("avx512-ifma-wide");
