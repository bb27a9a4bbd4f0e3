#include "kernel/sets/avx512.h"

#include "kernel/methods/pairs_16.h"

const f4_kernel f4_kernel_vnni_16 = KERNEL("avx512-vnni-16");
