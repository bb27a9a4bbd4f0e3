/* The solutions with coordinates in a prime field, in lexicographic sequence. */
#ifndef F4_SOLVE_RESIDUES_H
#define F4_SOLVE_RESIDUES_H

#include "solve/algebra.h"
#include "solve/solutions.h"

/* A parametrisation gives the multiplicities only modulo the prime. */
static inline bool f4_shows_multiplicities(f4_summary summary, const f4_prime *prime)
{
    return summary.degree - summary.distinct + 1 < prime->word;
}

void f4_residues_from_parametrization(f4_job *job, f4_solutions *solutions,
                                      const f4_basis *parametrization);

/* This needs no separating form. */
void f4_residues_by_splitting(f4_job *job, f4_solutions *solutions, f4_algebra algebra);

#endif
