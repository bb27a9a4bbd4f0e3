/* Copies rows into the blocks that a shape lays out. */
#include "base/threads.h"
#include "echelon/plan/shape.h"

F4_INLINE bool spread_row(void *target, const uint32_t *columns, size_t length, f4_row row,
                          const size_t width)
{
    if (row.length == length && memcmp(row.columns, columns, length * sizeof *columns) == 0) {
        memcpy(target, row.values, length * width);
        return true;
    }
    memset(target, 0, length * width);
    size_t place = 0;
    for (size_t j = 0; j < row.length; j++) {
        if (!f4_get_at(row.values, width, j))
            continue;
        while (place < length && columns[place] < row.columns[j])
            place++;
        if (place == length || columns[place] != row.columns[j])
            return false;
        f4_copy_at(target, place++, row.values, j, width);
    }
    return true;
}

/* An odd number of cache lines keeps a column of a block from filling one set of the cache. */
static size_t row_size(const f4_shape_batch *batch, size_t width)
{
    enum { LINE = 64, LONG_ROW = 1024 };
    const size_t size = batch->length * width;
    return batch->row_count > 1 && size >= LONG_ROW ? (f4_divide_up(size, LINE) | 1) * LINE : size;
}

typedef struct filling {
    const f4_shape *shape;
    const f4_row *rows;
    const void **stored;
    size_t width;
    size_t shares;
    uint32_t *misfits; /* per share */
} filling;

static bool fill_row(const filling *self, size_t index)
{
    const f4_shape_batch *batch = &self->shape->batches[self->shape->rows[index].batch];
    const size_t start = f4_shape_start(self->shape, index);
    const size_t length = batch->length - start;
    char *row =
        (char *)memset((void *)self->stored[index], 0, start * self->width) + start * self->width;
    return F4_BY_WIDTH(self->width, spread_row, row, batch->columns + start, length,
                       self->rows[index]);
}

static void fill_share(f4_job *job, void *scope, void *data, size_t share)
{
    (void)scope;
    const filling *self = data;
    const size_t count = self->shape->row_count;
    self->misfits[share] = F4_NONE;
    for (size_t i = count * share / self->shares; i < count * (share + 1) / self->shares; i++) {
        if (!fill_row(self, i))
            self->misfits[share] = F4_MIN(self->misfits[share], (uint32_t)i);
        f4_tick(job, (size_t)self->shape->batches[self->shape->rows[i].batch].length +
                         self->rows[i].length);
    }
}

uint32_t f4_shape_fill(f4_job *job, void *owner, void **blocks, const void **stored,
                       const f4_field *field, const f4_shape *shape, const f4_row *rows)
{
    enum { WORTH_A_THREAD = 1 << 19 };
    char **next = f4_allocate(
        job, owner, 1, shape->batch_count * sizeof *next + f4_thread_count(job) * sizeof(uint32_t));
    size_t bytes = 0;
    for (size_t b = 0; b < shape->batch_count; b++) {
        const size_t size = row_size(&shape->batches[b], field->width);
        next[b] = blocks[b] = f4_allocate(job, owner, shape->batches[b].row_count, size);
        bytes += shape->batches[b].row_count * size;
    }
    for (size_t i = 0; i < shape->row_count; i++) {
        stored[i] = next[shape->rows[i].batch];
        next[shape->rows[i].batch] += row_size(&shape->batches[shape->rows[i].batch], field->width);
    }
    filling work = {.shape = shape,
                    .rows = rows,
                    .stored = stored,
                    .width = field->width,
                    .shares = F4_MIN(f4_thread_count(job), bytes / WORTH_A_THREAD + 1),
                    .misfits = (uint32_t *)(next + shape->batch_count)};
    f4_parallel(job, work.shares, fill_share, &work);
    uint32_t misfit = F4_NONE;
    for (size_t share = 0; share < work.shares; share++)
        misfit = F4_MIN(misfit, work.misfits[share]);
    f4_release(next);
    return misfit;
}
