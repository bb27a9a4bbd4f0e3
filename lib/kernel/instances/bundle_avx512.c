#include "kernel/sets/avx512.h"

F4_INLINE unsigned nonzero_lanes(unsigned_vector a)
{
    return _mm512_test_epi64_mask((__m512i)a, (__m512i)a);
}

F4_INLINE unsigned_vector wrap(unsigned_vector a, unsigned_vector b)
{
    return (unsigned_vector)shrink((vector)a, (vector)b);
}

#include "kernel/bundle_frame.h"

const f4_bundle_kernel f4_bundle_avx512 = {"avx512-bundle", bundle_update, bundle_take,
                                           bundle_invert};
