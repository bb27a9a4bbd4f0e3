#include "field/bits.h"

/* By swapping ever smaller corners. */
void f4_transpose_tile(f4_bit_tile *tile)
{
    uint64_t mask = UINT32_MAX;
    for (size_t gap = 32; gap > 0; gap /= 2, mask ^= mask << gap) {
        for (size_t i = 0; i < 64; i = (i + gap + 1) & ~gap) {
            uint64_t *restrict upper = tile->words[i];
            uint64_t *restrict lower = tile->words[i + gap];
            for (size_t b = 0; b < 8; b++) {
                const uint64_t difference = (upper[b] >> gap ^ lower[b]) & mask;
                upper[b] ^= difference << gap;
                lower[b] ^= difference;
            }
        }
    }
}

void *f4_copy_bits(void *target, const void *source, size_t count)
{
    const size_t head = F4_MIN(-f4_shift_of(target) % 64, count);
    const size_t whole = (count - head) / 64;
    if (head)
        f4_write_bits(target, 0, head, source ? f4_read_bits(source, 0, head) : 0);
    uint64_t *to = f4_word_of(f4_bit_at(target, head));
    const uint64_t *from = f4_word_of(f4_bit_at(source, head));
    const unsigned shift = f4_shift_of(f4_bit_at(source, head));
    if (!source)
        memset(to, 0, whole * sizeof *to);
    else if (!shift)
        memmove(to, from, whole * sizeof *to);
    else
        for (size_t w = 0; w < whole; w++)
            to[w] = from[w] >> shift | from[w + 1] << (64 - shift);
    const size_t done = head + 64 * whole;
    if (done < count)
        f4_write_bits(target, done, count, source ? f4_read_bits(source, done, count) : 0);
    return target;
}

size_t f4_first_bit(const void *row, size_t begin, size_t end)
{
    for (; begin < end; begin += 64) {
        const uint64_t bits = f4_read_bits(row, begin, end);
        if (bits)
            return begin + f4_lowest_bit(bits);
    }
    return end;
}

void f4_pick_bits(void *target, const void *source, const uint32_t *places, size_t count)
{
    for (size_t end = count, begin; end > 0; end = begin) {
        begin = end - F4_MIN(end, 64);
        uint64_t bits = 0;
        /* Neighbouring places come in one piece. */
        for (size_t first = begin, after; first < end; first = after) {
            size_t last = end;
            after = places[end - 1] - places[first] == end - 1 - first ? end : first + 1;
            F4_BISECT(after, last, places[middle] - places[first] == middle - first);
            bits |= f4_read_bits(source, places[first], places[after - 1] + 1) << (first - begin);
        }
        f4_write_bits(target, begin, end, bits);
    }
}

bool f4_bits_of_column(void *target, void *const *rows, size_t count, size_t column)
{
    uint64_t any = 0;
    for (size_t first = 0; first < count; first += 64) {
        uint64_t bits = 0;
        for (size_t i = F4_MIN(first + 64, count); i-- > first;)
            bits = 2 * bits + f4_read_bit(rows[i], column);
        f4_write_bits(target, first, count, bits);
        any |= bits;
    }
    return any != 0;
}

size_t f4_count_ones(const void *row, size_t count)
{
    size_t ones = 0;
    for (size_t first = 0; first < count; first += 64)
        ones += f4_count_bits(f4_read_bits(row, first, count));
    return ones;
}
