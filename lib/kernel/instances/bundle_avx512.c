#include <immintrin.h>

#include "kernel/kernels.h"

typedef uint64_t words __attribute__((vector_size(64)));
#define BUNDLE_VECTOR words

F4_INLINE words multiply_halves(words a, words b)
{
    return (words)_mm512_mul_epu32((__m512i)a, (__m512i)b);
}

F4_INLINE unsigned nonzero_lanes(words a)
{
    return _mm512_test_epi64_mask((__m512i)a, (__m512i)a);
}

F4_INLINE words wrap(words a, words b)
{
    return (words)_mm512_min_epu64((__m512i)a, (__m512i)(a - b));
}

#include "kernel/bundle_frame.h"

const f4_bundle_kernel f4_bundle_avx512 = {"avx512-bundle", bundle_update, bundle_take,
                                           bundle_invert};
