/* One trace replayed on many systems, each of which may fail on its own. */
#ifndef F4_ROUTE_BATCH_H
#define F4_ROUTE_BATCH_H

#include "poly/basis.h"
#include "trace/trace.h"

/* Threads call the functions at once, each for other systems. */
typedef struct f4_batch_replay {
    const f4_trace *trace;
    f4_certainty wanted;
    size_t count;
    /* May return NULL, which `replay` then gets. */
    const f4_basis *(*system)(f4_job *job, void *scope, const void *data, size_t index);
    /* For the systems that do not go several to a vector. */
    f4_basis *(*replay)(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                        f4_certainty wanted);
    /* May keep or release the basis. Returning false makes it a mismatch. */
    bool (*deliver)(f4_job *job, const void *data, size_t index, f4_basis *basis);
    const void *data;
} f4_batch_replay;

/* What is kept goes to `owner`. Returns the message of the first replay that failed, or "". */
const char *f4_replay_all(f4_job *job, void *owner, f4_status *statuses,
                          const f4_batch_replay *batch);

#endif
