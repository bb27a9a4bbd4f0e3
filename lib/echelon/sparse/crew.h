/* Reduces a few rows at a time, on all threads, by the pivot rows that there are so far. */
#ifndef F4_ECHELON_SPARSE_CREW_H
#define F4_ECHELON_SPARSE_CREW_H

#include "echelon/sparse/accumulator.h"

typedef struct f4_crew f4_crew;

/* The crew lives as long as the accumulator, which counts its work. The rows last as long as
 * `keeper`. */
f4_crew *f4_crew_new(f4_job *job, void *keeper, f4_accumulator *main);

/* How many rows to hand over next: 1 until threads are worth it. Never more than this. */
enum { F4_MOST_CREW_ROWS = 256 };
size_t f4_crew_appetite(const f4_crew *crew);

/* Replaces the rows by lasting results, as of f4_accumulator_reduce, which the caller may change.
 */
void f4_crew_reduce(f4_crew *crew, f4_sparse_row *rows, size_t count, size_t work_limit);

#endif
