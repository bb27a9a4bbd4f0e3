/* The panel path: sources, or random combinations of them, are swept through the plan a panel at a
 * time, and what is left on the free columns is put in dense echelon form. */
#ifndef F4_ECHELON_PANEL_ELIMINATION_H
#define F4_ECHELON_PANEL_ELIMINATION_H

#include "echelon/plan/request.h"

f4_reduction *f4_reduce_by_panels(f4_job *job, void *owner, const f4_matrix *matrix,
                                  const f4_request *request);

#endif
