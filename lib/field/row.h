/* Rows of values. A place in a row is a `void *` that only f4_at may move: it serves both as the
 * value there and as the row from there on. A matrix is one row, with its rows end to end. */
#ifndef F4_FIELD_ROW_H
#define F4_FIELD_ROW_H

#include "field/value.h"

/* Calls a function whose last argument is the field's width, as a constant where that pays. */
#define F4_BY_WIDTH(field, function, ...)                                                          \
    ((field)->width == sizeof(uint32_t)   ? function(__VA_ARGS__, sizeof(uint32_t))                \
     : (field)->width == sizeof(uint64_t) ? function(__VA_ARGS__, sizeof(uint64_t))                \
     : (field)->width == 1                ? function(__VA_ARGS__, 1)                               \
                                          : function(__VA_ARGS__, (field)->width))

/* A leading 1, unless `lead` is F4_NONE, then values, which may be zero, in increasing columns. */
typedef struct f4_sparse_row {
    uint32_t lead;
    uint32_t length;
    const uint32_t *columns;
    const void *values;
} f4_sparse_row;

static inline void *f4_at(const f4_field *field, const void *row, size_t index)
{
    return __builtin_expect(field->kind == F4_BITS, 0) ? f4_bit_at(row, index)
                                                       : (char *)row + index * field->width;
}

/* A multiple of 4. This also serves as the work of an operation on the row. */
static inline size_t f4_row_bytes(const f4_field *field, size_t count)
{
    return field->packed_bits ? 8 * f4_divide_up(count * field->packed_bits, 64)
                              : count * field->width;
}

/* Threads may write to either side of a place of a block only if it is a multiple of this. */
static inline size_t f4_row_grain(const f4_field *field)
{
    return field->kind == F4_BITS ? 512 : 1;
}

/* The same for one of many. An odd number of cache lines keeps a column of them from filling one
 * set of the cache. */
static inline size_t f4_staggered_row_bytes(const f4_field *field, size_t count)
{
    return 64 * (f4_divide_up(f4_row_bytes(field, count), 64) | 1);
}

/* Blocks. Over the rationals they can only borrow; see f4_row_of_scalars. */
static inline void *f4_row_new(f4_job *job, void *owner, const f4_field *field, size_t count)
{
    return field->packed_bits ? f4_allocate(job, owner, f4_row_bytes(field, count), 1)
                              : f4_allocate(job, owner, count, field->width);
}

static inline void *f4_row_zeroed(f4_job *job, void *owner, const f4_field *field, size_t count)
{
    return field->packed_bits ? f4_allocate_zeroed(job, owner, f4_row_bytes(field, count), 1)
                              : f4_allocate_zeroed(job, owner, count, field->width);
}

/* These return the target. The rows may overlap, unless they are bits. */
static inline void *f4_row_copy(const f4_field *field, void *target, const void *source,
                                size_t count)
{
    return field->kind == F4_BITS ? f4_copy_bits(target, source, count)
                                  : memmove(target, source, count * field->width);
}

static inline void *f4_row_clear(const f4_field *field, void *target, size_t count)
{
    return field->kind == F4_BITS ? f4_copy_bits(target, NULL, count)
                                  : memset(target, 0, count * field->width);
}

/* The rest is for finite fields. */

/* A row of f4_compact_field(field) as one of the field: the same, or a new block. */
const void *f4_row_expanded(f4_job *job, void *owner, const f4_field *compact, const void *row,
                            size_t count);

/* Whether its zeros are too small, and too few, to be worth leaving out. */
static inline bool f4_is_as_good_as_full(const f4_field *field, f4_sparse_row row)
{
    return field->kind == F4_BITS && 8 * f4_count_ones(row.values, row.length) > row.length;
}

static inline bool f4_row_equal(const f4_field *field, const void *first, const void *second,
                                size_t count)
{
    return memcmp(first, second, count * field->width) == 0;
}

/* The first place in [begin, end) that is not zero, or else `end` or beyond. */
size_t f4_first_nonzero(const f4_field *field, const void *row, size_t begin, size_t end);

static inline bool f4_row_is_zero(const f4_field *field, const void *row, size_t count)
{
    return f4_first_nonzero(field, row, 0, count) == count;
}

/* target[j] = source[places[j]], from the last to the first. For bits, the places increase. */
void f4_row_pick(const f4_field *field, void *target, const void *source, const uint32_t *places,
                 size_t count);

/* target[i] = rows[i][column]. Returns false if all are zero. */
bool f4_row_of_column(const f4_field *field, void *target, void *const *rows, size_t count,
                      size_t column);

/* The same for many columns of rows that are blocks, fastest if they mostly increase. */
typedef struct f4_column_reader {
    const f4_field *field;
    void *const *rows;
    size_t count;
    f4_bit_tile *tiles; /* of bits: 64 columns, for each 512 rows; otherwise NULL */
    size_t word;        /* of the rows, which they hold */
} f4_column_reader;

f4_column_reader f4_read_columns(f4_job *job, void *owner, const f4_field *field, void *const *rows,
                                 size_t count);
bool f4_read_column(f4_column_reader *reader, void *target, size_t column);

/* Writes the columns whose values are not zero, and returns how many there are. */
size_t f4_list_nonzero(const f4_field *field, uint32_t *columns, f4_sparse_row row);

/* Writes the values as a row on other columns. Returns false if one that is not zero has no place.
 */
bool f4_row_spread(const f4_field *field, void *target, const uint32_t *columns, size_t length,
                   f4_sparse_row row);

/* For prime fields: to and from f4_words_per_value words each. Coming in they may have any size,
 * and start `stride` words apart. */
void f4_row_from_words(const f4_field *field, void *row, const uint64_t *words, size_t count,
                       size_t stride);
void f4_row_to_words(const f4_field *field, uint64_t *words, const void *row, size_t count);

static inline size_t f4_words_per_value(const f4_field *field)
{
    return field->prime_limbs;
}

/* Exactly uniform. */
void f4_random_values(const f4_field *field, f4_random *random, void *values, size_t count);

void f4_row_negate(const f4_field *field, void *target, const void *source, size_t count);

/* Sets the target, which is no operand, to the sum of `count` products. */
void f4_dot(const f4_field *field, void *target, const void *left, const void *right, size_t count);

/* Adds factor times the source to the target. */
void f4_add_multiple(const f4_field *field, void *target, const void *source, size_t count,
                     const void *factor);

/* Adds a value times a scalar of the prime field, which is not zero. */
F4_INLINE void f4_value_add_scaled(const f4_field *field, void *total, const void *value,
                                   const void *scalar)
{
    if (field->packed_bits)
        f4_value_add(field, total, value);
    else if (field->base)
        f4_add_multiple(field->base, total, value, field->degree, scalar);
    else
        f4_value_add_product(field, total, value, scalar);
}

/* Multiplies in place, by a value that is not in the row. */
void f4_scale(const f4_field *field, void *row, size_t count, const void *factor);

/* The same for dividing, by any value but zero. */
void f4_divide_by(const f4_field *field, void *row, size_t count, const void *divisor);

#endif
