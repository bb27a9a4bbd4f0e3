#include <immintrin.h>

#include "kernel/kernels.h"

typedef uint64_t words __attribute__((vector_size(32)));
#define BUNDLE_VECTOR words

F4_INLINE words multiply_halves(words a, words b)
{
    return (words)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

F4_INLINE unsigned nonzero_lanes(words a)
{
    return (unsigned)_mm256_movemask_pd((__m256d)(a != 0));
}

F4_INLINE words wrap(words a, words b)
{
    return (words)_mm256_blendv_pd((__m256d)(a - b), (__m256d)a, (__m256d)(a - b));
}

#include "kernel/bundle_frame.h"

const f4_bundle_kernel f4_bundle_avx2 = {"avx2-bundle", bundle_update, bundle_take, bundle_invert};
