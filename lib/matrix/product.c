/* Here the kernel's lanes run along the rows: a slice of each source is a factor, and the
 * multipliers take the place of the kernel's coefficients. */
#include "matrix/product.h"

#include "base/threads.h"

enum {
    SLICE = 128,
    LONG_VALUES_SLICE = 32,
    PACKED_SLICE = 4, /* lane units */
    SLICES_IN_CACHE = 24,
    WORTH_A_THREAD = 1 << 19,
    ROWS_AHEAD = 4
};

/* A product with so few targets is bound by reading the sources, and does that in a few long
 * streams. */
enum { FEW_TARGETS = 2, STREAMS = 4, STREAM_LENGTH = 1024 };

typedef struct shares {
    const f4_product *product;
    size_t origin; /* of the shares, at or before the first column */
    size_t columns_each;
} shares;

typedef struct workspace {
    uint64_t *words;
    char *factors;
    uint32_t *map;
    size_t depth;
} workspace;

static void subtract_slice(f4_job *job, const f4_product *product, const workspace *space,
                           size_t first_target, size_t targets, size_t column, size_t columns)
{
    const f4_field *field = product->field;
    const f4_kernel *kernel = field->kernel;
    const size_t bytes = f4_row_bytes(field, columns);
    const size_t offset = f4_row_bytes(field, column);
    const size_t lanes = f4_round_up(columns, kernel->lane_unit);
    const void *rows[F4_MAX_DEPTH];
    f4_update update = {.words = space->words,
                        .stride = lanes,
                        .lanes = lanes,
                        .map = space->map,
                        .length = targets,
                        .factors = space->factors,
                        .rows = rows};

    for (size_t i = 0; i < targets; i++)
        kernel->open(field, space->words + i * f4_column_words(field, lanes),
                     f4_at(field, product->targets[first_target + i], column), columns, lanes);
    for (size_t k = 0; k < product->source_count; k++) {
        for (size_t byte = 0; k + ROWS_AHEAD < product->source_count && byte < bytes; byte += 64)
            __builtin_prefetch((const char *)product->sources[k + ROWS_AHEAD] + offset + byte);
        if (kernel->load(field, space->factors + update.depth * f4_factor_bytes(field, lanes),
                         f4_at(field, product->sources[k], column), columns, lanes))
            rows[update.depth++] =
                f4_at(field, product->multipliers, k * product->target_count + first_target);
        if (update.depth == space->depth || (update.depth && k + 1 == product->source_count)) {
            kernel->update(field, &update);
            f4_count_multiplications(job, update.depth * targets * columns);
            update.depth = 0;
        }
    }
    for (size_t i = 0; i < targets; i++)
        kernel->close(field, f4_at(field, product->targets[first_target + i], column),
                      space->words + i * f4_column_words(field, lanes), columns);
}

static size_t column_unit(const f4_field *field)
{
    return F4_MAX((size_t)F4_MAX_LANE_UNIT, field->kernel->lane_unit);
}

/* With few rows, a longer slice still fits the first-level cache. */
static size_t slice_length(const f4_field *field, size_t rows, bool is_thin)
{
    const size_t stretch = F4_MAX(1, SLICES_IN_CACHE / rows);
    if (field->packed_bits)
        return PACKED_SLICE * field->kernel->lane_unit * stretch;
    return !f4_has_word_values(field) ? LONG_VALUES_SLICE
           : is_thin                  ? STREAM_LENGTH
                                      : SLICE * stretch;
}

static void subtract_columns(f4_job *job, void *owner, const f4_product *product, size_t begin,
                             size_t end)
{
    const f4_field *field = product->field;
    const bool is_thin = product->target_count <= FEW_TARGETS && f4_has_word_values(field);
    const size_t depth = F4_MIN(product->source_count, is_thin ? (size_t)STREAMS : F4_MAX_DEPTH);
    const size_t targets =
        f4_divide_up(product->target_count,
                     f4_divide_up(product->target_count, f4_most_targets_in_place(field)));
    const size_t slice = slice_length(field, targets + depth, is_thin);
    const size_t lanes = f4_round_up(f4_divide_up(end - begin, f4_divide_up(end - begin, slice)),
                                     column_unit(field));
    const size_t word_bytes = targets * f4_column_words(product->field, lanes) * sizeof(uint64_t);
    const size_t factor_bytes = depth * f4_factor_bytes(product->field, lanes);
    char *memory = f4_allocate_workspace(job, owner, 1,
                                         word_bytes + factor_bytes + targets * sizeof(uint32_t));
    const workspace space = {(uint64_t *)memory, memory + word_bytes,
                             (uint32_t *)(memory + word_bytes + factor_bytes), depth};
    for (uint32_t i = 0; i < targets; i++)
        space.map[i] = i;
    for (size_t first = 0; first < product->target_count; first += targets)
        for (size_t column = begin; column < end; column += lanes)
            subtract_slice(job, product, &space, first,
                           F4_MIN(targets, product->target_count - first), column,
                           F4_MIN(lanes, end - column));
}

static void subtract_share(f4_job *job, void *scope, void *data, size_t index)
{
    const shares *all = data;
    const size_t begin = all->origin + index * all->columns_each;
    subtract_columns(job, scope, all->product, F4_MAX(begin, all->product->begin),
                     F4_MIN(begin + all->columns_each, all->product->end));
}

void f4_subtract_product(f4_job *job, const f4_product *product)
{
    if (product->begin >= product->end || !product->target_count || !product->source_count)
        return;
    const f4_field *field = product->field;
    const size_t origin = product->begin - product->begin % f4_row_grain(field);
    const size_t columns = product->end - origin;
    const size_t work = f4_column_words(field, columns) * (product->target_count + 16) *
                        (product->source_count + 16);
    const size_t threads = F4_MIN(f4_thread_count(job), work / WORTH_A_THREAD + 1);
    shares all = {product, origin, f4_round_up(f4_divide_up(columns, threads), column_unit(field))};
    f4_parallel(job, f4_divide_up(columns, all.columns_each), subtract_share, &all);
}

void f4_subtract_weighted(f4_job *job, void *owner, f4_product product, void *const *weights,
                          const uint32_t *columns)
{
    const f4_field *field = product.field;
    const size_t count = product.target_count;
    const void **sources = F4_NEW(job, owner, const void *, product.source_count);
    void *multipliers = f4_row_new(job, sources, field, product.source_count * count);
    size_t used = 0;
    f4_column_reader reader = f4_read_columns(job, sources, field, weights, count);
    for (size_t k = 0; k < product.source_count; k++, f4_tick(job, 4 * count)) {
        sources[used] = product.sources[k];
        used += f4_read_column(&reader, f4_at(field, multipliers, used * count), columns[k]);
    }
    product.sources = sources;
    product.source_count = used;
    product.multipliers = multipliers;
    f4_subtract_product(job, &product);
    f4_release(sources);
}
