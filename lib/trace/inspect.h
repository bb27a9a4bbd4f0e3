/* Gamma, Sigma and Theta, as the paper defines them, from a trace's records. */
#ifndef F4_TRACE_INSPECT_H
#define F4_TRACE_INSPECT_H

#include "trace/trace.h"

/* The round must exist. */
f4_basis *f4_list_trace_part(f4_job *job, void *owner, const f4_trace *trace, size_t round,
                             f4_trace_part part);

#endif
