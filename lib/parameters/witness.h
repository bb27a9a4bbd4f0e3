/* The basis at a random point, against which a basis with parameters is checked.
 *
 * A polynomial such as a^p - a vanishes at every point of GF(p). So all replays there can follow a
 * trace, and agree with a candidate, that is wrong over the field of the parameters. At a point of
 * an extension with 2^96 elements, one of a degree below 2^32 vanishes with probability below
 * 2^-64. */
#ifndef F4_PARAMETERS_WITNESS_H
#define F4_PARAMETERS_WITNESS_H

#include "trace/trace.h"

typedef struct f4_witness f4_witness;

/* Replays the trace on the system, which is over a prime field; fails with F4_MISMATCH. If that is
 * to be F4_UNCHECKED, one point of the field itself serves, which only notices bad luck. */
f4_witness *f4_take_witness(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                            f4_certainty wanted);

/* The candidate is over the same field or the rationals, and has the terms of a reduced basis. */
bool f4_witness_agrees(f4_job *job, f4_witness *witness, const f4_basis *candidate);

#endif
