/* The field of the coefficients: the rationals, a prime field, or an extension of a word-size one.
 * It is immutable and, but for the rationals, a shared block.
 *
 * Outside `field` and `kernel` nothing knows how a value is stored. Single values go through
 * value.h, rows of them through row.h, and terms in the making through scalar.h. */
#ifndef F4_FIELD_FIELD_H
#define F4_FIELD_FIELD_H

#include "base/flint.h"
#include "base/memory.h"

enum {
    F4_MOST_LIMBS = F4_MAX_PRIME_BITS / 64,
    F4_MOST_DIGITS = 310,
    F4_MOST_SPLIT_LIMBS = 40,
    F4_LARGEST_EXTENSION = 64,
    F4_LARGEST_BINARY_EXTENSION = 256
};

/* By how a value is stored. */
typedef enum f4_field_kind {
    F4_SHORT_PRIME, /* below 2^31: a uint32_t in [0, p) */
    F4_WORD_PRIME,  /* below 2^64: a uint64_t */
    F4_WIDE_PRIME,  /* as many limbs as the prime has */
    F4_EXTENSION,   /* a row over the base: the coefficients of 1, t, t^2, ... */
    F4_RATIONALS,   /* an fmpq */
    F4_BINARY, /* an extension of GF(2): those coefficients as bits, in a power of two of bytes */
    F4_BITS    /* GF(2) inside a run of F4; see bits.h */
} f4_field_kind;

typedef struct f4_field {
    f4_field_kind kind;
    unsigned bits;  /* of the characteristic */
    uint64_t prime; /* the characteristic, or F4_LARGE_CHARACTERISTIC if it is wide */
    nmod_t modulus; /* unless it is wide or 0 */
    fmpz characteristic;
    const char *digits; /* the same in decimal */

    /* An extension is base[t] modulo t^degree - reduction(t). Other fields have degree 1. */
    size_t degree;
    const struct f4_field *base;
    const void *reduction;

    /* The rest is private to `field` and `kernel`. */
    size_t width; /* of a value, in bytes */
    const void *one;
    const mp_limb_t *limbs; /* of the prime */
    size_t prime_limbs;
    uint64_t reciprocal;     /* floor((2^64 - 1) / p) */
    uint64_t large_multiple; /* the least multiple of p from 2^62 on */

    f4_cpu cpu; /* the cap under which the kernel was chosen */
    const struct f4_kernel *kernel;
    size_t word_length;  /* per lane, in units of 64 bits */
    size_t factor_size;  /* per lane, in bytes */
    unsigned lane_shift; /* those two are for 2^lane_shift lanes */

    unsigned packed_bits; /* of a value of the last two kinds; otherwise 0 */
    uint64_t feedback[F4_LARGEST_BINARY_EXTENSION / 64]; /* the reduction, as bits */

    int64_t fold_factor;      /* 2^32 mod p, balanced */
    size_t fold_depth;        /* balanced products that a folded sum can absorb */
    uint64_t inverse;         /* 1 / p mod 2^64, for odd p */
    uint64_t radix_powers[3]; /* 2^104, 2^136 and 2^168 mod p */
    double real_reciprocal;
    double bias; /* fixes the place to which doubles round their products */

    /* See kernel/methods/wide.c. */
    size_t limb_count;
    size_t block_limbs;
    uint64_t split_prime[F4_MOST_SPLIT_LIMBS];
    uint64_t radix_squared[F4_MOST_SPLIT_LIMBS];
} f4_field;

extern const f4_field f4_rationals;

/* These trust that the number is 0 or a prime of at most F4_MAX_PRIME_BITS. */
const f4_field *f4_prime_field(f4_job *job, void *holder, const fmpz *characteristic);
const f4_field *f4_word_field(f4_job *job, void *holder, uint64_t characteristic);

/* This refuses any other number. */
const f4_field *f4_checked_field(f4_job *job, void *holder, uint64_t characteristic);

/* The polynomial must be monic and irreducible, of a degree from 2 to the largest for its
 * characteristic. */
const f4_field *f4_extension_field(f4_job *job, void *holder, const nmod_poly_struct *minimal);

/* The reverse: sets a zero polynomial modulo the characteristic. */
void f4_minimal_polynomial_of(const f4_field *field, nmod_poly_struct *minimal);

/* Of a word-size prime field: one with at least 2^bits elements, or else the largest degree. */
const f4_field *f4_random_extension(f4_job *job, void *holder, const f4_field *base, size_t bits);

/* The same field with the kernel that the job allows, which its statistics then name. A handle may
 * come from another context, so every computation starts with this. */
const f4_field *f4_field_for(f4_job *job, void *holder, const f4_field *field);

/* The same, in the most compact form, which only `poly/store.h` and the layers up to `engine` can
 * handle. */
const f4_field *f4_compact_field(f4_job *job, void *holder, const f4_field *field);

static inline bool f4_is_finite(const f4_field *field)
{
    return field->kind != F4_RATIONALS;
}

/* Whether it is a prime field whose values fit a word. */
static inline bool f4_has_word_values(const f4_field *field)
{
    return field->kind <= F4_WORD_PRIME;
}

static inline bool f4_is_wide(const f4_field *field)
{
    return field->kind == F4_WIDE_PRIME;
}

/* A finite field has at least 2 to this power of elements. */
static inline size_t f4_size_bits(const f4_field *field)
{
    return (field->bits - 1) * field->degree;
}

/* How many uniform values must all be zero for chance to be ruled out at odds of 2^-bits. */
static inline size_t f4_lanes_for_odds(const f4_field *field, unsigned bits)
{
    return f4_divide_up(bits, f4_size_bits(field));
}

bool f4_same_field(const f4_field *first, const f4_field *second);

/* Keeps the field alive as long as `owner`, and returns it. */
const f4_field *f4_hold_field(f4_job *job, void *owner, const f4_field *field);

bool f4_is_prime(uint64_t number);

/* Above 2^64 this is the Baillie-PSW test, to which no exception is known. */
bool f4_is_prime_integer(const fmpz *number);

#endif
