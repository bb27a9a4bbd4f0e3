#include "kernel/sets/avx2.h"

#include "kernel/methods/balanced_31.h"

const f4_kernel f4_kernel_avx2_31 = KERNEL("avx2-31");
