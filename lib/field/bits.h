/* Rows over GF(2), as bits of aligned words.
 *
 * A place in such a row is the address of a byte with the number of a bit in its top three bits,
 * which no process uses. So the first place of a block is the block. Two threads must not write to
 * one word. */
#ifndef F4_FIELD_BITS_H
#define F4_FIELD_BITS_H

#include "base/common.h"

static inline uint64_t f4_bit_address(const void *place)
{
    return (uintptr_t)place << 3 | (uintptr_t)place >> 61;
}

static inline void *f4_bit_at(const void *row, size_t index)
{
    const uint64_t address = f4_bit_address(row) + index;
    return (void *)(address >> 3 | address << 61); /* NOLINT(performance-no-int-to-ptr) */
}

/* The word that holds a place, and the bit that it is there. */
static inline uint64_t *f4_word_of(const void *place)
{
    return (uint64_t *)(f4_bit_address(place) / 64 * 8); /* NOLINT(performance-no-int-to-ptr) */
}

static inline unsigned f4_shift_of(const void *place)
{
    return f4_bit_address(place) % 64;
}

static inline bool f4_read_bit(const void *row, size_t index)
{
    return f4_test_bit(f4_word_of(row), f4_shift_of(row) + index);
}

/* The places in [begin, end), but at most 64 of them. It touches no word without one. */
static inline uint64_t f4_read_bits(const void *row, size_t begin, size_t end)
{
    const size_t count = F4_MIN(end - begin, 64);
    const uint64_t *word = f4_word_of(row) + (f4_shift_of(row) + begin) / 64;
    const unsigned shift = (f4_shift_of(row) + begin) % 64;
    const uint64_t high = shift + count > 64 ? word[1] << (64 - shift) : 0;
    return (*word >> shift | high) & UINT64_MAX >> -count % 64;
}

static inline void f4_write_bits(void *row, size_t begin, size_t end, uint64_t bits)
{
    const size_t count = F4_MIN(end - begin, 64);
    const uint64_t mask = UINT64_MAX >> -count % 64;
    uint64_t *word = f4_word_of(row) + (f4_shift_of(row) + begin) / 64;
    const unsigned shift = (f4_shift_of(row) + begin) % 64;
    *word = (*word & ~(mask << shift)) | (bits & mask) << shift;
    if (shift + count > 64)
        word[1] = (word[1] & ~(mask >> (64 - shift))) | (bits & mask) >> (64 - shift);
}

/* Visits each place j of a row that holds a 1. */
#define F4_EACH_BIT(j, row, count)                                                                 \
    for (size_t first_ = 0; first_ < (count); first_ += 64)                                        \
        for (uint64_t bits_ = f4_read_bits(row, first_, count), j;                                 \
             bits_ && ((j) = first_ + f4_lowest_bit(bits_), true); bits_ &= bits_ - 1)

/* Eight blocks of 64 by 64 bits side by side. Each is transposed on its own. */
typedef struct f4_bit_tile {
    uint64_t words[64][8];
} f4_bit_tile;

void f4_transpose_tile(f4_bit_tile *tile);

/* These are the functions of row.h. Rows that are copied may not overlap, and a NULL source is
 * zero. */
void *f4_copy_bits(void *target, const void *source, size_t count);
size_t f4_first_bit(const void *row, size_t begin, size_t end);
void f4_pick_bits(void *target, const void *source, const uint32_t *places, size_t count);
bool f4_bits_of_column(void *target, void *const *rows, size_t count, size_t column);
size_t f4_count_ones(const void *row, size_t count);

#endif
