/* The bulk arithmetic of a finite field, on many rows at once, each in a lane.
 *
 * A value has three forms:
 * - a coefficient is canonical, as in the rows of field/row.h;
 * - a word is congruent to the value, within bounds that only its kernel knows. Where values fit 64
 *   bits it has as many, and every canonical value is a valid word. Otherwise it has
 *   field->word_length times as many, in the kernel's own layout;
 * - a factor is a value made ready, in the kernel's own way, to multiply many coefficients.
 *
 * Zero bits are 0 in each. */
#ifndef F4_KERNEL_KERNEL_H
#define F4_KERNEL_KERNEL_H

#include "field/row.h"

enum {
    F4_MAX_DEPTH = 112,    /* rows in one update */
    F4_MAX_LANE_UNIT = 16, /* but in characteristic 2 */
    F4_SPARE_BITS = 52     /* by which Montgomery's radix exceeds the limbs of a wide prime */
};

/* The one product that all linear algebra is made of. For each j < length and each lane:
 *
 *     words[map[j] * stride + lane] += sum over k < depth of factors[k][lane] * rows[k][j]
 *
 * The entries of `map` are distinct. `lanes` is a multiple of the kernel's lane_unit, and
 * factors[k] starts k * f4_factor_bytes(field, lanes) bytes into `factors`. */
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
    /* All factors are zero in so many lanes at the start and at the end, which a kernel may skip.
     */
    size_t zeros_before;
    size_t zeros_after;
} f4_update;

typedef struct f4_kernel {
    const char *name;
    unsigned prime_bits; /* serves the primes below 2^prime_bits */
    unsigned limb_bits;  /* of a kernel for wide primes; otherwise 0 */
    size_t lane_unit;
    size_t best_lanes; /* the fewest lanes that reach full speed */
    size_t factor_size;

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

    /* For values longer than a word: sets one lane of a column of zeros. */
    void (*put)(const f4_field *field, uint64_t *words, size_t lane, const void *coefficient);
} f4_kernel;

/* The words, and the bytes of the factors, of one column of so many lanes. */
static inline size_t f4_column_words(const f4_field *field, size_t lanes)
{
    return lanes * field->word_length >> field->lane_shift;
}

static inline size_t f4_factor_bytes(const f4_field *field, size_t lanes)
{
    return lanes * field->factor_size >> field->lane_shift;
}

/* Fills the first lanes of columns of zeros with one row each, and uses the rows up. */
void f4_rows_to_lanes(const f4_field *field, uint64_t *words, size_t lanes, f4_sparse_row *rows,
                      size_t count);

/* Some columns of words, at most F4_COLUMNS_AT_ONCE, on their way to rows. */
enum { F4_COLUMNS_AT_ONCE = 64 };
typedef struct f4_lanes {
    uint64_t *words;
    size_t lanes;
    const uint32_t *columns;
    const bool *is_void; /* per listed column: it counts as zero, whatever it holds */
    size_t begin;        /* in that list, and in the rows */
    size_t end;
    void *spare; /* room for F4_MAX_DEPTH columns of factors */
} f4_lanes;

/* Moves the first lanes into rows, and zeroes the columns. */
void f4_lanes_to_rows(const f4_field *field, void *const *rows, size_t count, f4_lanes from);

/* Sets all of a prime field but its names, with the best kernel that the processor has up to `cap`.
 * The limbs must outlive it. */
void f4_prepare_prime_field(f4_field *field, const mp_limb_t *limbs, size_t count, f4_cpu cap);

/* Completes a wide one, once it has its characteristic. */
void f4_prepare_wide_field(f4_field *field);

/* Completes a block that starts as a copy of its base, with `base`, `degree` and `reduction` set.
 */
void f4_prepare_extension(f4_job *job, f4_field *field);

/* The same over GF(2). The prime field itself, with no `base`, becomes one of bits. */
void f4_prepare_binary_field(f4_field *field);

/* Every kernel that this processor can run up to `cap`, best first; returns how many. */
enum { F4_MAX_KERNELS = 20 };
size_t f4_list_kernels(const f4_kernel **kernels, f4_cpu cap);

#endif
