#include "field/row.h"

F4_INLINE bool is_nonzero_at(const void *row, size_t index, const size_t width)
{
    if (width == 1)
        return ((const uint8_t *)row)[index] != 0;
    if (width == sizeof(uint64_t))
        return ((const uint64_t *)row)[index] != 0;
    if (width == sizeof(uint32_t))
        return ((const uint32_t *)row)[index] != 0;
    static const f4_value zero;
    return memcmp((const char *)row + index * width, &zero, width) != 0;
}

F4_INLINE void copy_at(void *target, size_t to, const void *source, size_t from, const size_t width)
{
    memmove((char *)target + to * width, (const char *)source + from * width, width);
}

F4_INLINE size_t first_nonzero(const void *row, size_t begin, size_t end, const size_t width)
{
    while (begin < end && !is_nonzero_at(row, begin, width))
        begin++;
    return begin;
}

size_t f4_first_nonzero(const f4_field *field, const void *row, size_t begin, size_t end)
{
    return field->kind == F4_BITS ? f4_first_bit(row, begin, end)
                                  : F4_BY_WIDTH(field, first_nonzero, row, begin, end);
}

F4_INLINE void pick(void *target, const void *source, const uint32_t *places, size_t count,
                    const size_t width)
{
    for (size_t j = count; j-- > 0;)
        copy_at(target, j, source, places[j], width);
}

void f4_row_pick(const f4_field *field, void *target, const void *source, const uint32_t *places,
                 size_t count)
{
    if (field->kind == F4_BITS)
        f4_pick_bits(target, source, places, count);
    else
        F4_BY_WIDTH(field, pick, target, source, places, count);
}

F4_INLINE bool take_column(void *target, void *const *rows, size_t count, size_t column,
                           const size_t width)
{
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        any |= is_nonzero_at(rows[i], column, width);
        copy_at(target, i, rows[i], column, width);
    }
    return any;
}

bool f4_row_of_column(const f4_field *field, void *target, void *const *rows, size_t count,
                      size_t column)
{
    return field->kind == F4_BITS ? f4_bits_of_column(target, rows, count, column)
                                  : F4_BY_WIDTH(field, take_column, target, rows, count, column);
}

f4_column_reader f4_read_columns(f4_job *job, void *owner, const f4_field *field, void *const *rows,
                                 size_t count)
{
    enum { WORTH_A_TILE = 32 };
    const bool has_tiles = field->kind == F4_BITS && count >= WORTH_A_TILE;
    return (f4_column_reader){
        field, rows, count,
        has_tiles ? F4_ZEROED(job, owner, f4_bit_tile, f4_divide_up(count, 512)) : NULL, SIZE_MAX};
}

bool f4_read_column(f4_column_reader *reader, void *target, size_t column)
{
    if (!reader->tiles)
        return f4_row_of_column(reader->field, target, reader->rows, reader->count, column);
    uint64_t any = 0;
    for (size_t first = 0; first < reader->count; first += 512) {
        f4_bit_tile *tile = &reader->tiles[first / 512];
        const size_t count = F4_MIN(reader->count - first, 512);
        if (reader->word != column / 64) {
            for (size_t i = 0; i < f4_round_up(count, 64); i++)
                tile->words[i % 64][i / 64] =
                    i < count ? ((const uint64_t *)reader->rows[first + i])[column / 64] : 0;
            f4_transpose_tile(tile);
        }
        f4_copy_bits(f4_bit_at(target, first), tile->words[column % 64], count);
        for (size_t w = 0; w < 8 && 64 * w < count; w++)
            any |= tile->words[column % 64][w];
    }
    reader->word = column / 64;
    return any != 0;
}

F4_INLINE size_t list_nonzero(uint32_t *columns, f4_sparse_row row, const size_t width)
{
    size_t length = 0;
    for (size_t j = 0; j < row.length; j++) {
        columns[length] = row.columns[j];
        length += is_nonzero_at(row.values, j, width);
    }
    return length;
}

size_t f4_list_nonzero(const f4_field *field, uint32_t *columns, f4_sparse_row row)
{
    if (field->kind != F4_BITS)
        return F4_BY_WIDTH(field, list_nonzero, columns, row);
    size_t length = 0;
    F4_EACH_BIT (j, row.values, row.length)
        columns[length++] = row.columns[j];
    return length;
}

F4_INLINE bool spread(void *target, const uint32_t *columns, size_t length, f4_sparse_row row,
                      const size_t width)
{
    memset(target, 0, length * width);
    size_t place = 0;
    for (size_t j = 0; j < row.length; j++) {
        if (!is_nonzero_at(row.values, j, width))
            continue;
        while (place < length && columns[place] < row.columns[j])
            place++;
        if (place == length || columns[place] != row.columns[j])
            return false;
        copy_at(target, place++, row.values, j, width);
    }
    return true;
}

static bool spread_bits(void *target, const uint32_t *columns, size_t length, f4_sparse_row row)
{
    f4_copy_bits(target, NULL, length);
    size_t place = 0;
    F4_EACH_BIT (j, row.values, row.length) {
        while (place < length && columns[place] < row.columns[j])
            place++;
        if (place == length || columns[place] != row.columns[j])
            return false;
        f4_set_bit(f4_word_of(target), f4_shift_of(target) + place++);
    }
    return true;
}

const void *f4_row_expanded(f4_job *job, void *owner, const f4_field *compact, const void *row,
                            size_t count)
{
    if (compact->kind != F4_BITS)
        return row;
    uint32_t *values = F4_ZEROED(job, owner, uint32_t, count);
    F4_EACH_BIT (j, row, count)
        values[j] = 1;
    f4_tick(job, count);
    return values;
}

bool f4_row_spread(const f4_field *field, void *target, const uint32_t *columns, size_t length,
                   f4_sparse_row row)
{
    if (row.length != length || memcmp(row.columns, columns, length * sizeof *columns) != 0)
        return field->kind == F4_BITS ? spread_bits(target, columns, length, row)
                                      : F4_BY_WIDTH(field, spread, target, columns, length, row);
    f4_row_copy(field, target, row.values, length);
    return true;
}

void f4_row_from_words(const f4_field *field, void *restrict row, const uint64_t *words,
                       size_t count, size_t stride)
{
    const uint64_t prime = field->prime;
    const f4_field_kind kind = field->kind;
    for (size_t j = 0; j < count; j++, words += stride) {
        if (kind == F4_SHORT_PRIME && *words < prime)
            ((uint32_t *)row)[j] = (uint32_t)*words;
        else if (kind == F4_WORD_PRIME && *words < prime)
            ((uint64_t *)row)[j] = *words;
        else if (f4_is_wide(field))
            f4_wide_reduce(field, f4_at(field, row, j), (const mp_limb_t *)words,
                           field->prime_limbs);
        else
            f4_value_set_word(field, f4_at(field, row, j), *words);
    }
}

void f4_row_to_words(const f4_field *field, uint64_t *words, const void *row, size_t count)
{
    if (field->kind != F4_SHORT_PRIME)
        f4_row_copy(field, words, row, count);
    for (size_t j = 0; field->kind == F4_SHORT_PRIME && j < count; j++)
        words[j] = ((const uint32_t *)row)[j];
}

static void draw_wide_value(const f4_field *field, f4_random *random, mp_limb_t *limbs)
{
    const size_t top = field->prime_limbs - 1;
    do {
        for (size_t i = 0; i <= top; i++)
            limbs[i] = f4_random_word(random);
        limbs[top] >>= 64 - f4_bit_length(field->limbs[top]);
    } while (mpn_cmp(limbs, field->limbs, (mp_size_t)field->prime_limbs) >= 0);
}

static void draw_binary_values(const f4_field *field, f4_random *random, void *values, size_t count)
{
    for (size_t j = 0; field->kind == F4_BITS && j < count; j += 64)
        f4_write_bits(values, j, count, f4_random_word(random));
    for (size_t j = 0; field->kind == F4_BINARY && j < count; j++) {
        f4_value value;
        memset(&value, 0, sizeof field->feedback);
        for (size_t bit = 0; bit < field->degree; bit += 64)
            value.words[bit / 64] =
                f4_random_word(random) >> (64 - F4_MIN(field->degree - bit, 64));
        f4_value_set(field, f4_at(field, values, j), &value);
    }
}

void f4_random_values(const f4_field *field, f4_random *random, void *values, size_t count)
{
    if (field->packed_bits) {
        draw_binary_values(field, random, values, count);
        return;
    }
    count *= field->degree;
    field = field->base ? field->base : field;
    for (size_t j = 0; j < count; j++) {
        if (f4_is_wide(field))
            draw_wide_value(field, random, f4_at(field, values, j));
        else
            f4_value_set_word(field, f4_at(field, values, j),
                              f4_random_below(random, field->prime));
    }
}

void f4_row_negate(const f4_field *field, void *target, const void *source, size_t count)
{
    if (field->packed_bits)
        f4_row_copy(field, target, source, count);
    for (size_t j = 0; !field->packed_bits && j < count; j++)
        f4_value_negate(field, f4_at(field, target, j), f4_at(field, source, j));
}

void f4_dot(const f4_field *field, void *target, const void *left, const void *right, size_t count)
{
    if (field->kind == F4_SHORT_PRIME) {
        f4_uint128 total = 0;
        for (size_t j = 0; j < count; j++)
            total +=
                (f4_uint128)((uint64_t)((const uint32_t *)left)[j] * ((const uint32_t *)right)[j]);
        f4_value_set_word(field, target,
                          n_ll_mod_preinv((uint64_t)(total >> 64), (uint64_t)total, field->prime,
                                          field->modulus.ninv));
    } else if (field->kind == F4_WORD_PRIME) {
        uint64_t total = 0;
        for (size_t j = 0; j < count; j++)
            total = f4_add_product(total, ((const uint64_t *)left)[j], ((const uint64_t *)right)[j],
                                   field->modulus);
        f4_value_set_word(field, target, total);
    } else {
        f4_value_set_word(field, target, 0);
        for (size_t j = 0; j < count; j++)
            f4_long_add_product(field, target, target, f4_at(field, left, j),
                                f4_at(field, right, j));
    }
}

void f4_add_multiple(const f4_field *field, void *restrict target, const void *source, size_t count,
                     const void *factor)
{
    for (size_t j = 0; j < count; j++)
        f4_value_add_product(field, f4_at(field, target, j), f4_at(field, source, j), factor);
}

/* Shoup's product, which compilers vectorise: the quotient is short by at most one. */
static void scale_short(uint32_t *values, size_t count, uint32_t factor, uint32_t prime)
{
    const uint32_t ratio = (uint32_t)(((uint64_t)factor << 32) / prime);
    for (size_t j = 0; j < count; j++) {
        const uint32_t quotient = (uint32_t)(((uint64_t)values[j] * ratio) >> 32);
        const uint32_t remainder = values[j] * factor - quotient * prime;
        values[j] = F4_MIN(remainder, remainder - prime);
    }
}

void f4_scale(const f4_field *field, void *row, size_t count, const void *factor)
{
    if (f4_value_is_one(field, factor))
        return;
    if (field->kind == F4_SHORT_PRIME)
        scale_short(row, count, *(const uint32_t *)factor, (uint32_t)field->prime);
    else
        for (size_t j = 0; j < count; j++)
            f4_value_multiply(field, f4_at(field, row, j), f4_at(field, row, j), factor);
}

void f4_divide_by(const f4_field *field, void *row, size_t count, const void *divisor)
{
    f4_value inverse;
    f4_value_invert(field, &inverse, divisor);
    f4_scale(field, row, count, &inverse);
}
