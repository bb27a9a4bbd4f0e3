/* The part of the frame for updates of few rows, where a tile is several times narrower than a
 * panel. Each column is visited once, across all its lanes, and the factors are read from the
 * cache. With AVX2 that is 1.6 times as fast at depth 1, and level at about 16. */
#ifndef F4_KERNEL_SHALLOW_H
#define F4_KERNEL_SHALLOW_H

enum { WIDEST_COLUMN = 8 };

F4_INLINE void run_column(uint64_t *column, const factor *factors, size_t factor_stride,
                          const packed *values, size_t depth, const constants *known,
                          const size_t vectors)
{
    sum sums[WIDEST_COLUMN];
    UNROLLED
    for (size_t v = 0; v < vectors; v++)
        sums[v] = sum_add(sum_open(column + v * LANES, known), factors[v], spread(values));
    while (--depth) {
        factors += factor_stride;
        values += STRIP;
        UNROLLED
        for (size_t v = 0; v < vectors; v++)
            sums[v] = sum_add(sums[v], factors[v], spread(values));
    }
    UNROLLED
    for (size_t v = 0; v < vectors; v++)
        sum_close(column + v * LANES, sum_fold(sums[v], known), known);
}

F4_INLINE void run_columns(const f4_field *field, const f4_update *shared, const size_t vectors)
{
    const f4_update update = *shared;
    const constants known = load_constants(field);
    const factor *factors = (const factor *)update.factors + update.zeros_before / LANES;
    uint64_t *words = update.words + update.zeros_before / LANES * LANES;
    _Alignas(LINE) packed strip[SHALLOW * STRIP];
    for (size_t first = 0; first < update.length; first += STRIP) {
        const size_t count = pack_next(strip, &update, first, &known);
        for (size_t k = 0; k < update.depth; k++)
            prefetch_strip(update.rows[k], first);
        const uint32_t *map = update.map + first;
        const uint32_t *later =
            map + (first + count + COLUMNS_AHEAD <= update.length ? COLUMNS_AHEAD : 0);
        for (size_t j = 0; j < count; j++) {
            UNROLLED
            for (size_t lane = 0; lane < vectors * LANES; lane += WORDS_PER_LINE)
                __builtin_prefetch(words + later[j] * update.stride + lane);
            run_column(words + map[j] * update.stride, factors, update.lanes / LANES, strip + j,
                       update.depth, &known, vectors);
        }
    }
}

#define RUN_COLUMNS(vectors)                                                                       \
    case vectors:                                                                                  \
        run_columns(field, update, vectors);                                                       \
        return true

/* Returns false, having done nothing, if the update is too deep or too wide. */
static __attribute__((noinline)) bool run_shallow(const f4_field *field, const f4_update *update)
{
    if (update->depth > F4_MIN((size_t)SHALLOW, field->fold_depth))
        return false;
    switch (update->lanes / LANES - update->zeros_before / LANES - update->zeros_after / LANES) {
        RUN_COLUMNS(1);
        RUN_COLUMNS(2);
        RUN_COLUMNS(3);
        RUN_COLUMNS(4);
        RUN_COLUMNS(5);
        RUN_COLUMNS(6);
        RUN_COLUMNS(7);
        RUN_COLUMNS(WIDEST_COLUMN);
    default:
        return false;
    }
}

#endif
