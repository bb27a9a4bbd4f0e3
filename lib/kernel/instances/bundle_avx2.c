#include "kernel/sets/avx2.h"

F4_INLINE unsigned nonzero_lanes(unsigned_vector a)
{
    return (unsigned)_mm256_movemask_pd((__m256d)(a != 0));
}

F4_INLINE unsigned_vector wrap(unsigned_vector a, unsigned_vector b)
{
    return (unsigned_vector)_mm256_blendv_pd((__m256d)(a - b), (__m256d)a, (__m256d)(a - b));
}

#include "kernel/bundle_frame.h"

const f4_bundle_kernel f4_bundle_avx2 = {"avx2-bundle", bundle_update, bundle_take, bundle_invert};
