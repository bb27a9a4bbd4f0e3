/* The real or complex solutions of a parametrisation over the rationals, in disjoint boxes. */
#ifndef F4_SOLVE_ISOLATION_H
#define F4_SOLVE_ISOLATION_H

#include "solve/integral.h"
#include "solve/solutions.h"

/* Sets the points: the real ones first, each kind in lexicographic order. Complex numbers are
 * compared by their real parts and, where the intervals of those overlap, by their imaginary parts.
 */
void f4_isolate_solutions(f4_job *job, f4_solutions *solutions, const f4_integral *integral);

#endif
