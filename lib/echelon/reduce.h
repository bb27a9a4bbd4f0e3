/* Reduces the sources of a matrix by its reducers and by each other, on the cheaper path. */
#ifndef F4_ECHELON_REDUCE_H
#define F4_ECHELON_REDUCE_H

#include "echelon/plan/request.h"

/* The result owns its rows, except that normal forms may borrow the plan's free columns. */
f4_reduction *f4_reduce_matrix(f4_job *job, void *owner, const f4_matrix *matrix,
                               const f4_request *request);

#endif
