#include "kernel/sets/avx512.h"

F4_INLINE void add_limb_product(unsigned_vector *low, unsigned_vector *high, unsigned_vector left,
                                unsigned_vector right)
{
    *low = (unsigned_vector)_mm512_madd52lo_epu64((vector)*low, (vector)left, (vector)right);
    *high = (unsigned_vector)_mm512_madd52hi_epu64((vector)*high, (vector)left, (vector)right);
}

#define LIMB_BITS 52
#include "kernel/methods/wide.h"

const f4_kernel f4_kernel_ifma_wide = KERNEL("avx512-ifma-wide");
