#include "matrix/dense.h"

#include "matrix/product.h"

f4_dense *f4_dense_new(f4_job *job, void *owner, const f4_field *field, size_t column_count)
{
    f4_dense *dense = F4_ZEROED(job, owner, f4_dense, 1);
    dense->field = field;
    dense->column_count = column_count;
    dense->is_pivot = F4_ZEROED(job, dense, bool, column_count + 1);
    dense->arena.owner = dense;
    return dense;
}

void *f4_dense_row(f4_job *job, f4_dense *dense)
{
    if (dense->spare_count)
        return dense->spare_rows[--dense->spare_count];
    return f4_arena_take(job, &dense->arena,
                         f4_staggered_row_bytes(dense->field, dense->column_count));
}

void f4_dense_recycle(f4_job *job, f4_dense *dense, void *row)
{
    F4_PUSH(job, dense, dense->spare_rows, dense->spare_count) = row;
}

static size_t first_useful_column(const f4_dense *dense, size_t first, size_t count)
{
    size_t begin = dense->column_count;
    for (size_t k = first; k < first + count; k++)
        begin = F4_MIN(begin, dense->pivots[k]);
    return F4_MAX(begin, dense->first_free);
}

/* Zeroes those of the columns that lie before `end`. Many of them form few runs. */
static void clear_columns(f4_job *job, f4_dense *dense, void *const *rows, size_t row_count,
                          const uint32_t *columns, size_t count, size_t end)
{
    if (!dense->marks)
        dense->marks = F4_ZEROED(job, dense, bool, dense->column_count + 1);
    bool *marks = dense->marks;
    for (size_t k = 0; k < count; k++)
        marks[columns[k]] = columns[k] < end;
    for (size_t k = 0; k < count; k++) {
        const size_t first = columns[k];
        if (!marks[first] || (first && marks[first - 1]))
            continue;
        size_t after = first;
        while (marks[after])
            marks[after++] = false;
        for (size_t i = 0; i < row_count; i++)
            f4_row_clear(dense->field, f4_at(dense->field, rows[i], first), after - first);
    }
}

/* Clears, in the targets, the pivots of some rows that are reduced among themselves and have
 * nothing else before column `begin`. */
static void eliminate(f4_job *job, f4_dense *dense, void *const *targets, size_t target_count,
                      f4_layer by)
{
    if (!target_count || !by.count)
        return;
    const f4_field *field = dense->field;
    const uint32_t *pivots = dense->pivots + by.first;
    f4_subtract_weighted(job, dense,
                         (f4_product){.field = field,
                                      .targets = targets,
                                      .target_count = target_count,
                                      .sources = (const void *const *)dense->rows + by.first,
                                      .source_count = by.count,
                                      .begin = by.begin,
                                      .end = dense->column_count},
                         targets, pivots);
    clear_columns(job, dense, targets, target_count, pivots, by.count, by.begin);
}

static f4_layer rows_between(const f4_dense *dense, size_t first, size_t end)
{
    return (f4_layer){first, end - first, first_useful_column(dense, first, end - first)};
}

void f4_dense_reduce(f4_job *job, f4_dense *dense, void *const *rows, size_t count,
                     size_t first_layer)
{
    for (size_t l = first_layer; l < dense->layer_count; l++)
        eliminate(job, dense, rows, count, dense->layers[l]);
}

/* Takes the row over, and sets *row to NULL. */
static void add_pivot(f4_dense *dense, void **row, size_t pivot)
{
    dense->rows[dense->rank] = *row;
    dense->pivots[dense->rank++] = (uint32_t)pivot;
    *row = NULL;
    dense->is_pivot[pivot] = true;
    while (dense->is_pivot[dense->first_free])
        dense->first_free++;
}

/* Makes the row a pivot row if it is nonzero in [begin, end). */
static void try_pivot(f4_job *job, f4_dense *dense, void **row, size_t begin, size_t end)
{
    const f4_field *field = dense->field;
    const size_t pivot = f4_first_nonzero(field, *row, F4_MAX(begin, dense->first_free), end);
    f4_tick(job, end - begin);
    if (pivot >= end)
        return;
    const size_t length = dense->column_count - pivot;
    void *rest = f4_at(field, *row, pivot);
    f4_divide_by(field, rest, length, rest);
    f4_count_multiplications(job, length);
    add_pivot(dense, row, pivot);
}

/* Gauss-Jordan elimination on one block by halving, so that nearly all work is in large products.
 */
static void echelonise(f4_job *job, f4_dense *dense, void **rows, size_t count, size_t begin,
                       size_t end)
{
    if (count == 1) {
        try_pivot(job, dense, rows, begin, end);
        return;
    }
    const size_t half = count / 2;
    const size_t first = dense->rank;
    echelonise(job, dense, rows, half, begin, end);
    const size_t middle = dense->rank;
    eliminate(job, dense, rows + half, count - half, rows_between(dense, first, middle));
    echelonise(job, dense, rows + half, count - half, begin, end);
    eliminate(job, dense, dense->rows + first, middle - first,
              rows_between(dense, middle, dense->rank));
}

/* Replaces the rows by T times them, where T is what the trial rows hold after their first `span`
 * columns. */
static void transform(f4_job *job, f4_dense *trial, const f4_dense *dense, void *const *rows,
                      void *const *trial_rows, size_t count, size_t begin)
{
    const f4_field *field = dense->field;
    const size_t span = trial->column_count - count;
    void *multipliers = f4_row_new(job, trial, field, count * count);
    for (size_t k = 0; k < count; k++) {
        void *column = f4_at(field, multipliers, k * count);
        f4_row_of_column(field, column, trial_rows, count, span + k);
        f4_row_negate(field, column, column, count);
        f4_value_add(field, f4_at(field, column, k), f4_one(field));
    }
    f4_subtract_product(job, &(f4_product){.field = field,
                                           .targets = rows,
                                           .target_count = count,
                                           .sources = (const void *const *)rows,
                                           .multipliers = multipliers,
                                           .source_count = count,
                                           .begin = begin,
                                           .end = dense->column_count});
}

/* The pivots are usually among the first columns. Eliminating there alone, beside an identity
 * matrix, leaves one product for the long rows. Returns false, having changed nothing, if those
 * columns do not decide. */
static bool echelonise_by_window(f4_job *job, f4_dense *dense, void **rows, size_t count,
                                 size_t begin, size_t end)
{
    enum { FEWEST_ROWS = 8, SLACK = 16, SHORTEST_GAIN = 4 };
    const f4_field *field = dense->field;
    const size_t span = F4_MIN(end - begin, 2 * count + SLACK);
    if (count < FEWEST_ROWS || count > f4_most_targets_in_place(field) ||
        dense->column_count - begin < SHORTEST_GAIN * (span + count))
        return false;
    f4_dense *trial = f4_dense_new(job, dense, dense->field, span + count);
    void **trial_rows = F4_NEW(job, trial, void *, 2 * count);
    void **pending = trial_rows + count;
    for (size_t i = 0; i < count; i++) {
        void *row = pending[i] = trial_rows[i] = f4_dense_row(job, trial);
        f4_row_copy(field, row, f4_at(field, rows[i], begin), span);
        f4_row_clear(field, f4_at(field, row, span), count);
        f4_value_set_word(field, f4_at(field, row, span + i), 1);
    }
    F4_RESERVE(job, trial, trial->rows, count);
    F4_RESERVE(job, trial, trial->pivots, count);
    echelonise(job, trial, pending, count, 0, span);

    const bool decided = trial->rank == count || begin + span == end;
    if (decided && trial->rank) {
        transform(job, trial, dense, rows, trial_rows, count, begin);
        for (size_t i = 0, k = 0; i < count; i++)
            if (!pending[i])
                add_pivot(dense, &rows[i], begin + trial->pivots[k++]);
    }
    f4_release(trial);
    return decided;
}

size_t f4_dense_absorb_block(f4_job *job, f4_dense *dense, void **rows, size_t count, size_t begin,
                             size_t end)
{
    if (count == 0 || end <= F4_MAX(begin, dense->first_free))
        return count;
    const size_t first = dense->rank;
    F4_RESERVE(job, dense, dense->rows, first + count);
    F4_RESERVE(job, dense, dense->pivots, first + count);
    if (!echelonise_by_window(job, dense, rows, count, F4_MAX(begin, dense->first_free), end))
        echelonise(job, dense, rows, count, begin, end);
    if (dense->rank > first)
        F4_PUSH(job, dense, dense->layers, dense->layer_count) =
            rows_between(dense, first, dense->rank);
    size_t left = 0;
    for (size_t i = 0; i < count; i++)
        if (rows[i])
            rows[left++] = rows[i];
    return left;
}

size_t f4_dense_absorb(f4_job *job, f4_dense *dense, void **rows, size_t count)
{
    for (size_t b = 0, begin = 0; b <= dense->block_count; b++) {
        const size_t end = b < dense->block_count ? dense->block_ends[b] : dense->column_count;
        count = f4_dense_absorb_block(job, dense, rows, count, begin, end);
        begin = end;
    }
    for (size_t i = 0; i < count; i++)
        f4_dense_recycle(job, dense, rows[i]);
    return count;
}

static void substitute(f4_job *job, f4_dense *dense, const f4_layer *layers, size_t count)
{
    if (count < 2)
        return;
    const size_t half = count / 2;
    const size_t first = layers[0].first;
    const size_t middle = layers[half].first;
    const size_t end = layers[count - 1].first + layers[count - 1].count;
    substitute(job, dense, layers + half, count - half);
    eliminate(job, dense, dense->rows + first, middle - first, rows_between(dense, middle, end));
    substitute(job, dense, layers, half);
}

void f4_dense_substitute(f4_job *job, f4_dense *dense)
{
    substitute(job, dense, dense->layers, dense->layer_count);
}

void f4_dense_add_equations(f4_job *job, f4_dense *dense, void **rows, size_t count, size_t size)
{
    f4_dense_reduce(job, dense, rows, count, 0);
    for (size_t left = f4_dense_absorb_block(job, dense, rows, count, 0, size); left--;)
        f4_dense_recycle(job, dense, rows[left]);
}

const void **f4_dense_solve(f4_job *job, f4_dense *dense)
{
    f4_dense_substitute(job, dense);
    const void **solution = F4_NEW(job, dense, const void *, dense->rank);
    for (size_t k = 0; k < dense->rank; k++)
        solution[dense->pivots[k]] = f4_at(dense->field, dense->rows[k], dense->rank);
    return solution;
}
