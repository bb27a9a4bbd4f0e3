/* The loops of f4_update, compiled once per method and set. They pack a strip of coefficients so
 * that it stays in the first-level cache, then sweep it with tiles of sums held in registers.
 *
 * Before including this file a kernel defines:
 *
 *   LANES                lanes in one vector of sums, a multiple of VECTOR_LANES
 *   TILE_VECTORS         vectors across a tile, at most 4
 *   TILE_COLUMNS         columns down a tile, a divisor of STRIP
 *   coefficient          the stored type, uint32_t or uint64_t
 *   packed               a coefficient as pack() leaves it; with PACKS_NOTHING, the same number
 *   scalar               a packed coefficient as spread() copies it to every lane
 *   factor               one vector of factors, as `take` stored it
 *   sum                  one vector of sums
 *   constants            what load_constants() derives from the field
 *   factor_of            the factor that subtracts LANES canonical values
 *   canonical            of a vector of words, unless WORDS_ARE_CANONICAL
 *   sum_open, sum_add, sum_close
 *                        start from words, add one product, store valid words
 *   sum_fold             only with FOLDS: makes room for field->fold_depth more products
 *   SHALLOW              if defined, the depth up to which whole columns do better than tiles */
#ifndef F4_KERNEL_FRAME_H
#define F4_KERNEL_FRAME_H

#ifdef PACKS_NOTHING
#define pack(value, known) ((void)(known), (packed)(value))
#endif

enum { STRIP = 48, WORDS_PER_LINE = 8, LINE = 64, COLUMNS_AHEAD = 12, BYTES_AHEAD = 576 };

typedef struct tile_source {
    const factor *factors;
    size_t factor_stride;
    const packed *strip;
    size_t depth;
    size_t fold_depth;
    const uint32_t *picks; /* the factors of a transposed update */
    const void *const *rows;
    size_t ahead; /* the byte of each row to prefetch */
} tile_source;

F4_INLINE void run_tile(uint64_t *words, size_t stride, const uint32_t *map, tile_source source,
                        const constants *known, const size_t columns, const size_t vectors,
                        const bool transposes)
{
    sum sums[TILE_COLUMNS][TILE_VECTORS];
    UNROLLED
    for (size_t j = 0; j < columns; j++) {
        UNROLLED
        for (size_t v = 0; v < vectors; v++)
            sums[j][v] = sum_open(words + map[j] * stride + v * LANES, known);
    }

    for (;;) {
        size_t run = F4_MIN(source.depth, source.fold_depth);
        source.depth -= run;
        do {
            /* The rows are too many streams for the hardware to follow. */
            if (columns > 1 && !transposes)
                __builtin_prefetch((const char *)*source.rows++ + source.ahead, 0, 2);
            const factor *next =
                source.factors + (transposes ? *source.picks++ * source.factor_stride : 0);
            factor factors[TILE_VECTORS];
            UNROLLED
            for (size_t v = 0; v < vectors; v++)
                factors[v] = next[v];
            UNROLLED
            for (size_t j = 0; j < columns; j++) {
                const scalar value = spread(source.strip + (transposes ? j * STRIP : j));
                UNROLLED
                for (size_t v = 0; v < vectors; v++)
                    sums[j][v] = sum_add(sums[j][v], factors[v], value);
            }
            source.factors += transposes ? 0 : source.factor_stride;
            source.strip += transposes ? 1 : STRIP;
        } while (--run);
#ifdef FOLDS
        UNROLLED
        for (size_t j = 0; j < columns; j++) {
            UNROLLED
            for (size_t v = 0; v < vectors; v++)
                sums[j][v] = sum_fold(sums[j][v], known);
        }
        if (source.depth)
            continue;
#endif
        break;
    }

    UNROLLED
    for (size_t j = 0; j < columns; j++) {
        uint64_t *column = words + map[j] * stride; /* once, since the stores could alias the map */
        UNROLLED
        for (size_t v = 0; v < vectors; v++)
            sum_close(column + v * LANES, sums[j][v], known);
    }
}

/* Columns [first, last) of the update, on `vectors` vectors of lanes from `words` on. */
F4_INLINE void run_strip(const f4_update *update, uint64_t *words, size_t first, size_t last,
                         tile_source source, const constants *known, const size_t vectors)
{
    const uint32_t *map = update->map;
    const size_t stride = update->stride;
    const size_t length = update->length;
    size_t j = first;
    for (; j + TILE_COLUMNS <= last; j += TILE_COLUMNS, source.strip += TILE_COLUMNS) {
        if (j + COLUMNS_AHEAD + TILE_COLUMNS <= length && LANES > 1) {
            UNROLLED
            for (size_t ahead = 0; ahead < TILE_COLUMNS; ahead++) {
                const uint64_t *column = words + map[j + COLUMNS_AHEAD + ahead] * stride;
                UNROLLED
                for (size_t lane = 0; lane < vectors * LANES; lane += WORDS_PER_LINE)
                    __builtin_prefetch(column + lane);
            }
        }
        source.ahead = j * sizeof(coefficient) + BYTES_AHEAD;
        run_tile(words, stride, map + j, source, known, TILE_COLUMNS, vectors, false);
    }
    for (; j < last; j++, source.strip++)
        run_tile(words, stride, map + j, source, known, 1, vectors, false);
}

F4_INLINE void prefetch_strip(const coefficient *row, size_t first)
{
    f4_prefetch((const char *)(row + first) + BYTES_AHEAD, STRIP * sizeof *row);
}

/* Likewise for a transposed update, whose tiles lie across the rows. */
F4_INLINE void run_transposed_strip(const f4_update *update, uint64_t *words, size_t first,
                                    size_t last, tile_source source, const constants *known,
                                    const size_t vectors)
{
    source.picks = update->map + first;
    source.depth = last - first;
    size_t k = 0;
    for (; k + TILE_COLUMNS <= update->depth;
         k += TILE_COLUMNS, source.strip += (size_t)TILE_COLUMNS * STRIP) {
        for (size_t row = k; row < k + TILE_COLUMNS; row++)
            prefetch_strip(update->rows[row], first);
        run_tile(words, update->stride, update->targets + k, source, known, TILE_COLUMNS, vectors,
                 true);
    }
    for (; k < update->depth; k++, source.strip += STRIP) {
        prefetch_strip(update->rows[k], first);
        run_tile(words, update->stride, update->targets + k, source, known, 1, vectors, true);
    }
}

F4_INLINE void pack_strip(packed *restrict strip, const f4_update *update, size_t first,
                          const size_t count, const constants *known)
{
    for (size_t k = 0; k < update->depth; k++, strip += STRIP) {
        const coefficient *restrict row = (const coefficient *)update->rows[k] + first;
        for (size_t j = 0; j < count; j++)
            strip[j] = pack(row[j], known);
    }
}

/* Returns how many columns the strip has. A whole one is packed by a loop of known length. */
F4_INLINE size_t pack_next(packed *strip, const f4_update *update, size_t first,
                           const constants *known)
{
    const size_t count = F4_MIN(update->length - first, (size_t)STRIP);
    if (count == STRIP)
        pack_strip(strip, update, first, STRIP, known);
    else
        pack_strip(strip, update, first, count, known);
    return count;
}

#define RUN_STRIP(vectors)                                                                         \
    (transposes ? run_transposed_strip(&update, words, first, last, source, &known, vectors)       \
                : run_strip(&update, words, first, last, source, &known, vectors))

F4_INLINE void run_strips(const f4_field *field, const f4_update *shared, const bool transposes)
{
    /* A private copy, which stores to the words cannot alias. */
    const f4_update update = *shared;
    const constants known = load_constants(field);
    _Alignas(LINE) packed strip[F4_MAX_DEPTH * STRIP];
    const size_t vectors = update.lanes / LANES;
    tile_source source = {.factor_stride = vectors,
                          .strip = strip,
                          .rows = update.rows,
                          .depth = update.depth,
                          .fold_depth = F4_MAX_DEPTH};
#ifdef FOLDS
    source.fold_depth = field->fold_depth;
#endif

    for (size_t first = 0; first < update.length; first += STRIP) {
        const size_t last = first + pack_next(strip, &update, first, &known);
        const size_t end = vectors - update.zeros_after / LANES;
        for (size_t v = update.zeros_before / LANES; v < end; v += TILE_VECTORS) {
            uint64_t *words = update.words + v * LANES;
            const size_t across = end - v;
            source.factors = (const factor *)update.factors + v;
            if (across >= TILE_VECTORS)
                RUN_STRIP(TILE_VECTORS);
#if TILE_VECTORS > 3
            else if (across == 3)
                RUN_STRIP(3);
#endif
#if TILE_VECTORS > 2
            else if (across == 2)
                RUN_STRIP(2);
#endif
            else
                RUN_STRIP(1);
        }
    }
}

#ifdef SHALLOW
#include "kernel/shallow.h"
#endif

static void run_update(const f4_field *field, const f4_update *update)
{
#ifdef SHALLOW
    if (run_shallow(field, update))
        return;
#endif
    run_strips(field, update, false);
}

static void run_transposed(const f4_field *field, const f4_update *update)
{
    run_strips(field, update, true);
}

#include "kernel/conversions.h"

#define KERNEL(bits)                                                                               \
    const f4_kernel SYMBOL(f4_kernel, SYMBOL(SET, bits)) = {                                       \
        .name = SET_TITLE "-" #bits,                                                               \
        .prime_bits = (bits),                                                                      \
        .lane_unit = F4_MAX(LANES, VECTOR_LANES > 2 ? 1 : TILE_VECTORS),                           \
        .best_lanes = VECTOR_LANES > 2 ? F4_MAX(32, 4 * LANES) : 16,                               \
        .factor_size = sizeof(factor) / LANES,                                                     \
        .update = run_update,                                                                      \
        .update_transposed = run_transposed,                                                       \
        .take = take,                                                                              \
        .reduce = REDUCE,                                                                          \
        .load = load,                                                                              \
        .open = open_row,                                                                          \
        .close = close_row}

#endif
