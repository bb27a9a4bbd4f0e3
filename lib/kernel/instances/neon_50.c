#include "kernel/sets/neon.h"

#include "kernel/methods/reals_50.h"

const f4_kernel f4_kernel_neon_50 = KERNEL("neon-50");
