/* The sparse path: rows are reduced one at a time, visiting only the columns that they touch. */
#ifndef F4_ECHELON_SPARSE_ELIMINATION_H
#define F4_ECHELON_SPARSE_ELIMINATION_H

#include "echelon/plan/request.h"

/* Gives up, and returns NULL, if the work looks set to exceed a nonzero budget of multiplications.
 */
f4_reduction *f4_reduce_sparse(f4_job *job, void *owner, const f4_matrix *matrix,
                               const f4_request *request, double budget);

#endif
