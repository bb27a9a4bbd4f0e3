/* Primes below 2^26 with IFMA: a whole product fits the low half, so one instruction adds it. */
#include "kernel/avx512.h"

#define LANES 8
#define TILE_VECTORS 4
#define TILE_COLUMNS 6

typedef uint32_t coefficient;
typedef int64_t packed;
typedef __m512i scalar;
typedef __m512i factor;
typedef __m512i sum;
typedef __m512i constants;

F4_INLINE constants load_constants(const f4_field *field)
{
    return _mm512_set1_epi64((int64_t)field->large_multiple);
}

F4_INLINE packed pack(coefficient value, const constants *known)
{
    (void)known;
    return value;
}

F4_INLINE scalar spread(const packed *value)
{
    return _mm512_set1_epi64(*value);
}

F4_INLINE sum sum_open(const uint64_t *words)
{
    return _mm512_loadu_si512(words);
}

F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    return _mm512_madd52lo_epu64(total, left, right);
}

F4_INLINE void sum_close(uint64_t *words, sum total, const constants *known)
{
    _mm512_storeu_si512(words, shrink(total, *known));
}

#include "kernel/frame.h"

static bool take(const f4_field *field, void *factors, uint64_t *words, size_t lanes)
{
    const reducer by = make_reducer(field);
    __m512i any = _mm512_setzero_si512();
    for (size_t v = 0; v < lanes / LANES; v++)
        ((factor *)factors)[v] = take_negated(words + v * LANES, &any, &by);
    return is_nonzero(any);
}

const f4_kernel f4_kernel_ifma_26 = {.name = "avx512-ifma-26",
                                     .prime_bits = 26,
                                     .lane_unit = LANES,
                                     .best_lanes = 32,
                                     .factor_size = sizeof(int64_t),
                                     .update = run_update,
                                     .take = take,
                                     .reduce = f4_reduce_avx512};
