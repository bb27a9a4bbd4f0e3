#include "kernel/sets/neon.h"

#include "kernel/methods/balanced_31.h"

const f4_kernel f4_kernel_neon_31 = KERNEL("neon-31");
