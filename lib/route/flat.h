/* One trace replayed on many arrays of coefficients. */
#ifndef F4_ROUTE_FLAT_H
#define F4_ROUTE_FLAT_H

#include "poly/pattern.h"
#include "trace/trace.h"

/* A system has a coefficient for each monomial of `inputs`, whose polynomials have no separate lead
 * and whose field it takes. A result has one for each monomial of the pattern `outputs`,
 * leads included. They are under the orders that the trace begins and ends with. */
typedef struct f4_flat_replay {
    const f4_trace *trace;
    const f4_basis *inputs;
    const f4_basis *outputs;
    const uint32_t *places; /* per monomial of `inputs`, where its coefficient is given */
    size_t input_size;      /* coefficients */
    size_t output_size;
    f4_aligner usual; /* for the table that most results have */
    bool has_words;   /* the arrays are not rows, but as f4_row_from_words takes them */
} f4_flat_replay;

/* Takes the given coefficients to be for the nonzero terms of `system`, which may have any order.
 */
f4_flat_replay f4_flat_start(f4_job *job, void *owner, const f4_trace *trace,
                             const f4_basis *system, const f4_basis *pattern);

/* A system that does not follow the trace, or whose basis does not fit the pattern, gets
 * F4_MISMATCH and zeros. */
void f4_flat_run(f4_job *job, void *owner, const f4_flat_replay *self, void *results,
                 f4_status *statuses, const void *systems, size_t count, f4_certainty wanted);

#endif
