#include "kernel/sets/avx512.h"

#include "kernel/methods/reals_50.h"

const f4_kernel f4_kernel_avx512_50 = KERNEL("avx512-50");
