/* One trace replayed on many systems, each of which may fail on its own. */
#ifndef F4_ROUTE_BATCH_H
#define F4_ROUTE_BATCH_H

#include "poly/pattern.h"
#include "trace/trace.h"

/* Threads call the functions at once, each for other systems. */
typedef struct f4_batch_replay {
    const f4_trace *trace;
    f4_certainty wanted;
    size_t count;
    /* For the systems that do not go several to a vector, or are NULL. */
    f4_basis *(*replay)(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                        f4_certainty wanted);
    const f4_basis *const *systems;
    f4_basis **bases;
    /* In place of those arrays. Delivering releases the basis, and is false for a mismatch. */
    const f4_basis *(*system)(f4_job *job, void *scope, const void *data, size_t index);
    bool (*deliver)(f4_job *job, const void *data, size_t index, f4_basis *basis);
    const void *data;
} f4_batch_replay;

/* What is kept goes to `owner`. Returns the message of the first replay that failed, or "". */
const char *f4_replay_all(f4_job *job, void *owner, f4_status *statuses,
                          const f4_batch_replay *batch);

/* The same on arrays. A system has a coefficient for each monomial of `inputs`, whose polynomials
 * have no separate lead and whose field it takes. A result has one for each monomial of the pattern
 * `outputs`, leads included. They are under the orders that the trace begins and ends with. */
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

/* The given coefficients are for the nonzero terms of `system`, which may have any order. */
f4_flat_replay f4_flat_start(f4_job *job, void *owner, const f4_trace *trace,
                             const f4_basis *system, const f4_basis *pattern);

/* A system that does not follow the trace, or whose basis does not fit the pattern, gets
 * F4_MISMATCH and zeros. Returns as f4_replay_all. */
const char *f4_flat_run(f4_job *job, void *owner, const f4_flat_replay *self, void *results,
                        f4_status *statuses, const void *systems, size_t count,
                        f4_certainty wanted);

#endif
