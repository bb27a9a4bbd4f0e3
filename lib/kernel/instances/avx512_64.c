#include "kernel/sets/avx512.h"

#include "kernel/methods/limbs_64.h"

const f4_kernel f4_kernel_avx512_64 = KERNEL("avx512-64");
