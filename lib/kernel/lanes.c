/* Transposes between rows and the lanes of columns. */
#include "kernel/kernel.h"

F4_INLINE void put(const f4_field *field, uint64_t *words, size_t lane, const void *value,
                   const f4_field_kind kind)
{
    if (kind <= F4_WORD_PRIME)
        words[lane] = kind == F4_SHORT_PRIME ? *(const uint32_t *)value : *(const uint64_t *)value;
    else if (kind == F4_BINARY && field->width == 1)
        ((uint8_t *)words)[lane] = *(const uint8_t *)value;
    else
        field->kernel->put(field, words, lane, value);
}

/* A run of columns at a time, for all lanes, so that each column is fetched once. */
F4_INLINE void put_tails(const f4_field *field, uint64_t *words, size_t length, f4_sparse_row *rows,
                         size_t count, const f4_field_kind kind)
{
    enum { RUN = 64 };
    const size_t width = field->width;
    for (bool more = true; more;) {
        more = false;
        for (size_t lane = 0; lane < count; lane++) {
            f4_sparse_row *row = &rows[lane];
            const uint32_t run = F4_MIN(row->length, (uint32_t)RUN);
            const uint32_t *columns = row->columns + (row->length -= run);
            const char *values = f4_at(field, row->values, row->length);
            if (kind == F4_BITS)
                F4_EACH_BIT (j, values, run)
                    f4_set_bit(words + columns[j] * length, lane);
            for (size_t j = 0; kind != F4_BITS && j < run; j++)
                put(field, words + columns[j] * length, lane, values + j * width, kind);
            more |= row->length != 0;
        }
    }
}

void f4_rows_to_lanes(const f4_field *field, uint64_t *words, size_t lanes, f4_sparse_row *rows,
                      size_t count)
{
    const size_t length = f4_column_words(field, lanes);
    for (size_t lane = 0; lane < count; lane++)
        if (rows[lane].lead != F4_NONE)
            put(field, words + rows[lane].lead * length, lane, field->one, field->kind);
    if (field->kind == F4_SHORT_PRIME)
        put_tails(field, words, length, rows, count, F4_SHORT_PRIME);
    else if (field->kind == F4_BITS)
        put_tails(field, words, length, rows, count, F4_BITS);
    else
        put_tails(field, words, length, rows, count, field->kind);
}

/* Through a small buffer, so that the kernel reduces many columns in one call. */
static void take_words(const f4_field *field, void *const *rows, size_t count, f4_lanes from)
{
    _Static_assert((int)F4_COLUMNS_AT_ONCE <= F4_MAX_DEPTH, "a factor is at least half a word");
    const size_t lanes = from.lanes;
    const size_t columns = from.end - from.begin;
    uint64_t *restrict buffer = from.spare;
    uint64_t any = 0;
    for (size_t c = 0; c < columns; c++) {
        const uint64_t mask = (uint64_t)from.is_void[from.begin + c] - 1;
        uint64_t *restrict words = from.words + from.columns[from.begin + c] * lanes;
        for (size_t lane = 0; lane < lanes; lane += 2) {
            for (size_t k = lane; k < lane + 2; k++) {
                any |= buffer[c * lanes + k] = words[k] & mask;
                words[k] = 0;
            }
        }
    }
    if (any && field->kernel->reduce)
        field->kernel->reduce(field, buffer, columns * lanes);

    for (size_t lane = 0; lane < count; lane++) {
        void *row = f4_at(field, rows[lane], from.begin);
        if (!any)
            f4_row_clear(field, row, columns);
        else if (field->kind == F4_SHORT_PRIME)
            for (size_t c = 0; c < columns; c++)
                ((uint32_t *)row)[c] = (uint32_t)buffer[c * lanes + lane];
        else
            for (size_t c = 0; c < columns; c++)
                ((uint64_t *)row)[c] = buffer[c * lanes + lane];
    }
}

static void take_bits(void *const *rows, size_t count, f4_lanes from)
{
    enum { BLOCKS = 8 };
    for (size_t first = 0; first < from.lanes / 64; first += BLOCKS) {
        f4_bit_tile tile = {0};
        uint64_t(*bits)[BLOCKS] = tile.words;
        for (size_t c = from.begin; c < from.end; c++) {
            uint64_t *words = from.words + from.columns[c] * (from.lanes / 64) + first;
            if (!from.is_void[c])
                memcpy(bits[c - from.begin], words, sizeof *bits);
            memset(words, 0, sizeof *bits);
        }
        f4_transpose_tile(&tile);
        for (size_t lane = 64 * first; lane < F4_MIN(count, 64 * (first + BLOCKS)); lane++)
            f4_write_bits(rows[lane], from.begin, from.end, bits[lane % 64][lane / 64 - first]);
    }
}

/* Where words are values already. */
F4_INLINE void take_values(void *const *rows, size_t count, f4_lanes from, const size_t width)
{
    const size_t size = from.lanes * width;
    for (size_t c = from.begin; c < from.end; c++) {
        char *values = (char *)from.words + from.columns[c] * size;
        if (from.is_void[c])
            memset(values, 0, size);
        for (size_t lane = 0; lane < count; lane++)
            memcpy((char *)rows[lane] + c * width, values + lane * width, width);
        memset(values, 0, size);
    }
}

void f4_lanes_to_rows(const f4_field *field, void *const *rows, size_t count, f4_lanes from)
{
    if (field->packed_bits) {
        field->kind == F4_BITS ? take_bits(rows, count, from)
                               : F4_BY_WIDTH(field, take_values, rows, count, from);
        return;
    }
    if (f4_has_word_values(field)) {
        for (const size_t end = from.end; from.begin < end; from.begin = from.end) {
            from.end = F4_MIN(from.begin + F4_COLUMNS_AT_ONCE / 2, end);
            take_words(field, rows, count, from);
        }
        return;
    }
    const size_t length = f4_column_words(field, from.lanes);
    for (size_t c = from.begin; c < from.end; c++) {
        uint64_t *words = from.words + from.columns[c] * length;
        if (from.is_void[c])
            f4_row_clear(field, from.spare, count);
        else
            field->kernel->close(field, from.spare, words, count);
        memset(words, 0, length * sizeof *words);
        for (size_t lane = 0; lane < count; lane++)
            f4_value_set(field, f4_at(field, rows[lane], c), f4_at(field, from.spare, lane));
    }
}
