/* Primes below 2^31 with AVX-512: balanced 32-bit products summed in signed words. */
#include "kernel/avx512.h"

#define LANES 8
#define TILE_VECTORS 4
#define TILE_COLUMNS 6
#define FOLDS

typedef uint32_t coefficient;
typedef int32_t packed;
typedef __m512i scalar;
typedef __m512i factor;
typedef __m512i sum;
typedef struct constants {
    __m512i fold_factor;
    uint32_t prime;
} constants;

F4_INLINE constants load_constants(const f4_field *field)
{
    return (constants){_mm512_set1_epi64(field->fold_factor), (uint32_t)field->prime};
}

F4_INLINE packed pack(coefficient value, const constants *known)
{
    return f4_balance(value, known->prime);
}

F4_INLINE scalar spread(const packed *value)
{
    return _mm512_set1_epi32(*value);
}

F4_INLINE sum sum_open(const uint64_t *words)
{
    return _mm512_loadu_si512(words);
}

F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    total = _mm512_add_epi64(total, _mm512_mul_epi32(left, right));
    /* Keeps the compiler from delaying the additions, for which there are no registers. */
    __asm__("" : "+v"(total));
    return total;
}

F4_INLINE sum sum_fold(sum total, const constants *known)
{
    const __m512i high = _mm512_mul_epi32(_mm512_srli_epi64(total, 32), known->fold_factor);
    return _mm512_add_epi64(_mm512_maskz_mov_epi32(0x5555, total), high);
}

F4_INLINE void sum_close(uint64_t *words, sum total, const constants *known)
{
    (void)known;
    _mm512_storeu_si512(words, total);
}

#include "kernel/frame.h"

static bool take(const f4_field *field, void *factors, uint64_t *words, size_t lanes)
{
    const reducer by = make_reducer(field);
    __m512i any = _mm512_setzero_si512();
    for (size_t v = 0; v < lanes / LANES; v++)
        ((factor *)factors)[v] = balanced(take_negated(words + v * LANES, &any, &by), &by);
    return is_nonzero(any);
}

void f4_reduce_avx512(const f4_field *field, uint64_t *words, size_t lanes)
{
    const reducer by = make_reducer(field);
    for (size_t lane = 0; lane < lanes; lane += LANES)
        _mm512_storeu_si512(words + lane, canonical(_mm512_loadu_si512(words + lane), &by));
}

const f4_kernel f4_kernel_avx512_31 = {.name = "avx512-31",
                                       .prime_bits = 31,
                                       .lane_unit = LANES,
                                       .best_lanes = 32,
                                       .factor_size = sizeof(int64_t),
                                       .update = run_update,
                                       .take = take,
                                       .reduce = f4_reduce_avx512};
