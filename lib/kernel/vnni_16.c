/* Primes below 2^16 with VNNI, sixteen lanes a vector. With b = b0 + 256 b1 and q' = 256 q mod p,
 * one instruction adds q b0 + q' b1, which is below 2^24: F4_MAX_DEPTH of them fit in 32 bits, and
 * a word would need 2^32 updates to overflow. */
#include "kernel/avx512.h"

#define LANES 16
#define TILE_VECTORS 4
#define TILE_COLUMNS 6

typedef uint32_t coefficient;
typedef int32_t packed;
typedef __m512i scalar;
typedef __m512i factor;
typedef __m512i sum;
typedef char constants;

F4_INLINE constants load_constants(const f4_field *field)
{
    (void)field;
    return 0;
}

F4_INLINE packed pack(coefficient value, const constants *known)
{
    (void)known;
    return (packed)((value | value << 8) & 0x00ff00ff);
}

F4_INLINE scalar spread(const packed *value)
{
    return _mm512_set1_epi32(*value);
}

F4_INLINE sum sum_open(const uint64_t *words)
{
    (void)words;
    return _mm512_setzero_si512();
}

/* GCC 12 copies the sum twice around the intrinsic. */
F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    __asm__("vpdpwssd %2, %1, %0" : "+v"(total) : "v"(left), "v"(right));
    return total;
}

F4_INLINE void add_widened(uint64_t *words, __m256i half)
{
    _mm512_storeu_si512(words,
                        _mm512_add_epi64(_mm512_loadu_si512(words), _mm512_cvtepi32_epi64(half)));
}

F4_INLINE void sum_close(uint64_t *words, sum total, const constants *known)
{
    (void)known;
    add_widened(words, _mm512_castsi512_si256(total));
    add_widened(words + LANES / 2, _mm512_extracti64x4_epi64(total, 1));
}

#include "kernel/frame.h"

static bool take(const f4_field *field, void *factors, uint64_t *words, size_t lanes)
{
    const reducer by = make_reducer(field);
    __m512i any = _mm512_setzero_si512();
    for (size_t half = 0; half < 2 * lanes / LANES; half++) {
        const __m512i value = take_negated(words + half * LANES / 2, &any, &by);
        const __m512i shifted = subtract_nearest_multiple(_mm512_slli_epi64(value, 8), &by);
        const __m512i pair = _mm512_mask_blend_epi16(0x22222222, balanced(value, &by),
                                                     _mm512_slli_epi64(shifted, 16));
        ((__m256i *)factors)[half] = _mm512_cvtepi64_epi32(pair);
    }
    return is_nonzero(any);
}

const f4_kernel f4_kernel_vnni_16 = {.name = "avx512-vnni-16",
                                     .prime_bits = 16,
                                     .lane_unit = LANES,
                                     .best_lanes = 64,
                                     .factor_size = sizeof(int32_t),
                                     .update = run_update,
                                     .take = take,
                                     .reduce = f4_reduce_avx512};
