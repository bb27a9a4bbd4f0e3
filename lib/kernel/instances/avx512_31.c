#include "kernel/sets/avx512.h"

#include "kernel/methods/balanced_31.h"

const f4_kernel f4_kernel_avx512_31 = KERNEL("avx512-31");
