/* Reduces a few rows at a time, on all threads, by the pivot rows that there are so far. */
#ifndef F4_ECHELON_SPARSE_PARALLEL_REDUCTION_H
#define F4_ECHELON_SPARSE_PARALLEL_REDUCTION_H

#include "echelon/sparse/accumulator.h"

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
