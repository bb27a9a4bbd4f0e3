/* The kernels, each named for its instructions and for the bits of its largest prime. */
#ifndef F4_KERNEL_KERNELS_H
#define F4_KERNEL_KERNELS_H

#include "kernel/bundle.h"
#include "kernel/kernel.h"

/* With its sanitizers, Clang would take minutes over one unrolled kernel. */
#if defined(F4_SANITIZED) && defined(__clang__)
#define UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 16")
#endif

extern const f4_kernel f4_kernel_portable_31, f4_kernel_portable_64, f4_kernel_portable_wide;
extern const f4_kernel f4_kernel_neon_31, f4_kernel_neon_50;
extern const f4_kernel f4_kernel_avx2_16, f4_kernel_avx2_31, f4_kernel_avx2_50, f4_kernel_avx2_64,
    f4_kernel_avx2_wide;
extern const f4_kernel f4_kernel_vnni_16, f4_kernel_avx512_31, f4_kernel_avx512_50,
    f4_kernel_avx512_64, f4_kernel_avx512_wide;
extern const f4_kernel f4_kernel_ifma_26, f4_kernel_ifma_52, f4_kernel_ifma_64, f4_kernel_ifma_wide;
/* In characteristic 2, for values of 1, 8, 16, 32, 64, 128 and 256 bits. */
extern const f4_kernel f4_binary_portable[], f4_binary_neon[], f4_binary_avx2[], f4_binary_gfni[];

extern const f4_bundle_kernel f4_bundle_portable, f4_bundle_avx2, f4_bundle_avx512;

/* The best instruction set that this processor has, up to `cap`. */
f4_cpu f4_usable_cpu(f4_cpu cap);

/* Each step of Newton's iteration doubles the correct bits, and an odd square is 1 modulo 8. */
static inline uint64_t f4_inverse_modulo_word(uint64_t odd)
{
    uint64_t inverse = odd;
    for (int i = 0; i < 5; i++)
        inverse *= 2 - odd * inverse;
    return inverse;
}

/* Below 2^31 the kernels multiply balanced values, in [-p/2, p/2], whose products are a quarter the
 * size of canonical ones. Their words are signed. */
static inline int32_t f4_balance(uint32_t value, uint32_t prime)
{
    return (int32_t)value - (int32_t)(value > prime / 2 ? prime : 0);
}

#endif
