/* Primes up to 2^64 on a 32-bit multiplier. With b = b0 + 2^22 b1 + 2^44 b2 and q_i = 2^(22 i) q
 * mod p, a product is the sum of the q_i b_i, and the halves of the q_i feed two sums of weights 1
 * and 2^32. Words stay canonical. */
#include SET_HEADER

#define LANES VECTOR_LANES
#define TILE_VECTORS 2
#define TILE_COLUMNS (VECTOR_REGISTERS / 8)
#define WORDS_ARE_CANONICAL

enum { LIMBS = 3, LIMB_BITS = 22 };

typedef uint64_t coefficient;
typedef struct packed {
    int32_t limbs[LIMBS];
} packed;
typedef struct scalar {
    vector limbs[LIMBS];
} scalar;
typedef scalar factor;
typedef struct sum {
    vector low, high;
} sum;
typedef nmod_t constants;

F4_INLINE constants load_constants(const f4_field *field)
{
    return field->modulus;
}

F4_INLINE packed pack(coefficient value, F4_UNUSED const constants *known)
{
    const uint64_t mask = (1 << LIMB_BITS) - 1;
    return (packed){{(int32_t)(value & mask), (int32_t)(value >> LIMB_BITS & mask),
                     (int32_t)(value >> 2 * LIMB_BITS)}};
}

F4_INLINE scalar spread(const packed *value)
{
    return (scalar){
        {spread_half(value->limbs[0]), spread_half(value->limbs[1]), spread_half(value->limbs[2])}};
}

F4_INLINE factor factor_of(const vector *values, const constants *known)
{
    uint64_t limbs[LIMBS][LANES];
    store_words(limbs[0], *values);
    for (size_t lane = 0; lane < LANES; lane++) {
        limbs[0][lane] = nmod_neg(limbs[0][lane], *known);
        for (size_t i = 1; i < LIMBS; i++)
            NMOD_RED2(limbs[i][lane], limbs[i - 1][lane] >> (64 - LIMB_BITS),
                      limbs[i - 1][lane] << LIMB_BITS, *known);
    }
    return (factor){{load_words(limbs[0]), load_words(limbs[1]), load_words(limbs[2])}};
}

F4_INLINE sum sum_open(const uint64_t *words, F4_UNUSED const constants *known)
{
    return (sum){low_half(load_words(words)), high_half(load_words(words))};
}

F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    for (size_t i = 0; i < LIMBS; i++) {
        total.low += unsigned_product(left.limbs[i], right.limbs[i]);
        total.high += unsigned_product(high_half(left.limbs[i]), right.limbs[i]);
    }
    return total;
}

F4_INLINE void sum_close(uint64_t *words, sum total, const constants *known)
{
    uint64_t low[LANES];
    uint64_t high[LANES];
    total.high += high_half(total.low);
    store_words(low, low_half(total.low) | (vector)((unsigned_vector)total.high << 32));
    store_words(high, high_half(total.high));
    for (size_t lane = 0; lane < LANES; lane++)
        NMOD_RED2(words[lane], high[lane], low[lane], *known);
}

#include "kernel/frame.h"

KERNEL(64);
