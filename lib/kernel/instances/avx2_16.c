#include "kernel/sets/avx2.h"

#include "kernel/methods/pairs_16.h"

const f4_kernel f4_kernel_avx2_16 = KERNEL("avx2-16");
