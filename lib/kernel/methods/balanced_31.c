/* Primes below 2^31: products of balanced values, summed in signed words that are folded now and
 * then. */
#include "kernel/methods/narrow.h"

#define LANES VECTOR_LANES
#define TILE_VECTORS (VECTOR_LANES == 4 ? 2 : 4)
#define TILE_COLUMNS (VECTOR_LANES == 1 ? 2 : 6)
#define FOLDS
#if VECTOR_LANES == 4
#define SHALLOW 12
#endif

typedef int32_t packed;
typedef half scalar;
typedef half factor;
typedef vector sum;

F4_INLINE packed pack(coefficient value, const constants *known)
{
    return f4_balance(value, known->prime);
}

F4_INLINE scalar spread(const packed *value)
{
    return spread_half(*value);
}

F4_INLINE factor factor_of(const vector *values, const constants *known)
{
    return to_half(negated_balanced(*values, known));
}

F4_INLINE sum sum_open(const uint64_t *words, F4_UNUSED const constants *known)
{
    return load_words(words);
}

F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    return add_signed_product(total, left, right);
}

F4_INLINE sum sum_fold(sum total, const constants *known)
{
    return fold(total, known);
}

F4_INLINE void sum_close(uint64_t *words, sum total, F4_UNUSED const constants *known)
{
    store_words(words, total);
}

#include "kernel/frame.h"

KERNEL(31);
