/* Reduces the next few sources on all threads, by the pivot rows that there are so far. Most
 * vanish, and the others are left with little to do. */
#ifndef F4_ECHELON_SPARSE_LOOKAHEAD_H
#define F4_ECHELON_SPARSE_LOOKAHEAD_H

#include "echelon/plan/request.h"
#include "echelon/sparse/accumulator.h"

typedef struct f4_lookahead {
    const f4_matrix *matrix;
    const f4_request *request;
    f4_accumulator *main;
    size_t threads;
    f4_accumulator **forks; /* per thread */
    f4_arena *arenas;
    f4_row *rows; /* for the requested sources from `first` to `end` */
    size_t first;
    size_t end;
} f4_lookahead;

f4_lookahead *f4_lookahead_new(f4_job *job, const f4_matrix *matrix, const f4_request *request,
                               f4_accumulator *main);

/* What remains of requested source `index`, which must not decrease from call to call. The work
 * counts as that of the main accumulator. */
f4_row f4_lookahead_row(f4_job *job, f4_lookahead *self, size_t index);

#endif
