#include "kernel/sets/avx2.h"

#define LIMB_BITS 26
#include "kernel/methods/wide.h"

const f4_kernel f4_kernel_avx2_wide = KERNEL("avx2-wide");
