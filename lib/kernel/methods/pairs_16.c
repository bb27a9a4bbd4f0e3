/* Primes below 2^16, with a lane in every 32 bits. With b = b0 + 256 b1 and q' = 256 q mod p, one
 * step adds q b0 + q' b1, which is below 2^24: F4_MAX_DEPTH of them fit in 32 bits, and a word
 * would need 2^32 updates to overflow. */
#include "kernel/methods/narrow.h"

#define LANES (2 * VECTOR_LANES)
#define TILE_VECTORS (VECTOR_REGISTERS / 8)
#define TILE_COLUMNS 6

typedef int32_t packed;
typedef vector scalar;
typedef vector factor;
typedef vector sum;

F4_INLINE packed pack(coefficient value, F4_UNUSED const constants *known)
{
    return (packed)((value | value << 8) & 0x00ff00ff);
}

F4_INLINE scalar spread(const packed *value)
{
    return spread_half(*value);
}

F4_INLINE factor factor_of(const vector *values, const constants *known)
{
    uint32_t pairs[LANES];
    for (size_t part = 0; part < 2; part++) {
        const vector shifted = negated_balanced(canonical(values[part] << 8, known), known);
        store_narrow(pairs + part * VECTOR_LANES,
                     (negated_balanced(values[part], known) & UINT16_MAX) | shifted << 16);
    }
    return load_words(pairs);
}

F4_INLINE sum sum_open(F4_UNUSED const uint64_t *words, F4_UNUSED const constants *known)
{
    return (sum){0};
}

F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    return add_pair_products(total, left, right);
}

F4_INLINE void sum_close(uint64_t *words, sum total, F4_UNUSED const constants *known)
{
    for (size_t part = 0; part < 2; part++, words += VECTOR_LANES)
        store_words(words, load_words(words) + widen_signed(total, part));
}

#include "kernel/frame.h"

KERNEL(16);
