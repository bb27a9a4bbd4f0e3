#include "kernel/sets/avx512.h"

#define LIMB_BITS 26
#include "kernel/methods/wide.h"

const f4_kernel f4_kernel_avx512_wide = KERNEL("avx512-wide");
