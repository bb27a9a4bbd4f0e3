/* Primes from 2^31 to 2^50, in doubles. Products of balanced values are added to a bias, which
 * rounds them to a fixed place, and what the rounding lost, which a second fused product gives
 * exactly, is summed apart. For a prime of b bits both sums stay exact over 2^(53 - b) products.
 * Words are signed, and as a fold leaves them: hardly larger than p. */
#include SET_HEADER

#define LANES VECTOR_LANES
#define TILE_VECTORS (VECTOR_REGISTERS / 8)
#define TILE_COLUMNS 2
#define FOLDS

typedef uint64_t coefficient;
typedef double packed;
typedef reals scalar;
typedef reals factor;
typedef struct sum {
    reals high, low;
} sum;
typedef struct constants {
    double prime, reciprocal, bias;
} constants;

F4_INLINE constants load_constants(const f4_field *field)
{
    return (constants){(double)field->prime, field->real_reciprocal, field->bias};
}

F4_INLINE reals exactly(vector words)
{
    return (reals)(words + (vector)spread_real(ROUNDER)) - ROUNDER;
}

/* Spelled out so that it is vectorised without an instruction that converts. */
F4_INLINE packed pack(coefficient value, const constants *known)
{
    const int64_t prime = (int64_t)known->prime;
    const int64_t bits =
        (int64_t)value - ((int64_t)value > prime / 2 ? prime : 0) + 0x4338000000000000;
    double biased;
    memcpy(&biased, &bits, sizeof biased);
    return biased - ROUNDER;
}

F4_INLINE scalar spread(const packed *value)
{
    return spread_real(*value);
}

F4_INLINE factor factor_of(const vector *values, const constants *known)
{
    const reals value = exactly(*values);
    return (reals)((vector)(value > known->prime / 2) & (vector)spread_real(known->prime)) - value;
}

F4_INLINE sum sum_open(const uint64_t *words, const constants *known)
{
    return (sum){spread_real(known->bias), exactly(load_words(words))};
}

F4_INLINE sum sum_add(sum total, factor left, scalar right)
{
    const reals high = fused(left, right, total.high);
    return (sum){high, total.low + fused(left, right, total.high - high)};
}

/* Minus the multiple of p nearest to `estimate`, plus `value`. */
F4_INLINE reals less_multiple(reals value, reals estimate, const constants *known)
{
    const reals quotient =
        fused(estimate, spread_real(known->reciprocal), spread_real(ROUNDER)) - ROUNDER;
    return fused(quotient, spread_real(-known->prime), value);
}

F4_INLINE sum sum_fold(sum total, const constants *known)
{
    const reals high = total.high - known->bias;
    return (sum){spread_real(known->bias),
                 less_multiple(high, high + total.low, known) + total.low};
}

F4_INLINE vector to_words(reals value)
{
    return (vector)(value + ROUNDER) - (vector)spread_real(ROUNDER);
}

F4_INLINE void sum_close(uint64_t *words, sum total, F4_UNUSED const constants *known)
{
    store_words(words, to_words(total.low));
}

F4_INLINE vector canonical(vector words, const constants *known)
{
    const reals value = less_multiple(exactly(words), exactly(words), known);
    return to_words(value + (reals)((vector)(value < 0) & (vector)spread_real(known->prime)));
}

#include "kernel/frame.h"

KERNEL(50);
