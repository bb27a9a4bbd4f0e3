/* A prime field, with the kernel that does its bulk arithmetic.
 *
 * A value has three forms:
 * - a coefficient is canonical, in [0, p), and stored in field->width bytes;
 * - a word is congruent to the value, within bounds that only its kernel knows, and zero bits are
 *   0. Below 2^64 it has 64 bits, and every canonical value is a valid word. Above, it has
 *   field->word_length times as many, interleaved with those of neighbouring lanes;
 * - a factor is a value made ready, in the kernel's own way, to multiply many coefficients. Zero
 * bits are 0 here too. */
#ifndef F4_KERNEL_FIELD_H
#define F4_KERNEL_FIELD_H

#include "kernel/prime.h"

typedef struct f4_field f4_field;

enum {
    F4_MAX_DEPTH = 112, /* rows in one update */
    F4_MAX_LANE_UNIT = 16,
    F4_MOST_SPLIT_LIMBS = 40,
    F4_SPARE_BITS = 52 /* by which Montgomery's radix exceeds the limbs of a wide prime */
};

/* The one product that all linear algebra is made of. For each j < length and each lane:
 *
 *     words[map[j] * stride + lane] += sum over k < depth of factors[k][lane] * rows[k][j]
 *
 * The entries of `map` are distinct. `lanes` is a multiple of the kernel's lane_unit, and
 * factors[k] starts k * lanes * field->factor_size bytes into `factors`. */
typedef struct f4_update {
    uint64_t *words;
    size_t stride;
    size_t lanes;
    const uint32_t *map;
    size_t length;
    const void *factors;
    const void *const *rows;
    size_t depth;
    const uint32_t *targets; /* only if transposed */
} f4_update;

typedef struct f4_kernel {
    const char *name;
    unsigned prime_bits; /* serves the primes below 2^prime_bits */
    size_t lane_unit;
    size_t best_lanes; /* the fewest lanes that reach full speed */
    size_t factor_size;
    unsigned limb_bits; /* of a kernel for wide primes; otherwise 0 */

    void (*update)(const f4_field *field, const f4_update *update);

    /* For each k < depth and each lane, where the targets are distinct:
     *
     *     words[targets[k] * stride + lane] += sum over j of factors[map[j]][lane] * rows[k][j] */
    void (*update_transposed)(const f4_field *field, const f4_update *update);

    /* Turns words into the factors that subtract them, and zeroes the words. Returns false if all
     * were zero in the field. */
    bool (*take)(const f4_field *field, void *factors, uint64_t *words, size_t lanes);

    /* Makes words canonical; NULL if they always are. */
    void (*reduce)(const f4_field *field, uint64_t *words, size_t lanes);

    /* For dense rows: `count` coefficients, then zeros up to `lanes`, to factors as by `take` or to
     * words; and words back to coefficients. */
    bool (*load)(const f4_field *field, void *factors, const void *row, size_t count, size_t lanes);
    void (*open)(const f4_field *field, uint64_t *words, const void *row, size_t count,
                 size_t lanes);
    void (*close)(const f4_field *field, void *row, const uint64_t *words, size_t count);

    /* For wide primes: sets one lane of a column of zeros. */
    void (*put)(const f4_field *field, uint64_t *words, size_t lane, const void *coefficient);
} f4_kernel;

struct f4_field {
    uint64_t prime; /* F4_LARGE_CHARACTERISTIC if it is wide */
    const f4_prime *wide;
    unsigned bits;
    size_t width;
    size_t word_length;
    size_t factor_size;
    nmod_t modulus;
    const f4_kernel *kernel;

    uint64_t reciprocal;      /* floor((2^64 - 1) / p) */
    uint64_t large_multiple;  /* the least multiple of p from 2^62 on */
    int64_t fold_factor;      /* 2^32 mod p, balanced */
    size_t fold_depth;        /* balanced products that a folded sum can absorb */
    uint64_t inverse;         /* 1 / p mod 2^64, for odd p */
    uint64_t radix_powers[3]; /* 2^104, 2^136 and 2^168 mod p */
    double real_reciprocal;
    double bias; /* fixes the place to which doubles round their products */

    /* See methods/wide.h. */
    size_t limb_count;
    size_t block_limbs;
    uint64_t split_prime[F4_MOST_SPLIT_LIMBS];
    uint64_t radix_squared[F4_MOST_SPLIT_LIMBS];
};

/* Picks the best kernel that the processor has, up to `cap`. */
f4_field f4_field_make(uint64_t prime, f4_cpu cap);

/* The same for a prime of any size, which must outlive the field. */
f4_field f4_field_of(const f4_prime *prime, f4_cpu cap);

/* The same for a job, whose statistics then name the kernel. */
f4_field f4_field_for(f4_job *job, const f4_prime *prime);

/* Every kernel that this processor can run up to `cap`, best first; returns how many. */
enum { F4_MAX_KERNELS = 20 };
size_t f4_list_kernels(const f4_kernel **kernels, f4_cpu cap);

/* How many uniform values must all be zero for chance to be ruled out at odds of 2^-bits. */
size_t f4_lanes_for_odds(const f4_field *field, unsigned bits);

/* The rest is for primes below 2^64. Any unsigned word modulo p. */
static inline uint64_t f4_residue(const f4_field *field, uint64_t word)
{
    const uint64_t quotient = (uint64_t)(((f4_uint128)word * field->reciprocal) >> 64);
    const uint64_t remainder = word - quotient * field->prime;
    return remainder >= field->prime ? remainder - field->prime : remainder;
}

static inline uint64_t f4_multiply(const f4_field *field, uint64_t a, uint64_t b)
{
    return field->prime >> 32 ? nmod_mul(a, b, field->modulus) : f4_residue(field, a * b);
}

/* total + a b, without a branch that chance decides. */
F4_INLINE uint64_t f4_add_product(uint64_t total, uint64_t a, uint64_t b, nmod_t modulus)
{
    const uint64_t missing = modulus.n - nmod_mul(a, b, modulus);
    return total - missing + (modulus.n & -(uint64_t)(total < missing));
}

static inline uint64_t f4_negate(const f4_field *field, uint64_t value)
{
    return value ? field->prime - value : 0;
}

/* `value` must not be zero. */
static inline uint64_t f4_invert(const f4_field *field, uint64_t value)
{
    return value == 1 ? 1 : n_invmod(value, field->prime);
}

#endif
