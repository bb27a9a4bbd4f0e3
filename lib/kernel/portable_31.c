/* Primes below 2^31 in plain C: balanced products summed in signed words. */
#include "kernel/kernels.h"

#define LANES 1
#define TILE_VECTORS 4
#define TILE_COLUMNS 2
#define FOLDS

typedef uint32_t coefficient;
typedef int32_t packed;
typedef int64_t scalar;
typedef int64_t factor;
typedef int64_t sum;
typedef struct constants {
    uint32_t prime;
    int64_t fold_factor;
} constants;

F4_INLINE constants load_constants(const f4_field *field)
{
    return (constants){(uint32_t)field->prime, field->fold_factor};
}

F4_INLINE packed pack(coefficient value, const constants *known)
{
    return f4_balance(value, known->prime);
}

F4_INLINE scalar spread(const packed *value)
{
    return *value;
}

F4_INLINE sum sum_open(const uint64_t *words)
{
    return (sum)*words;
}

F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    return total + left * right;
}

F4_INLINE sum sum_fold(sum total, const constants *known)
{
    return (total >> 32) * known->fold_factor + (uint32_t)total;
}

F4_INLINE void sum_close(uint64_t *words, sum total, const constants *known)
{
    (void)known;
    *words = (uint64_t)total;
}

#include "kernel/frame.h"

/* A folded word is above -2^62, so the large multiple makes it positive. */
static uint64_t canonical(const f4_field *field, uint64_t word)
{
    return f4_residue(field, word + field->large_multiple);
}

bool f4_take_balanced(const f4_field *field, void *factors, uint64_t *words, size_t lanes)
{
    uint64_t any = 0;
    for (size_t lane = 0; lane < lanes; lane++) {
        const uint64_t value = canonical(field, words[lane]);
        ((factor *)factors)[lane] = -f4_balance((uint32_t)value, (uint32_t)field->prime);
        words[lane] = 0;
        any |= value;
    }
    return any != 0;
}

void f4_reduce_signed(const f4_field *field, uint64_t *words, size_t lanes)
{
    for (size_t lane = 0; lane < lanes; lane++)
        words[lane] = canonical(field, words[lane]);
}

const f4_kernel f4_kernel_portable_31 = {.name = "portable-31",
                                         .prime_bits = 31,
                                         .lane_unit = 4,
                                         .best_lanes = 16,
                                         .factor_size = sizeof(factor),
                                         .update = run_update,
                                         .take = f4_take_balanced,
                                         .reduce = f4_reduce_signed};
