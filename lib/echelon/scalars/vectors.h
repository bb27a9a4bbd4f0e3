/* Reduces the same small matrix for a bundle of computations at once. The shape of the result is
 * known, so all take the same steps, and one that would need other steps is only marked as having
 * strayed. */
#ifndef F4_ECHELON_SCALARS_VECTORS_H
#define F4_ECHELON_SCALARS_VECTORS_H

#include "echelon/plan/request.h"
#include "echelon/plan/shape.h"
#include "kernel/bundle.h"

typedef struct f4_vector_rows {
    f4_bundle_field field;
    f4_bundle **rows; /* per element */
    const uint32_t *identity;
    f4_bundle *sums;  /* zero between matrices */
    unsigned strayed; /* lanes, as bits */
} f4_vector_rows;

/* How many sums a matrix needs, with that many rows of the guard. */
static inline size_t f4_vector_room(const f4_plan *plan, size_t rank, size_t guard_rows)
{
    return 2 * plan->column_count + (rank + guard_rows) * plan->free_count;
}

/* Writes the new rows, as the shape lays them out, to the elements from `first_element` on. */
void f4_reduce_vectors(f4_job *job, void *owner, f4_vector_rows *vectors, const f4_plan *plan,
                       const uint32_t *profile, const f4_guard *guard, const f4_shape *shape,
                       size_t first_element);

#endif
