#include "kernel/sets/portable.h"

F4_INLINE unsigned nonzero_lanes(uint64_t a)
{
    return a != 0;
}

F4_INLINE uint64_t wrap(uint64_t a, uint64_t b)
{
    return F4_MIN(a, a - b);
}

#include "kernel/bundle_frame.h"

static const f4_bundle_kernel portable = {"portable-bundle", bundle_update, bundle_take,
                                          bundle_invert};

void f4_bundle_field_prepare(f4_bundle_field *field, f4_cpu cap)
{
    for (size_t lane = 0; lane < F4_BUNDLE_LANES; lane++) {
        const uint64_t prime = field->primes.lanes[lane];
        field->inverses.lanes[lane] = (uint32_t)f4_inverse_modulo_word(prime);
        field->one.lanes[lane] = ((uint64_t)1 << 32) % prime;
    }
    field->kernel = &portable;
#ifdef F4_X86_KERNELS
    if (f4_usable_cpu(cap) >= F4_CPU_AVX2)
        field->kernel = f4_usable_cpu(cap) == F4_CPU_AVX2 ? &f4_bundle_avx2 : &f4_bundle_avx512;
#else
    (void)cap;
#endif
}
