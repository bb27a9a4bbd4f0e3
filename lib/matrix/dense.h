/* The echelon form of dense rows that arrive in groups.
 *
 * A group is handled one column block at a time, from the left: the rows that find a pivot in a
 * block form a layer, and the others, now zero there, go on to the next block. A layer is in
 * reduced echelon form and is zero on the pivots of all earlier layers. Substituting back, once, at
 * the end makes the whole reduced. */
#ifndef F4_MATRIX_DENSE_H
#define F4_MATRIX_DENSE_H

#include "field/value.h"

typedef struct f4_layer {
    size_t first; /* row */
    size_t count;
    size_t begin; /* before this column the layer has only its pivots */
} f4_layer;

typedef struct f4_dense {
    const f4_field *field;
    size_t column_count;
    const uint32_t *block_ends; /* the last block, which runs to the end, is not listed */
    size_t block_count;

    size_t rank;
    void **rows;
    uint32_t *pivots; /* per row */
    f4_layer *layers;
    size_t layer_count;
    bool *is_pivot; /* per column */
    bool *marks;    /* the same, and all false between calls */
    size_t first_free;

    f4_arena arena;
    void **spare_rows;
    size_t spare_count;
} f4_dense;

f4_dense *f4_dense_new(f4_job *job, void *owner, const f4_field *field, size_t column_count);

/* Memory for a row, with any contents. It lasts as long as the echelon form. */
void *f4_dense_row(f4_job *job, f4_dense *dense);
void f4_dense_recycle(f4_job *job, f4_dense *dense, void *row);

/* Makes rows zero on the pivots of the layers from `first_layer` on. */
void f4_dense_reduce(f4_job *job, f4_dense *dense, void *const *rows, size_t count,
                     size_t first_layer);

/* Takes over rows from f4_dense_row that are zero on all pivots so far, and permutes the array.
 * Returns how many of them were dependent. */
size_t f4_dense_absorb(f4_job *job, f4_dense *dense, void **rows, size_t count);

/* The same for the pivots in columns [begin, end) only, before which the rows must be zero. The
 * rows that find none there stay the caller's, at the front of the array; returns how many they
 * are. */
size_t f4_dense_absorb_block(f4_job *job, f4_dense *dense, void **rows, size_t count, size_t begin,
                             size_t end);

/* Takes any rows [A | B], where A has `size` columns, and drops those that add no rank to A. */
void f4_dense_add_equations(f4_job *job, f4_dense *dense, void **rows, size_t count, size_t size);

/* Once A is invertible: the rows of A^-1 B, which last as long as the echelon form. */
const void **f4_dense_solve(f4_job *job, f4_dense *dense);

/* Makes every row zero on the pivots of all others. */
void f4_dense_substitute(f4_job *job, f4_dense *dense);

#endif
