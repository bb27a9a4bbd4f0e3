/* Bases over any field, with or without parameters. */
#ifndef F4_DISPATCH_DISPATCH_H
#define F4_DISPATCH_DISPATCH_H

#include "engine/strategy.h"

/* What the caller's options ask for. Below this layer, that is always an argument. */
static inline f4_certainty f4_wanted_certainty(const f4_job *job)
{
    return job->options.exact ? F4_PROVED : job->options.guard ? F4_PROBABLE : F4_UNCHECKED;
}

/* Refuses what cannot be done over the rationals. */
void f4_check_goal(f4_job *job, const f4_field *field, f4_goal goal);

/* `trace` may be NULL. Here and below, a system with conditions stands for its saturation. */
f4_basis *f4_find_basis(f4_job *job, void *owner, const f4_basis *system, f4_goal goal,
                        f4_trace **trace);

/* The reduced basis, as certain as the options ask. */
f4_basis *f4_find_reduced_basis(f4_job *job, void *owner, const f4_basis *system);

/* After a mismatch: passes it on, unless the options say to go on without the trace. */
void f4_fall_back(f4_job *job);

f4_basis *f4_find_basis_by_trace(f4_job *job, void *owner, const f4_trace *trace,
                                 const f4_basis *system, f4_certainty wanted);

/* As f4_replay_batch; the bases, which must start as NULL, go to `owner`. Returns the message of
 * the first that failed, or "". */
const char *f4_find_bases_by_trace(f4_job *job, void *owner, f4_basis **bases, f4_status *statuses,
                                   const f4_trace *trace, const f4_basis *const *systems,
                                   size_t count);

/* ---- elimination.c ---- */

/* The ring with so many new variables before its own, which the order eliminates. */
const f4_ring *f4_with_front_block(f4_job *job, void *owner, size_t count, const f4_ring *ring);

/* The reduced basis of a system in such a ring, intersected with the given one. */
f4_basis *f4_eliminate_front(f4_job *job, void *owner, const f4_basis *system, const f4_ring *ring);

/* The equations, and t f - 1 with a new variable t in front for each of the factors f. Eliminating
 * these gives the saturation. */
f4_basis *f4_with_inverses(f4_job *job, void *owner, const f4_basis *system,
                           const f4_basis *factors);

void f4_refuse_signs(f4_job *job, const f4_basis *system);

/* The system itself if it has no conditions, and otherwise the basis that it stands for. */
const f4_basis *f4_without_conditions(f4_job *job, void *owner, const f4_basis *system);

/* f4_find_basis and f4_find_basis_by_trace, for a system with conditions. At most one of the traces
 * is not NULL. */
f4_basis *f4_find_saturated_basis(f4_job *job, void *owner, const f4_basis *system, f4_goal goal,
                                  const f4_trace *known, f4_trace **learned);

#endif
