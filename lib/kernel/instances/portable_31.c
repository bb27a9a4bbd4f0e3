#include "kernel/sets/portable.h"

#include "kernel/methods/balanced_31.h"

const f4_kernel f4_kernel_portable_31 = KERNEL("portable-31");
