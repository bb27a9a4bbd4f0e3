/* Primes below 2^31 with AVX2: balanced 32-bit products summed in signed words. */
#include <immintrin.h>

#include "kernel/kernels.h"

#define LANES 4
#define TILE_VECTORS 2
#define TILE_COLUMNS 6
#define FOLDS

typedef uint32_t coefficient;
typedef int32_t packed;
typedef __m256i scalar;
typedef __m256i factor;
typedef __m256i sum;
typedef struct constants {
    __m256i fold_factor;
    uint32_t prime;
} constants;

F4_INLINE constants load_constants(const f4_field *field)
{
    return (constants){_mm256_set1_epi64x(field->fold_factor), (uint32_t)field->prime};
}

F4_INLINE packed pack(coefficient value, const constants *known)
{
    return f4_balance(value, known->prime);
}

F4_INLINE scalar spread(const packed *value)
{
    return _mm256_set1_epi32(*value);
}

F4_INLINE sum sum_open(const uint64_t *words)
{
    return _mm256_loadu_si256((const __m256i *)words);
}

F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    total = _mm256_add_epi64(total, _mm256_mul_epi32(left, right));
    /* Keeps the compiler from delaying the additions, for which there are no registers. */
    __asm__("" : "+x"(total));
    return total;
}

F4_INLINE sum sum_fold(sum total, const constants *known)
{
    const __m256i low = _mm256_blend_epi32(total, _mm256_setzero_si256(), 0xaa);
    return _mm256_add_epi64(low,
                            _mm256_mul_epi32(_mm256_srli_epi64(total, 32), known->fold_factor));
}

F4_INLINE void sum_close(uint64_t *words, sum total, const constants *known)
{
    (void)known;
    _mm256_storeu_si256((__m256i *)words, total);
}

#include "kernel/frame.h"

const f4_kernel f4_kernel_avx2_31 = {.name = "avx2-31",
                                     .prime_bits = 31,
                                     .lane_unit = LANES,
                                     .best_lanes = 32,
                                     .factor_size = sizeof(int64_t),
                                     .update = run_update,
                                     .take = f4_take_balanced,
                                     .reduce = f4_reduce_signed};
