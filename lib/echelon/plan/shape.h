/* How the rows of an echelon form are stored: divided into batches, each a dense block over the
 * columns that its rows use. Rows share a batch only if that stores few zeros. */
#ifndef F4_ECHELON_PLAN_SHAPE_H
#define F4_ECHELON_PLAN_SHAPE_H

#include "echelon/plan/plan.h"

typedef struct f4_shape_batch {
    const uint32_t *columns; /* increasing */
    uint32_t length;
    uint32_t row_count;
} f4_shape_batch;

typedef struct f4_shape_row {
    uint32_t lead; /* column */
    uint32_t batch;
} f4_shape_row;

typedef struct f4_shape {
    f4_shape_batch *batches;
    size_t batch_count;
    f4_shape_row *rows;
    size_t row_count;
} f4_shape;

/* Depends on the places of the nonzero values and on the prime, but not on how rows are stored. The
 * rows come by increasing lead. */
f4_shape *f4_shape_of(f4_job *job, void *owner, const f4_field *field, const f4_sparse_row *rows,
                      size_t count, size_t column_count);

/* Where a row's tail begins in its batch. */
static inline size_t f4_shape_start(const f4_shape *shape, size_t row)
{
    const f4_shape_batch *batch = &shape->batches[shape->rows[row].batch];
    return f4_count_below(batch->columns, batch->length, (size_t)shape->rows[row].lead + 1);
}

/* Copies rows that have the shape's leads into one new block per batch, and points `stored` at each
 * row's copy. Returns the first row with a nonzero value outside its batch, or F4_NONE. */
uint32_t f4_shape_fill(f4_job *job, void *owner, void **blocks, const void **stored,
                       const f4_field *field, const f4_shape *shape, const f4_sparse_row *rows);

#endif
