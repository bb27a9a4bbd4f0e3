#include "kernel/sets/avx2.h"

#include "kernel/methods/reals_50.h"

const f4_kernel f4_kernel_avx2_50 = KERNEL("avx2-50");
