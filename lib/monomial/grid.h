/* Finds the column of a product by arithmetic, under grevlex in few variables.
 *
 * Write s_i for the degree of a monomial in its first i variables. Grevlex compares these partial
 * degrees from the last to the first. Among the monomials whose s_i keep to given bounds, the rank
 * of one is therefore a sum with a term for each i: the number of ways to choose s_1 to s_i with a
 * smaller s_i. A grid has a slot for each of those monomials, by decreasing order.
 *
 * A key has the s_i as its digits, in two or three fields, so that the key of a product is the sum
 * of its factors' keys. A small table per field gives that field's share of the slot. The columns
 * of a matrix are the slots that have been marked. */
#ifndef F4_MONOMIAL_GRID_H
#define F4_MONOMIAL_GRID_H

#include "monomial/table.h"

enum { F4_GRID_VARIABLES = 16, F4_GRID_DEGREES = 128, F4_MOST_SLOTS = 1 << 30 };

/* Partial degrees, at most F4_GRID_DEGREES. After the last variable they repeat the degree. */
typedef struct f4_degrees {
    uint8_t of[F4_GRID_VARIABLES];
} f4_degrees;

bool f4_suits_grid(const f4_order *order);
f4_degrees f4_degrees_of(const f4_layout *layout, const uint64_t *monomial);

/* Raises the bounds to cover these. */
static inline void f4_cover(f4_degrees *bounds, f4_degrees degrees)
{
    for (size_t i = 0; i < F4_GRID_VARIABLES; i++)
        bounds->of[i] = F4_MAX(bounds->of[i], degrees.of[i]);
}

static inline bool f4_covers(f4_degrees bounds, f4_degrees degrees)
{
    f4_cover(&degrees, bounds);
    return memcmp(&degrees, &bounds, sizeof bounds) == 0;
}

typedef struct f4_grid {
    size_t variable_count;
    f4_degrees bounds;
    size_t slot_count;
    uint64_t digits[F4_GRID_VARIABLES]; /* the worth of each in a key */
    const uint32_t *shares[3];          /* the last is NULL if there are two fields */
    uint64_t *keys;                     /* of the monomials that get multiplied */
    /* Per slot, its mark. Once numbered, its column less that of its line of 256 slots. */
    uint8_t *cells;
    uint32_t *lines;
    uint32_t terms[F4_GRID_VARIABLES][F4_GRID_DEGREES + 1]; /* of a rank, by i and s_i */
} f4_grid;

/* With no marks, and with keys for the factors. Returns NULL if it would be larger than about so
 * many slots. The bounds must not decrease. */
f4_grid *f4_grid_new(f4_job *job, void *owner, size_t variable_count, f4_degrees bounds,
                     size_t most_slots, const f4_degrees *factors, size_t factor_count);

uint64_t f4_grid_key(const f4_grid *grid, f4_degrees degrees);
uint32_t f4_grid_slot(const f4_grid *grid, uint64_t key);

/* The inverses. The second is quickest if it is given the degrees of a slot close by. */
void f4_grid_exponents(const f4_grid *grid, uint32_t *exponents, uint64_t key);
void f4_grid_degrees(const f4_grid *grid, f4_degrees *degrees, size_t slot);

/* Turns the marks into columns. A slot without a mark gets the column of the next one with. */
void f4_grid_number(f4_job *job, f4_grid *grid);

static inline uint32_t f4_grid_column(const f4_grid *grid, uint32_t slot)
{
    return grid->lines[slot >> 8] + grid->cells[slot];
}

/* Increasing columns. With a grid they are not stored: they are those of the products of some
 * factors by the monomial whose key is `shift`, which must all keep to the bounds. A forged trace
 * can leave a product without a mark. A column then repeats, which spoils only the values. */
typedef struct f4_map {
    const uint32_t *entries; /* the columns, or the factors */
    size_t length;
    const f4_grid *grid;
    uint64_t shift;
} f4_map;

static inline f4_map f4_map_part(f4_map map, size_t begin, size_t end)
{
    return (f4_map){map.entries + begin, end - begin, map.grid, map.shift};
}

static inline uint32_t f4_map_at(f4_map map, size_t place)
{
    const f4_grid *grid = map.grid;
    return grid ? f4_grid_column(grid,
                                 f4_grid_slot(grid, grid->keys[map.entries[place]] + map.shift))
                : map.entries[place];
}

/* How many of the columns are below `bound`; quickest if few are. */
size_t f4_map_count_below(f4_map map, size_t bound);

/* The stored ones, or else `room` filled with them. */
const uint32_t *f4_map_columns(f4_map map, uint32_t *room);

/* Marks the products on the grid, and lists the factors of those that had no mark. Many threads may
 * call it at once. */
size_t f4_map_mark(f4_map map, uint32_t *fresh);

#endif
