/* Lays a system out on the monomials of the one that a trace was learned on. */
#ifndef F4_ENGINE_ALIGN_H
#define F4_ENGINE_ALIGN_H

#include "trace/trace.h"

/* Fails with F4_MISMATCH unless the order and the counts of variables and polynomials are the
 * trace's. */
void f4_check_counts(f4_job *job, const f4_trace *trace, const f4_basis *system);

/* Writes the coefficient of the input's j-th learned monomial to place j of a row of zeros. Fails
 * with F4_MISMATCH on a term that was not learned. */
void f4_align_input(f4_job *job, void *owner, void *row, const f4_trace *trace,
                    const f4_basis *system, size_t input);

/* For messages: a monomial in the ring's names, cut short if it is long. */
const char *f4_describe_monomial(f4_job *job, void *owner, const f4_ring *ring,
                                 const f4_table *table, uint32_t monomial);

#endif
