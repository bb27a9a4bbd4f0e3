/* F4, F4B and F4T over a prime field, in the order of the system's ring. */
#ifndef F4_ENGINE_ENGINE_H
#define F4_ENGINE_ENGINE_H

#include "trace/trace.h"

/* F4, or F4B if `trace` is not NULL. Both results go to `owner`. */
f4_basis *f4_engine_compute(f4_job *job, void *owner, const f4_basis *system, f4_variant variant,
                            f4_trace **trace);

/* F4T. The system must have the trace's order. Fails with F4_MISMATCH. */
f4_basis *f4_engine_replay(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system);

/* Only the first faulty matrix of a replay has to be caught, so the risks do not add up. */
enum { F4_GUARD_ODDS = 65 };

static inline bool f4_needs_guard(const f4_job *job, const f4_trace *trace)
{
    return (job->options.guard || job->options.exact) && !trace->is_self_proving;
}

/* The result of a replay, but for its polynomials. */
f4_basis *f4_replayed_shell(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                            bool skipped_rows, bool used_chance);

#endif
