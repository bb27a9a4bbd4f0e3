/* Copies rows into the blocks that a shape lays out. */
#include "base/threads.h"
#include "echelon/plan/shape.h"

/* Only long rows are worth staggering. */
static size_t row_size(const f4_field *field, const f4_shape_batch *batch)
{
    enum { LONG_ROW = 1024 };
    const size_t size = f4_row_bytes(field, batch->length);
    return batch->row_count > 1 && size >= LONG_ROW ? f4_staggered_row_bytes(field, batch->length)
                                                    : size;
}

typedef struct filling {
    const f4_shape *shape;
    const f4_sparse_row *rows;
    const void **stored;
    const f4_field *field;
    size_t shares;
    uint32_t *misfits; /* per share */
} filling;

static bool fill_row(const filling *self, size_t index)
{
    const f4_shape_batch *batch = &self->shape->batches[self->shape->rows[index].batch];
    const size_t start = f4_shape_start(self->shape, index);
    void *row = f4_row_clear(self->field, (void *)self->stored[index], start);
    return f4_row_spread(self->field, f4_at(self->field, row, start), batch->columns + start,
                         batch->length - start, self->rows[index]);
}

static void fill_share(f4_job *job, F4_UNUSED void *scope, void *data, size_t share)
{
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
                       const f4_field *field, const f4_shape *shape, const f4_sparse_row *rows)
{
    enum { WORTH_A_THREAD = 1 << 19 };
    char **next = f4_allocate(
        job, owner, 1, shape->batch_count * sizeof *next + f4_thread_count(job) * sizeof(uint32_t));
    size_t bytes = 0;
    for (size_t b = 0; b < shape->batch_count; b++) {
        const size_t size = row_size(field, &shape->batches[b]);
        next[b] = blocks[b] = f4_allocate(job, owner, shape->batches[b].row_count, size);
        bytes += shape->batches[b].row_count * size;
    }
    for (size_t i = 0; i < shape->row_count; i++) {
        stored[i] = next[shape->rows[i].batch];
        next[shape->rows[i].batch] += row_size(field, &shape->batches[shape->rows[i].batch]);
    }
    filling work = {.shape = shape,
                    .rows = rows,
                    .stored = stored,
                    .field = field,
                    .shares = F4_MIN(f4_thread_count(job), bytes / WORTH_A_THREAD + 1),
                    .misfits = (uint32_t *)(next + shape->batch_count)};
    f4_parallel(job, work.shares, fill_share, &work);
    uint32_t misfit = F4_NONE;
    for (size_t share = 0; share < work.shares; share++)
        misfit = F4_MIN(misfit, work.misfits[share]);
    f4_release(next);
    return misfit;
}
