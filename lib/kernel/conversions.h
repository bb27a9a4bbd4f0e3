/* The part of the frame that converts between coefficients, words and factors. */
#ifndef F4_KERNEL_CONVERSIONS_H
#define F4_KERNEL_CONVERSIONS_H

enum { PARTS = LANES / VECTOR_LANES };

#ifdef WORDS_ARE_CANONICAL
#define REDUCE NULL

F4_INLINE vector canonical(vector words, F4_UNUSED const constants *known)
{
    return words;
}
#else
#define REDUCE reduce

static void reduce(const f4_field *field, uint64_t *words, size_t lanes)
{
    const constants known = load_constants(field);
    for (size_t lane = 0; lane < lanes; lane += VECTOR_LANES)
        store_words(words + lane, canonical(load_words(words + lane), &known));
}
#endif

static bool take(const f4_field *field, void *factors, uint64_t *words, size_t lanes)
{
    const constants known = load_constants(field);
    vector any = {0};
    for (size_t v = 0; v < lanes / LANES; v++) {
        vector values[PARTS];
        for (size_t part = 0; part < PARTS; part++, words += VECTOR_LANES) {
            any |= values[part] = canonical(load_words(words), &known);
            store_words(words, (vector){0});
        }
        ((factor *)factors)[v] = factor_of(values, &known);
    }
    return is_nonzero(any);
}

F4_INLINE vector load_whole(const coefficient *source)
{
    return sizeof *source == sizeof(uint32_t) ? load_narrow((const uint32_t *)source)
                                              : load_words(source);
}

/* Zero from `count` on. */
F4_INLINE vector load_coefficients(const coefficient *row, size_t lane, size_t count)
{
    if (__builtin_expect(lane + VECTOR_LANES <= count, 1))
        return load_whole(row + lane);
    coefficient rest[VECTOR_LANES] = {0};
    for (size_t i = 0; i < VECTOR_LANES && lane + i < count; i++)
        rest[i] = row[lane + i];
    return load_whole(rest);
}

static bool load(const f4_field *field, void *factors, const void *row, size_t count, size_t lanes)
{
    const constants known = load_constants(field);
    vector any = {0};
    for (size_t v = 0; v < lanes / LANES; v++) {
        vector values[PARTS];
        for (size_t part = 0; part < PARTS; part++)
            any |= values[part] = load_coefficients(row, v * LANES + part * VECTOR_LANES, count);
        ((factor *)factors)[v] = factor_of(values, &known);
    }
    return is_nonzero(any);
}

static void open_row(F4_UNUSED const f4_field *field, uint64_t *words, const void *row,
                     size_t count, size_t lanes)
{
    for (size_t lane = 0; lane < lanes; lane += VECTOR_LANES)
        store_words(words + lane, load_coefficients(row, lane, count));
}

F4_INLINE void store_coefficients(coefficient *target, vector values)
{
    if (sizeof *target == sizeof(uint32_t))
        store_narrow((uint32_t *)target, values);
    else
        store_words(target, values);
}

static void close_row(const f4_field *field, void *row, const uint64_t *words, size_t count)
{
    const constants known = load_constants(field);
    coefficient *target = row;
    size_t lane = 0;
    for (; lane + VECTOR_LANES <= count; lane += VECTOR_LANES)
        store_coefficients(target + lane, canonical(load_words(words + lane), &known));
    if (lane < count) {
        coefficient rest[VECTOR_LANES];
        store_coefficients(rest, canonical(load_words(words + lane), &known));
        memcpy(target + lane, rest, (count - lane) * sizeof *rest);
    }
}

#endif
