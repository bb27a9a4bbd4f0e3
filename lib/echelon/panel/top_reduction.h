/* The paper's Reduction. Block by block, the rows that have no lead yet are brought to normal form
 * by that block's reducers and then to echelon form on its columns. A row that finds its lead is
 * left as it is, so its tail stays unreduced. */
#ifndef F4_ECHELON_PANEL_TOP_REDUCTION_H
#define F4_ECHELON_PANEL_TOP_REDUCTION_H

#include "echelon/plan/request.h"

/* As in F4T: the requested sources only, and, as ConstructReductors has it, no reducer beyond the
 * last new lead. There is no guard. */
f4_reduction *f4_top_reduce(f4_job *job, void *owner, const f4_matrix *matrix,
                            const f4_request *request, size_t last_lead);

/* As in F4B: all sources, with their rank profile. The rows are those that a replay will find. */
f4_reduction *f4_top_reduce_all(f4_job *job, void *owner, const f4_matrix *matrix);

#endif
