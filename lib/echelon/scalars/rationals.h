/* Runs a plan exactly over the rationals, a row at a time. */
#ifndef F4_ECHELON_SCALARS_RATIONALS_H
#define F4_ECHELON_SCALARS_RATIONALS_H

#include "echelon/plan/request.h"

/* Each source's normal form, with fmpq values. `rows` holds fmpq too, `lengths[element]` of them.
 */
f4_reduction *f4_rational_normal_forms(f4_job *job, void *owner, const f4_plan *plan,
                                       const void *const *rows, const uint32_t *lengths,
                                       size_t element_count);

#endif
