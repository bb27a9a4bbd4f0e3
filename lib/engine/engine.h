/* F4, F4B and F4T over a finite field, in the order of the system's ring. */
#ifndef F4_ENGINE_ENGINE_H
#define F4_ENGINE_ENGINE_H

#include "echelon/plan/request.h"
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

/* A whole run. */
f4_basis *f4_engine_basis(f4_job *job, void *owner, const f4_basis *system, f4_strategy strategy,
                          f4_trace **trace);

/* F4T. The system must have the trace's order. Fails with F4_MISMATCH. */
f4_basis *f4_engine_replay(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                           f4_certainty wanted);

/* What a replay asks of one matrix. Only the first faulty one has to be caught, so the risks do not
 * add up. */
static inline f4_request f4_replay_request(const f4_trace *trace, const f4_unpacked *record,
                                           f4_certainty wanted)
{
    return (f4_request){.chosen = record->profile,
                        .chosen_count = record->shape.row_count,
                        .certainty = trace->self_proof ? F4_UNCHECKED : wanted,
                        .odds = 65};
}

/* The result of a replay, but for its polynomials. */
f4_basis *f4_replayed_shell(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                            bool skipped_rows, bool used_chance);

/* Sets bases[i], under `owner`, for the systems that follow the trace in step with the others, and
 * leaves it alone for the rest: those that mismatch, those that are NULL or have an order or a
 * prime that does not suit, and all of them if the trace is too large to gain. */
void f4_replay_in_vectors(f4_job *job, void *owner, f4_basis **bases, const f4_trace *trace,
                          const f4_basis *const *systems, size_t count, f4_certainty wanted);

/* Fails with F4_MISMATCH unless the order and the counts of variables and polynomials are the
 * trace's. */
void f4_check_counts(f4_job *job, const f4_trace *trace, const f4_basis *system);

/* Writes the coefficient of the input's j-th learned monomial to place j of a row of zeros. Fails
 * with F4_MISMATCH on a term that was not learned. */
void f4_align_input(f4_job *job, void *owner, const f4_field *field, void *row,
                    const f4_trace *trace, const f4_basis *system, size_t input);

/* For messages: a monomial in the ring's names, cut short if it is long. */
const char *f4_describe_monomial(f4_job *job, void *owner, const f4_ring *ring,
                                 const f4_table *table, uint32_t monomial);

#endif
