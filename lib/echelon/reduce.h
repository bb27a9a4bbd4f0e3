/* The ways to reduce the sources of a matrix by its reducers and by each other. */
#ifndef F4_ECHELON_REDUCE_H
#define F4_ECHELON_REDUCE_H

#include "echelon/plan/request.h"

/* On the cheaper of the two paths. The result owns its rows, except that normal forms may borrow
 * the plan's free columns. */
f4_reduction *f4_reduce_matrix(f4_job *job, void *owner, const f4_matrix *matrix,
                               const f4_request *request);

/* As f4_reduce_matrix, for a request of all sources, and always with a profile. Returns NULL if the
 * head is not small, or lacks most of the rank. So it does if the sparse path finds rank beyond the
 * head, since that path finds a profile only by taking the sources in turn. */
f4_reduction *f4_reduce_by_head(f4_job *job, void *owner, const f4_matrix *matrix,
                                const f4_request *request);

/* Whether that would have served, and spared some rows. The next matrix is usually alike. */
bool f4_suits_head(const f4_plan *plan, const f4_reduction *reduction, bool is_learning);

f4_reduction *f4_reduce_by_panels(f4_job *job, void *owner, const f4_matrix *matrix,
                                  const f4_request *request);

/* Gives up, and returns NULL, if the work looks set to exceed a nonzero budget of multiplications.
 */
f4_reduction *f4_reduce_sparse(f4_job *job, void *owner, const f4_matrix *matrix,
                               const f4_request *request, double budget);

/* The paper's Reduction as in F4T: the requested sources only, and, as ConstructReductors has it,
 * no reducer beyond the last new lead. There is no guard. */
f4_reduction *f4_top_reduce(f4_job *job, void *owner, const f4_matrix *matrix,
                            const f4_request *request, size_t last_lead);

/* As in F4B: all sources, with their rank profile. The rows are those that a replay will find. */
f4_reduction *f4_top_reduce_all(f4_job *job, void *owner, const f4_matrix *matrix);

/* Each source's normal form, with fmpq values. `rows` holds fmpq too, `lengths[element]` of them.
 */
f4_reduction *f4_rational_normal_forms(f4_job *job, void *owner, const f4_plan *plan,
                                       const void *const *rows, const uint32_t *lengths,
                                       size_t element_count);

#endif
