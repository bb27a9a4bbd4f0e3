/* One row under reduction, spread over all columns, with marks on the columns that it touches.
 */
#ifndef F4_ECHELON_SPARSE_ACCUMULATOR_H
#define F4_ECHELON_SPARSE_ACCUMULATOR_H

#include "echelon/plan/plan.h"
#include "field/sums.h"

typedef struct f4_accumulator {
    f4_job *job;
    const f4_field *field;
    size_t column_count;
    f4_sums sums;
    size_t first_run; /* bounds on the marked runs */
    size_t last_run;

    f4_sparse_row *pivot_rows; /* they may begin with zeros before their lead */
    size_t pivot_count;
    uint32_t *pivot_of; /* per column: its row's place in pivot_rows plus one, or 0 */

    uint32_t *columns; /* of the latest result */
    void *values;
    size_t work; /* so far, in multiplications or their equivalent */
} f4_accumulator;

/* Starts empty, with the plan's reducers as its pivot rows. */
f4_accumulator *f4_accumulator_new(f4_job *job, void *owner, const f4_matrix *matrix);

/* An empty one for another thread, which sees the pivot rows of the other. */
f4_accumulator *f4_accumulator_fork(f4_job *job, void *owner, const f4_accumulator *other);

/* The row's memory must last. */
void f4_accumulator_add_pivot(f4_accumulator *accumulator, f4_sparse_row row);

void f4_accumulator_add(f4_accumulator *accumulator, f4_sparse_row row, const void *factor);

/* Reduces by the pivot rows, and empties the accumulator. The result
 * has no lead and no zeros, and lasts until the next call. It is meaningless if `work` has passed
 * `work_limit`. */
f4_sparse_row f4_accumulator_reduce(f4_accumulator *accumulator, size_t work_limit);

/* ---- parallel_reduction.c ----
 * Reduces a few rows at a time, on all threads, by the pivot rows that there are so far. */

typedef struct f4_parallel_reduction f4_parallel_reduction;

/* It lives as long as the accumulator, which counts its work. The rows last as long as `keeper`. */
f4_parallel_reduction *f4_parallel_reduction_new(f4_job *job, void *keeper, f4_accumulator *main);

/* How many rows to hand over next: 1 until threads are worth it. Never more than this. */
enum { F4_MOST_ROWS_AT_ONCE = 256 };
size_t f4_rows_at_once(const f4_parallel_reduction *self);

/* Replaces the rows by lasting results of f4_accumulator_reduce, which the caller may change. */
void f4_reduce_in_parallel(f4_parallel_reduction *self, f4_sparse_row *rows, size_t count,
                           size_t work_limit);

#endif
