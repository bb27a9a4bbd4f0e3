/* The solutions with coordinates in a prime field, in lexicographic sequence. */
#ifndef F4_SOLVE_FIELD_POINTS_H
#define F4_SOLVE_FIELD_POINTS_H

#include "quotient/quotient.h"
#include "solve/solutions.h"

/* A parametrisation gives the multiplicities only modulo the prime. */
static inline bool f4_shows_multiplicities(f4_summary summary, const f4_field *field)
{
    return summary.degree - summary.distinct + 1 < field->prime;
}

void f4_field_points_from_parametrization(f4_job *job, f4_solutions *solutions,
                                          const f4_parametrization *parametrization);

/* This needs no separating form. */
void f4_field_points_by_splitting(f4_job *job, f4_solutions *solutions, f4_quotient *quotient,
                                  f4_certainty wanted);

#endif
