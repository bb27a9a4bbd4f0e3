/* Bases in any characteristic, as the job's options ask for them. */
#ifndef F4_DISPATCH_DISPATCH_H
#define F4_DISPATCH_DISPATCH_H

#include "trace/trace.h"

/* `trace` may be NULL. */
f4_basis *f4_find_basis(f4_job *job, void *owner, const f4_basis *system, f4_variant variant,
                        f4_trace **trace);

/* As f4_keep_eliminated leaves the basis. */
f4_basis *f4_find_eliminated(f4_job *job, void *owner, const f4_basis *system, size_t count);

f4_basis *f4_find_basis_by_trace(f4_job *job, void *owner, const f4_trace *trace,
                                 const f4_basis *system);

/* As f4_replay_batch; the bases, which must start as NULL, go to `owner`. Returns the message of
 * the first that failed, or "". */
const char *f4_find_bases_by_trace(f4_job *job, void *owner, f4_basis **bases, f4_status *statuses,
                                   const f4_trace *trace, const f4_basis *const *systems,
                                   size_t count);

/* A Gröbner basis of the system's ideal: the system itself if it is a computed one. */
const f4_basis *f4_groebner_basis(f4_job *job, void *owner, const f4_basis *system);

#endif
