/* Primes below 2^64 in plain C: products summed in three limbs. Words stay canonical. */
#include SET_HEADER

#define WORDS_ARE_CANONICAL
#define PACKS_NOTHING
#define LANES 1
#define TILE_VECTORS 2
#define TILE_COLUMNS 1

typedef uint64_t coefficient;
typedef uint64_t packed;
typedef uint64_t scalar;
typedef uint64_t factor;
typedef struct sum {
    f4_uint128 low;
    uint64_t carries;
} sum;
typedef nmod_t constants;

F4_INLINE constants load_constants(const f4_field *field)
{
    return field->modulus;
}

F4_INLINE scalar spread(const packed *value)
{
    return *value;
}

F4_INLINE sum sum_open(const uint64_t *words, F4_UNUSED const constants *known)
{
    return (sum){*words, 0};
}

F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    total.carries += __builtin_add_overflow(total.low, (f4_uint128)left * right, &total.low);
    return total;
}

F4_INLINE void sum_close(uint64_t *words, sum total, const constants *known)
{
    uint64_t high = (uint64_t)(total.low >> 64);
    if (total.carries || high >= known->n)
        NMOD_RED2(high, total.carries, high, *known);
    NMOD_RED2(*words, high, (uint64_t)total.low, *known);
}

F4_INLINE factor factor_of(const vector *values, const constants *known)
{
    return nmod_neg((uint64_t)*values, *known);
}

#include "kernel/frame.h"

KERNEL(64);
