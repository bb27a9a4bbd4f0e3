/* The kernel of an extension of degree k, on that of its base.
 *
 * The coordinates of a value take k neighbouring lanes. A coefficient c_0 + c_1 t + ... times a
 * factor f is the sum of c_i times t^i f. So with k factors t^i f in place of each, and the
 * coordinates of a row as k rows, an update is the base's, k times as wide and k times as deep. */
#include "kernel/kernel.h"

enum { STRIP = 48 };

static f4_update widen(const f4_field *field, const f4_update *update)
{
    f4_update wide = *update;
    wide.stride *= field->degree;
    wide.lanes *= field->degree;
    return wide;
}

static void update(const f4_field *field, const f4_update *given)
{
    const f4_field *base = field->base;
    const size_t depth = given->depth * field->degree;
    uint64_t strips[F4_MAX_DEPTH][STRIP];
    const void *rows[F4_MAX_DEPTH];
    uint32_t places[STRIP];
    for (uint32_t j = 0; j < STRIP; j++)
        places[j] = j * (uint32_t)field->degree;

    f4_update part = widen(field, given);
    part.rows = rows;
    for (size_t first = 0; first < given->length; first += STRIP) {
        part.map = given->map + first;
        part.length = F4_MIN(given->length - first, (size_t)STRIP);
        for (size_t done = 0; done < depth; done += part.depth) {
            part.depth = F4_MIN(depth - done, (size_t)F4_MAX_DEPTH);
            part.factors = (const char *)given->factors + done * f4_factor_bytes(base, part.lanes);
            for (size_t k = 0; k < part.depth; k++) {
                const void *row = f4_at(field, given->rows[(done + k) / field->degree], first);
                f4_row_pick(base, strips[k], f4_at(base, row, (done + k) % field->degree), places,
                            part.length);
                rows[k] = strips[k];
            }
            base->kernel->update(base, &part);
        }
    }
}

/* Here the coordinates stay side by side, and each picks its own factor. */
static void update_transposed(const f4_field *field, const f4_update *given)
{
    uint32_t map[STRIP * F4_LARGEST_EXTENSION];
    const void *rows[F4_MAX_DEPTH];
    f4_update part = widen(field, given);
    part.map = map;
    part.rows = rows;
    for (size_t first = 0; first < given->length; first += STRIP) {
        part.length = F4_MIN(given->length - first, (size_t)STRIP) * field->degree;
        for (size_t j = 0; j < part.length; j++)
            map[j] = (uint32_t)(given->map[first + j / field->degree] * field->degree +
                                j % field->degree);
        for (size_t k = 0; k < given->depth; k++)
            rows[k] = f4_at(field, given->rows[k], first);
        field->base->kernel->update_transposed(field->base, &part);
    }
}

/* Makes the factors of one unit of lanes, from `lane` on, and overwrites their values. */
static bool load_unit(const f4_field *field, char *factors, size_t lanes, size_t lane, void *values,
                      size_t count)
{
    const f4_field *base = field->base;
    const size_t degree = field->degree;
    bool any = false;
    for (size_t i = 0; i < degree; i++) {
        for (size_t j = 0; any && j < count; j++)
            f4_value_times_generator(field, f4_at(field, values, j));
        any = base->kernel->load(base, factors + f4_factor_bytes(base, (i * lanes + lane) * degree),
                                 values, count * degree, field->kernel->lane_unit * degree);
    }
    return any;
}

static bool load(const f4_field *field, void *factors, const void *row, size_t count, size_t lanes)
{
    const size_t unit = field->kernel->lane_unit;
    f4_value values[F4_MAX_LANE_UNIT];
    bool any = false;
    for (size_t lane = 0; lane < lanes; lane += unit) {
        const size_t own = F4_MIN(count - F4_MIN(lane, count), unit);
        f4_row_copy(field, values, f4_at(field, row, F4_MIN(lane, count)), own);
        any |= load_unit(field, factors, lanes, lane, values, own);
    }
    return any;
}

static void open_row(const f4_field *field, uint64_t *words, const void *row, size_t count,
                     size_t lanes)
{
    field->base->kernel->open(field->base, words, row, count * field->degree,
                              lanes * field->degree);
}

static void close_row(const f4_field *field, void *row, const uint64_t *words, size_t count)
{
    field->base->kernel->close(field->base, row, words, count * field->degree);
}

static bool take(const f4_field *field, void *factors, uint64_t *words, size_t lanes)
{
    const size_t unit = field->kernel->lane_unit;
    f4_value values[F4_MAX_LANE_UNIT];
    bool any = false;
    for (size_t lane = 0; lane < lanes; lane += unit) {
        close_row(field, values, words + lane * field->degree, unit);
        any |= load_unit(field, factors, lanes, lane, values, unit);
    }
    memset(words, 0, lanes * field->degree * sizeof *words);
    return any;
}

static void put(const f4_field *field, uint64_t *words, size_t lane, const void *coefficient)
{
    f4_row_to_words(field->base, words + lane * field->degree, coefficient, field->degree);
}

void f4_prepare_extension(f4_job *job, f4_field *field)
{
    const f4_kernel *base = field->base->kernel;
    const f4_kernel kernel = {
        .name = base->name,
        .lane_unit = base->lane_unit,
        .best_lanes = f4_round_up(f4_divide_up(base->best_lanes, field->degree), base->lane_unit),
        .update = update,
        .update_transposed = update_transposed,
        .take = take,
        .load = load,
        .open = open_row,
        .close = close_row,
        .put = put};
    field->kind = F4_EXTENSION;
    field->kernel = F4_COPY(job, field, f4_kernel, &kernel, 1);
    field->width *= field->degree;
    field->word_length = field->degree;
    field->factor_size *= field->degree * field->degree;
}
