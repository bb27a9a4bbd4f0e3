/* The head of a matrix is all but its last column block: under grevlex, the top degree. Unless a
 * degree falls, the sources that are independent there span all the others. A small head therefore
 * names them cheaply, and the whole matrix is then reduced as in a replay. */
#ifndef F4_ECHELON_HEAD_H
#define F4_ECHELON_HEAD_H

#include "echelon/plan/request.h"

/* As f4_reduce_matrix, for a request of all sources, and always with a profile. Returns NULL if the
 * head is not small, or holds only a part of the rank. */
f4_reduction *f4_reduce_by_head(f4_job *job, void *owner, const f4_matrix *matrix,
                                const f4_request *request);

/* Whether that would have served, and spared some rows. The next matrix is usually alike. */
bool f4_suits_head(const f4_plan *plan, const f4_reduction *reduction);

#endif
