#include "kernel/sets/avx2.h"

#include "kernel/methods/limbs_64.h"

const f4_kernel f4_kernel_avx2_64 = KERNEL("avx2-64");
