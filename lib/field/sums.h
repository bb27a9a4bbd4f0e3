/* A row of unreduced sums, to which multiples of sparse rows are added. Zero bits are 0. */
#ifndef F4_FIELD_SUMS_H
#define F4_FIELD_SUMS_H

#include "field/row.h"

enum { F4_MARKED_RUN = 64 };

typedef struct f4_sums {
    uint64_t *words;
    /* Set wherever something was added. Bytes, since bits would make each entry wait for the one
     * before. */
    uint8_t *marks;
    uint8_t *run_marks; /* per F4_MARKED_RUN columns */
} f4_sums;

/* The words that one column takes. */
static inline size_t f4_sum_length(const f4_field *field)
{
    return f4_is_wide(field) ? 2 * field->prime_limbs + 1
                             : f4_divide_up(field->width, sizeof(uint64_t));
}

F4_INLINE void f4_sums_add_as(const f4_field *field, f4_sums sums, f4_sparse_row row,
                              const void *factor, const f4_field_kind kind)
{
    uint64_t *restrict words = sums.words;
    uint8_t *restrict marks = sums.marks;
    uint8_t *restrict run_marks = sums.run_marks;
    const uint64_t word_factor = kind <= F4_WORD_PRIME ? f4_value_word(field, factor) : 0;
    const uint64_t multiple = field->large_multiple;
    const nmod_t modulus = field->modulus;
    for (size_t j = 0; j < row.length; j++) {
        const size_t column = row.columns[j];
        if (kind == F4_SHORT_PRIME) {
            /* Words stay below the large multiple, and a product is below 2^62. */
            const uint64_t word = words[column] + word_factor * ((const uint32_t *)row.values)[j];
            words[column] = F4_MIN(word, word - multiple);
        } else if (kind == F4_WORD_PRIME) {
            words[column] = f4_add_product(words[column], word_factor,
                                           ((const uint64_t *)row.values)[j], modulus);
        } else if (!f4_long_is_zero(field, f4_at(field, row.values, j))) {
            mp_limb_t *sum = (mp_limb_t *)words + column * f4_sum_length(field);
            if (kind == F4_WIDE_PRIME) {
                const mp_size_t count = (mp_size_t)field->prime_limbs;
                mp_limb_t product[2 * F4_MOST_LIMBS];
                mpn_mul_n(product, factor, f4_at(field, row.values, j), count);
                sum[2 * count] += mpn_add_n(sum, sum, product, 2 * count);
            } else {
                f4_long_add_product(field, sum, sum, factor, f4_at(field, row.values, j));
            }
        }
        marks[column] = 1;
        run_marks[column / F4_MARKED_RUN] = 1;
    }
}

/* Adds factor times the row, but for its lead. */
static inline void f4_sums_add(const f4_field *field, f4_sums sums, f4_sparse_row row,
                               const void *factor)
{
    if (field->kind == F4_BITS) {
        F4_EACH_BIT (j, row.values, f4_read_bit(factor, 0) ? row.length : 0) {
            sums.words[row.columns[j]] ^= 1;
            sums.marks[row.columns[j]] = sums.run_marks[row.columns[j] / F4_MARKED_RUN] = 1;
        }
    } else if (field->kind == F4_SHORT_PRIME)
        f4_sums_add_as(field, sums, row, factor, F4_SHORT_PRIME);
    else if (field->kind == F4_WORD_PRIME)
        f4_sums_add_as(field, sums, row, factor, F4_WORD_PRIME);
    else
        f4_sums_add_as(field, sums, row, factor, field->kind);
}

/* Moves one sum to a value, and returns false if that is zero. The marks stay. */
F4_INLINE bool f4_sums_take(const f4_field *field, void *target, f4_sums sums, size_t column)
{
    if (f4_has_word_values(field)) {
        const uint64_t value = f4_residue(field, sums.words[column]);
        sums.words[column] = 0;
        if (field->kind == F4_SHORT_PRIME)
            *(uint32_t *)target = (uint32_t)value;
        else
            *(uint64_t *)target = value;
        return value != 0;
    }
    mp_limb_t *sum = (mp_limb_t *)sums.words + column * f4_sum_length(field);
    if (f4_is_wide(field))
        f4_wide_reduce(field, target, sum, f4_sum_length(field));
    else
        f4_value_set(field, target, sum);
    memset(sum, 0, f4_sum_length(field) * sizeof *sum);
    return !f4_long_is_zero(field, target);
}

#endif
