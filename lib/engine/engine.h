/* F4, F4B and F4T over a prime field, in the order of the system's ring. */
#ifndef F4_ENGINE_ENGINE_H
#define F4_ENGINE_ENGINE_H

#include "engine/strategy.h"

/* A run of F4, or of F4B if it `learns`, that goes a round at a time. The system, and what the
 * strategy points to, must outlive it. */
typedef struct f4_run f4_run;

f4_run *f4_run_new(f4_job *job, void *owner, const f4_basis *system, f4_strategy strategy,
                   bool learns);

/* Tries the next round, and returns false if there is none. A round whose preprocessing would take
 * more work than a nonzero allowance is put off. */
bool f4_run_advance(f4_run *run, uint64_t allowance);

/* What it has done, roughly in nanoseconds. This depends on neither the machine nor chance. */
uint64_t f4_run_work(const f4_run *run);

/* The minimal leads so far, and the degree of the latest round. */
f4_exponent_list f4_run_leads(const f4_run *run);
uint64_t f4_run_degree(const f4_run *run);

/* Frees the run. Both results go to `owner`; `trace` is NULL unless it learns. */
f4_basis *f4_run_finish(f4_run *run, void *owner, f4_trace **trace);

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
