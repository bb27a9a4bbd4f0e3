/* Characteristic 2, with nothing but exclusive or. Words and factors are rows, cut into lines of
 * 512 bits.
 *
 * A product is linear in the bits of the coefficients: bit i of one stands for t^i times its
 * factor. The 16 sums of four such multiples make a table, and four bits, a digit, then cost one
 * look-up. Over GF(2) the four come from four rows, which is the method of the four Russians.
 * Larger tables would leave the first-level cache. */
#include SET_HEADER

enum {
    LINE_BITS = 512,
    LINE_WORDS = 8,
    PARTS = LINE_WORDS / VECTOR_LANES,
    TABLES = F4_MAX_DEPTH / 4,
    STRIP = 512,
    TILE = VECTOR_LANES / (1 + VECTOR_LANES / 8),
    COLUMNS_AHEAD = 24
};

typedef struct line {
    _Alignas(64) unsigned_vector parts[PARTS];
} __attribute__((may_alias)) line;

/* Some tables for one line of lanes, and their digits for a strip of targets. */
typedef struct pass {
    line tables[TABLES][16];
    uint8_t digits[TABLES][STRIP + 64]; /* times 8, which an address multiplies by 8 for free */
    size_t first;                       /* table */
    size_t count;
} pass;

F4_INLINE line add(line left, line right)
{
    UNROLLED for (size_t p = 0; p < PARTS; p++) left.parts[p] ^= right.parts[p];
    return left;
}

F4_INLINE line times_generator(const f4_field *field, line values)
{
    const size_t bits = field->packed_bits;
    if (bits >= 64) {
        uint64_t words[LINE_WORDS];
        memcpy(words, &values, sizeof words);
        for (size_t w = 0; w < LINE_WORDS; w += bits / 64)
            f4_binary_times_generator(field, words + w, bits / 64);
        memcpy(&values, words, sizeof words);
        return values;
    }
    const uint64_t ones = bits == 8    ? 0x0101010101010101U
                          : bits == 16 ? 0x0001000100010001U
                                       : 0x100000001U;
    UNROLLED for (size_t p = 0; p < PARTS; p++)
    {
        const unsigned_vector carries = values.parts[p] >> (field->degree - 1) & ones;
        values.parts[p] = (values.parts[p] ^ carries << (field->degree - 1)) << 1 ^
                          (((carries << field->degree) - carries) & field->feedback[0] * ones);
    }
    return values;
}

F4_INLINE void fill_table(line *table, const line *multiples)
{
    line sum = {0};
    table[0] = sum;
    UNROLLED for (unsigned i = 1; i < 16; i++) table[i ^ i >> 1] = sum =
        add(sum, multiples[__builtin_ctz(i)]);
}

/* Factor i is the i-th of `factors`, or the one that `picks` names. */
F4_INLINE void fill_tables(const f4_field *field, pass *self, const line *factors, size_t lines,
                           const uint32_t *picks, size_t count)
{
    const size_t digits = f4_divide_up(field->degree, 4);
    line multiples[4] = {0};
    for (size_t g = 0, table = self->first; field->degree == 1 && g < self->count; g++, table++) {
        UNROLLED for (size_t i = 0, k = 4 * table; i < 4; i++, k++) multiples[i] =
            k < count ? factors[(picks ? picks[k] : k) * lines] : (line){0};
        fill_table(self->tables[g], multiples);
    }
    for (size_t k = self->first / digits, table = k * digits;
         field->degree > 1 && table < self->first + self->count; k++) {
        for (size_t digit = 0; digit < digits && table < self->first + self->count;
             digit++, table++) {
            multiples[0] = digit ? times_generator(field, multiples[3])
                                 : factors[(picks ? picks[k] : k) * lines];
            UNROLLED for (size_t i = 1; i < 4; i++) multiples[i] =
                times_generator(field, multiples[i - 1]);
            if (table >= self->first)
                fill_table(self->tables[table - self->first], multiples);
        }
    }
}

/* Up to a line of bits, from `first` on. */
F4_INLINE line read_line(const void *row, size_t first, size_t end)
{
    line bits;
    const uint64_t *words = f4_word_of(f4_bit_at(row, first));
    const unsigned shift = f4_shift_of(f4_bit_at(row, first));
    __builtin_prefetch(words + 3 * LINE_WORDS, 0, 2);
    if (first + LINE_BITS + 64 <= end) {
        UNROLLED for (size_t p = 0; p < PARTS; p++, words += VECTOR_LANES) bits.parts[p] =
            (unsigned_vector)load_words(words) >> shift | (unsigned_vector)load_words(words + 1)
                                                              << 1 << (63 - shift);
        return bits;
    }
    uint64_t rest[LINE_WORDS] = {0};
    for (size_t w = 0; w < LINE_WORDS && first + 64 * w < end; w++)
        rest[w] = f4_read_bits(row, first + 64 * w, end);
    memcpy(&bits, rest, sizeof bits);
    return bits;
}

/* Bit s of every byte of four rows makes one line of digits, so that of column j is at 64 (j mod 8)
 * + j / 8. */
static void interleave_rows(pass *self, const f4_update *update, size_t first)
{
    const uint64_t ones = 0x0101010101010101U;
    for (size_t g = 0, k = 4 * self->first; g < self->count; g++, k += 4) {
        line rows[4];
        UNROLLED for (size_t i = 0; i < 4; i++) rows[i] =
            k + i < update->depth ? read_line(update->rows[k + i], first, update->length)
                                  : (line){0};
        for (size_t p = 0; p < PARTS; p++) {
            UNROLLED for (size_t s = 0; s < 8; s++)
            {
                unsigned_vector digits = {0};
                UNROLLED for (size_t i = 0; i < 4; i++) digits |=
                    (s > i + 3 ? rows[i].parts[p] >> (s - i - 3)
                               : rows[i].parts[p] << (i + 3 - s)) &
                    ones << (i + 3);
                store_words(self->digits[g] + 64 * s + p * sizeof digits, (vector)digits);
            }
        }
    }
}

F4_INLINE void cut_digits(uint8_t *restrict digits, const uint8_t *restrict bytes, unsigned shift,
                          size_t count, const size_t stride)
{
    for (size_t j = 0; j < count; j++)
        digits[j] = (uint8_t)(bytes[j * stride] >> shift << 3) & 0x78;
}

static void cut_rows(const f4_field *field, pass *self, const f4_update *update, size_t first,
                     size_t count)
{
    const size_t digits = f4_divide_up(field->degree, 4);
    for (size_t g = 0, k = self->first / digits, digit = self->first % digits; g < self->count;
         g++) {
        const uint8_t *bytes = (const uint8_t *)f4_at(field, update->rows[k], first) + digit / 2;
        F4_BY_WORDS(field->width, cut_digits, self->digits[g], bytes, 4 * (digit % 2), count);
        k += ++digit == digits;
        digit %= digits;
    }
}

/* Transposed, the targets are the rows, and each has its digits side by side. */
static void cut_columns(const f4_field *field, pass *self, const f4_update *update)
{
    const size_t digits = f4_divide_up(field->degree, 4);
    for (size_t g = 0, table = self->first; g < self->count; g++, table++) {
        const size_t nibble = table / digits * 2 * field->width + table % digits;
        for (size_t k = 0; k < update->depth; k++) {
            const uint8_t *row = update->rows[k];
            const uint64_t digit = field->degree == 1
                                       ? f4_read_bits(row, 4 * table, update->length)
                                       : (uint64_t)row[nibble / 2] >> 4 * (nibble % 2);
            self->digits[g][k] = (uint8_t)(8 * (digit % 16));
        }
    }
}

F4_INLINE void run_tile(const pass *self, line *words, size_t stride, const uint32_t *map,
                        const uint8_t *digits, const size_t gap, const size_t columns)
{
    line sums[TILE];
    UNROLLED for (size_t j = 0; j < columns; j++) sums[j] = words[map[j] * stride];
    for (size_t g = 0; g < self->count; g++, digits += sizeof *self->digits) {
        const uint64_t *table = (const uint64_t *)self->tables[g];
        UNROLLED for (size_t j = 0; j < columns; j++) sums[j] =
            add(sums[j], *(const line *)(table + digits[j * gap]));
    }
    UNROLLED for (size_t j = 0; j < columns; j++) words[map[j] * stride] = sums[j];
}

/* The map goes on for `length`, of which `count` are the strip's. */
F4_INLINE void run_strip(const pass *self, line *words, size_t stride, const uint32_t *map,
                         size_t count, size_t length, const bool is_interleaved)
{
    for (size_t j = 0; j < count;) {
        const uint8_t *digits = *self->digits + (is_interleaved ? j % 8 * 64 + j / 8 : j);
        if (j + TILE > count) {
            run_tile(self, words, stride, map + j++, digits, 0, 1);
            continue;
        }
        if (j + COLUMNS_AHEAD + TILE <= length) {
            UNROLLED for (size_t ahead = 0; ahead < TILE; ahead++)
                __builtin_prefetch(words + map[j + COLUMNS_AHEAD + ahead] * stride);
        }
        run_tile(self, words, stride, map + j, digits, is_interleaved ? 64 : 1, TILE);
        j += TILE;
    }
}

/* Over GF(2), for too few rows or columns to repay the tables. */
static void add_directly(const f4_update *update)
{
    const size_t lines = update->lanes / LINE_BITS;
    for (size_t k = 0; k < update->depth; k++) {
        const line *factors = (const line *)update->factors + k * lines;
        F4_EACH_BIT (j, update->rows[k], update->length) {
            line *words = (line *)update->words + update->map[j] * (update->stride / LINE_BITS);
            for (size_t l = 0; l < lines; l++)
                words[l] = add(words[l], factors[l]);
        }
    }
}

F4_INLINE void run(const f4_field *field, const f4_update *update, const bool transposes)
{
    const size_t lines = update->lanes * field->packed_bits / LINE_BITS;
    const size_t stride = update->stride * field->packed_bits / LINE_BITS;
    const size_t factors = transposes ? update->length : update->depth;
    const size_t targets = transposes ? update->depth : update->length;
    const uint32_t *map = transposes ? update->targets : update->map;
    const bool is_interleaved = field->degree == 1 && !transposes;
    const size_t tables =
        field->degree == 1 ? f4_divide_up(factors, 4) : factors * f4_divide_up(field->degree, 4);
    pass self;
    for (self.first = 0; self.first < tables; self.first += self.count) {
        self.count = f4_divide_up(tables - self.first, f4_divide_up(tables - self.first, TABLES));
        for (size_t l = 0; l < lines; l++) {
            line *words = (line *)update->words + l;
            fill_tables(field, &self, (const line *)update->factors + l, lines,
                        transposes ? update->map : NULL, factors);
            for (size_t first = 0; first < targets; first += STRIP) {
                const size_t count = F4_MIN(targets - first, (size_t)STRIP);
                const bool has_digits = l > 0 && targets <= STRIP;
                if (!has_digits && transposes)
                    cut_columns(field, &self, update);
                else if (!has_digits && is_interleaved)
                    interleave_rows(&self, update, first);
                else if (!has_digits)
                    cut_rows(field, &self, update, first, count);
                if (is_interleaved)
                    run_strip(&self, words, stride, map + first, count, targets - first, true);
                else
                    run_strip(&self, words, stride, map + first, count, targets - first, false);
            }
        }
    }
}

#ifdef __GFNI__
#include "kernel/methods/affine.h"
#endif

static void run_update(const f4_field *field, const f4_update *update)
{
    enum { FEW_COLUMNS = 16 };
    if (field->degree == 1 && (update->length < FEW_COLUMNS || update->depth == 1))
        add_directly(update);
#ifdef __GFNI__
    else if (field->degree == 1)
        update_bits(update);
    else if (field->degree <= 8)
        update_bytes(field, update);
#endif
    else
        run(field, update, false);
}

static void run_transposed(const f4_field *field, const f4_update *update)
{
    run(field, update, true);
}

static void open_row(const f4_field *field, uint64_t *words, const void *row, size_t count,
                     size_t lanes)
{
    line *lines = (line *)words;
    size_t l = 0;
    for (; field->degree == 1 && l * LINE_BITS < count; l++)
        lines[l] = read_line(row, l * LINE_BITS, count);
    for (; l < lanes * field->packed_bits / LINE_BITS; l++)
        lines[l] = (line){0};
    if (field->degree > 1)
        f4_row_copy(field, words, row, count);
}

static void close_row(const f4_field *field, void *row, const uint64_t *words, size_t count)
{
    f4_row_copy(field, row, words, count);
}

static bool load(const f4_field *field, void *factors, const void *row, size_t count, size_t lanes)
{
    open_row(field, factors, row, count, lanes);
    vector any = {0};
    for (size_t w = 0; w < f4_column_words(field, lanes); w += VECTOR_LANES)
        any |= load_words((const uint64_t *)factors + w);
    return is_nonzero(any);
}

static bool take(const f4_field *field, void *factors, uint64_t *words, size_t lanes)
{
    vector any = {0};
    for (size_t w = 0; w < f4_column_words(field, lanes); w += VECTOR_LANES) {
        any |= load_words(words + w);
        store_words((uint64_t *)factors + w, load_words(words + w));
        store_words(words + w, (vector){0});
    }
    return is_nonzero(any);
}

static void put(const f4_field *field, uint64_t *words, size_t lane, const void *coefficient)
{
    f4_value_set(field, f4_at(field, words, lane), coefficient);
}

#define KERNEL(bits)                                                                               \
    {                                                                                              \
        .name = SET_TITLE "-binary", .lane_unit = LINE_BITS / (bits),                              \
        .best_lanes = F4_MAX(LINE_BITS / (bits), 32), .update = run_update,                        \
        .update_transposed = run_transposed, .take = take, .load = load, .open = open_row,         \
        .close = close_row, .put = put                                                             \
    }

const f4_kernel SYMBOL(f4_binary, SET)[] = {KERNEL(1),  KERNEL(8),   KERNEL(16), KERNEL(32),
                                            KERNEL(64), KERNEL(128), KERNEL(256)};
