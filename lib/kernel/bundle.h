/* Arithmetic on bundles: one value for each of several computations, each modulo an odd prime of
 * its own below 2^31.
 *
 * With R = 2^32, a value v is held as v R mod p, and a sum of products of values as a number below
 * p R that is congruent to v R^2. */
#ifndef F4_KERNEL_BUNDLE_H
#define F4_KERNEL_BUNDLE_H

#include "base/common.h"

enum { F4_BUNDLE_LANES = 16 };

typedef struct f4_bundle {
    _Alignas(64) uint64_t lanes[F4_BUNDLE_LANES];
} f4_bundle;

typedef struct f4_bundle_field {
    f4_bundle primes;
    f4_bundle inverses; /* 1 / p mod R */
    f4_bundle one;
    const struct f4_bundle_kernel *kernel;
} f4_bundle_field;

typedef struct f4_bundle_kernel {
    const char *name;

    /* sums[map[j]] += factor * values[j] */
    void (*update)(const f4_bundle_field *field, f4_bundle *sums, const uint32_t *map,
                   size_t length, const f4_bundle *factor, const f4_bundle *values);

    /* Moves sums[map[j]], or its negative, to values[j] and zeroes it. Returns the lanes, as bits,
     * in which some value is not zero. */
    unsigned (*take)(const f4_bundle_field *field, f4_bundle *values, f4_bundle *sums,
                     const uint32_t *map, size_t length, bool negated);

    /* Leaves zero as it is. */
    void (*invert)(const f4_bundle_field *field, f4_bundle *value);
} f4_bundle_kernel;

static inline bool f4_fits_bundle(uint64_t characteristic)
{
    return characteristic > 2 && !(characteristic >> 31);
}

/* Completes a field whose primes are set. */
void f4_bundle_field_prepare(f4_bundle_field *field, f4_cpu cap);

#endif
