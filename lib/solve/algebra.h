/* The quotient by an ideal over a prime field, and the ideals that lie above a zero-dimensional
 * one. */
#ifndef F4_SOLVE_ALGEBRA_H
#define F4_SOLVE_ALGEBRA_H

#include "poly/univariate.h"
#include "quotient/krylov.h"

typedef struct f4_algebra {
    const f4_basis *basis;    /* reduced */
    const f4_table *standard; /* NULL in positive dimension */
} f4_algebra;

f4_algebra f4_algebra_of(f4_job *job, void *owner, const f4_basis *basis);

static inline bool f4_has_finitely_many_points(f4_algebra algebra)
{
    return algebra.standard && algebra.standard->count;
}

/* The product of the factors. */
fmpz_poly_struct *f4_krylov_product(f4_job *job, void *owner, const f4_krylov *krylov,
                                    const f4_prime *prime);

fmpz_poly_struct *f4_minimal_polynomial(f4_job *job, void *owner, f4_algebra algebra,
                                        size_t variable);

/* Adds to the ideal a polynomial in one of its variables. */
f4_algebra f4_algebra_modulo(f4_job *job, void *owner, f4_algebra algebra, size_t variable,
                             const fmpz_poly_struct *polynomial);

/* The algebra itself if the ideal is radical. `distinct` is the number of points, or 0 if unknown.
 */
f4_algebra f4_radical(f4_job *job, void *owner, f4_algebra algebra, size_t distinct);

#endif
