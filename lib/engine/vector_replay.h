/* F4T on many small systems at once, one to a vector lane. */
#ifndef F4_ENGINE_VECTOR_REPLAY_H
#define F4_ENGINE_VECTOR_REPLAY_H

#include "trace/trace.h"

/* Sets bases[i], under `owner`, for the systems that follow the trace in step with the others, and
 * leaves it alone for the rest: those that mismatch, those that are NULL or have an order or a
 * prime that does not suit, and all of them if the trace is too large to gain. */
void f4_replay_in_vectors(f4_job *job, void *owner, f4_basis **bases, const f4_trace *trace,
                          const f4_basis *const *systems, size_t count, f4_certainty wanted);

#endif
