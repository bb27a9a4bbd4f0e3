#include "monomial/grid.h"

/* Two fields are a fifth faster than three, while their tables stay in the cache. */
enum { LINE = 256, MOST_BITS_OF_TWO = 15, BITS_OF_THREE = 21 };

/* A product by this has in each byte the sum of those up to it. */
#define BYTE_ONES 0x0101010101010101U

bool f4_suits_grid(const f4_order *order)
{
    return order->variable_count <= F4_GRID_VARIABLES && order->block_count == 1 &&
           order->blocks[0].kind == F4_GREVLEX && !f4_order_has_weights(order);
}

f4_degrees f4_degrees_of(const f4_layout *layout, const uint64_t *monomial)
{
    f4_degrees degrees;
    uint64_t sum = 0;
    const size_t variables = layout->variable_count;
    if (layout->bits == 8 && variables < F4_GRID_VARIABLES) {
        /* The degree and the exponents are bytes, by decreasing significance from the last on. */
        const f4_uint128 words = (f4_uint128)monomial[0] << 64 | monomial[layout->words - 1];
        const f4_uint128 ones = (f4_uint128)BYTE_ONES << 64 | BYTE_ONES;
        const f4_uint128 sums = (words << 8 >> 8 * (F4_GRID_VARIABLES - variables)) * ones;
        f4_store_little_endian(degrees.of, (uint64_t)sums);
        f4_store_little_endian(degrees.of + 8, (uint64_t)(sums >> 64));
        return degrees;
    }
    for (size_t i = 0; i < F4_GRID_VARIABLES; i++) {
        sum += i < variables ? f4_exponent(layout, monomial, i) : 0;
        degrees.of[i] = (uint8_t)F4_MIN(sum, (uint64_t)F4_GRID_DEGREES);
    }
    return degrees;
}

/* The ways to choose s_1 to s_i with s_i = s are those to choose s_1 to s_(i-1) with s_(i-1) <= s.
 * Counts stop just above F4_MOST_SLOTS. */
static void count_slots(f4_grid *grid)
{
    for (size_t i = 0; i < grid->variable_count; i++) {
        uint32_t *terms = grid->terms[i];
        terms[0] = 0;
        for (size_t s = 0; s <= grid->bounds.of[i]; s++) {
            const size_t ways = i ? grid->terms[i - 1][F4_MIN(s, grid->bounds.of[i - 1]) + 1] : 1;
            grid->slot_count = F4_MIN(terms[s] + ways, (size_t)F4_MOST_SLOTS + 1);
            terms[s + 1] = (uint32_t)grid->slot_count;
        }
    }
}

/* Puts the digits in so many fields, each of at most 2^bits values, if they fit. */
static bool cut_fields(f4_grid *grid, size_t *ends, size_t *sizes, size_t fields, unsigned bits)
{
    size_t i = 0;
    for (size_t field = 0; field < fields; ends[field++] = i) {
        size_t *size = &sizes[field];
        for (*size = 1; i < grid->variable_count && *size * (grid->bounds.of[i] + 1) <= 1U << bits;
             *size *= grid->bounds.of[i++] + 1)
            grid->digits[i] = (uint64_t)*size << field * (64 / fields);
    }
    return i == grid->variable_count;
}

/* Sets the entries of a field whose digits from the i-th on are at least `least`, and do not
 * decrease. No key has the others. */
static void fill_field(const f4_grid *grid, uint32_t *entry, size_t stride, size_t i, size_t end,
                       size_t least, uint32_t share)
{
    if (i == end) {
        *entry = share;
        return;
    }
    for (size_t s = least; s <= grid->bounds.of[i]; s++)
        fill_field(grid, entry + s * stride, stride * (grid->bounds.of[i] + 1), i + 1, end, s,
                   share - grid->terms[i][s]);
}

static bool make_fields(f4_job *job, f4_grid *grid, size_t most_slots)
{
    size_t ends[4] = {0};
    size_t sizes[3];
    size_t fields = 2;
    for (unsigned bits = 1; !cut_fields(grid, ends + 1, sizes, fields, bits); bits++) {
        if (bits == BITS_OF_THREE || sizeof(uint32_t) << bits > most_slots)
            return false;
        if (fields == 2 && bits == MOST_BITS_OF_TWO) {
            fields++;
            bits = 0;
        }
    }
    for (size_t field = 0; field < fields; field++) {
        uint32_t *shares = F4_NEW(job, grid, uint32_t, sizes[field]);
        fill_field(grid, shares, 1, ends[field], ends[field + 1], 0,
                   field ? 0 : (uint32_t)grid->slot_count - 1);
        grid->shares[field] = shares;
    }
    return true;
}

f4_grid *f4_grid_new(f4_job *job, void *owner, size_t variable_count, f4_degrees bounds,
                     size_t most_slots, const f4_degrees *factors, size_t factor_count)
{
    if (bounds.of[F4_GRID_VARIABLES - 1] >= F4_GRID_DEGREES)
        return NULL;
    f4_grid *grid = F4_ZEROED(job, owner, f4_grid, 1);
    grid->variable_count = variable_count;
    grid->bounds = bounds;
    count_slots(grid);
    if (grid->slot_count > F4_MIN(most_slots, (size_t)F4_MOST_SLOTS) ||
        !make_fields(job, grid, most_slots)) {
        f4_release(grid);
        return NULL;
    }
    grid->cells = f4_allocate_aligned(job, grid, f4_divide_up(grid->slot_count, LINE), LINE);
    grid->keys = F4_NEW(job, grid, uint64_t, factor_count);
    for (size_t i = 0; i < factor_count; i++)
        grid->keys[i] = f4_grid_key(grid, factors[i]);
    f4_tick(job, 8 * factor_count);
    return grid;
}

uint64_t f4_grid_key(const f4_grid *grid, f4_degrees degrees)
{
    uint64_t key = 0;
    for (size_t i = 0; i < grid->variable_count; i++)
        key += degrees.of[i] * grid->digits[i];
    return key;
}

void f4_grid_exponents(const f4_grid *grid, uint32_t *exponents, uint64_t key)
{
    for (size_t i = grid->variable_count; i-- > 0; key %= grid->digits[i]) {
        exponents[i] = (uint32_t)(key / grid->digits[i]);
        if (i + 1 < grid->variable_count)
            exponents[i + 1] -= exponents[i];
    }
}

void f4_grid_degrees(const f4_grid *grid, f4_degrees *degrees, size_t slot)
{
    size_t rank = grid->slot_count - 1 - slot;
    const size_t last = grid->variable_count - 1;
    for (size_t i = last + 1; i-- > 0;) {
        size_t s = degrees->of[i];
        while (grid->terms[i][s] > rank)
            s--;
        while (grid->terms[i][s + 1] <= rank)
            s++;
        rank -= grid->terms[i][s];
        degrees->of[i] = (uint8_t)s;
    }
    memset(degrees->of + last, degrees->of[last], F4_GRID_VARIABLES - last);
}

void f4_grid_number(f4_job *job, f4_grid *grid)
{
    const size_t lines = f4_divide_up(grid->slot_count, LINE);
    grid->lines = F4_NEW(job, grid, uint32_t, lines);
    for (size_t line = 0, column = 0; line < lines; line++) {
        uint8_t *cells = grid->cells + line * LINE;
        uint64_t any = 0;
        for (size_t i = 0; i < LINE; i += sizeof any)
            any |= f4_load_little_endian(cells + i);
        size_t count = 0;
        for (size_t i = 0; any && i < LINE; i += sizeof any) {
            const uint64_t sums = f4_load_little_endian(cells + i) * BYTE_ONES;
            f4_store_little_endian(cells + i, (sums << 8) + count * BYTE_ONES);
            count += sums >> 56;
        }
        grid->lines[line] = (uint32_t)column;
        column += count;
        f4_tick(job, LINE / 8);
    }
}

F4_INLINE uint32_t slot_of(const uint32_t *const *shares, uint64_t key, const bool has_three)
{
    const uint64_t mask = (1 << BITS_OF_THREE) - 1;
    return has_three ? shares[0][key & mask] + shares[1][key >> BITS_OF_THREE & mask] +
                           shares[2][key >> 2 * BITS_OF_THREE]
                     : shares[0][(uint32_t)key] + shares[1][key >> 32];
}

uint32_t f4_grid_slot(const f4_grid *grid, uint64_t key)
{
    return slot_of(grid->shares, key, grid->shares[2]);
}

/* The copies of the grid's pointers can stay in registers. */
F4_INLINE size_t visit(f4_map map, uint32_t *restrict result, const bool marks,
                       const bool has_three)
{
    const uint32_t *const shares[] = {map.grid->shares[0], map.grid->shares[1],
                                      map.grid->shares[2]};
    const uint64_t *keys = map.grid->keys;
    const uint32_t *lines = map.grid->lines;
    uint8_t *cells = map.grid->cells;
    size_t count = 0;
#pragma GCC unroll 4
    for (size_t j = 0; j < map.length; j++) {
        const size_t slot = slot_of(shares, keys[map.entries[j]] + map.shift, has_three);
        if (!marks)
            result[j] = lines[slot / LINE] + cells[slot];
        else if (__builtin_expect(!__atomic_load_n(cells + slot, __ATOMIC_RELAXED), false) &&
                 !__atomic_exchange_n(cells + slot, 1, __ATOMIC_RELAXED))
            result[count++] = map.entries[j];
    }
    return count;
}

const uint32_t *f4_map_columns(f4_map map, uint32_t *room)
{
    if (!map.grid)
        return map.entries;
    if (map.grid->shares[2])
        visit(map, room, false, true);
    else
        visit(map, room, false, false);
    return room;
}

size_t f4_map_mark(f4_map map, uint32_t *fresh)
{
    return map.grid->shares[2] ? visit(map, fresh, true, true) : visit(map, fresh, true, false);
}

size_t f4_map_count_below(f4_map map, size_t bound)
{
    size_t low = 0;
    size_t high = 0;
    if (!map.length || f4_map_at(map, map.length - 1) < bound)
        return map.length;
    for (; high < map.length && f4_map_at(map, high) < bound; high = 8 * high + 7)
        low = high + 1;
    high = F4_MIN(high, map.length);
    F4_BISECT(low, high, f4_map_at(map, middle) < bound);
    return low;
}
