/* Polynomials in one variable over a finite field, held as integer ones whose coefficients name its
 * values. Reducing, the test for squares and the weights are for prime fields. */
#ifndef F4_POLY_UNIVARIATE_H
#define F4_POLY_UNIVARIATE_H

#include "field/scalar.h"

/* From a row of `count` coefficients, ascending, followed by a 1 if `is_monic`. */
void f4_univariate_set(fmpz_poly_struct *polynomial, const f4_field *field,
                       const void *coefficients, size_t count, bool is_monic);

static inline void f4_univariate_reduce(fmpz_poly_struct *polynomial, const f4_field *field)
{
    fmpz_poly_scalar_mod_fmpz(polynomial, polynomial, &field->characteristic);
}

/* The first `length` coefficients, the highest first, and then a zero. */
void *f4_descending_row(f4_job *job, void *owner, const f4_field *field,
                        const fmpz_poly_struct *polynomial, size_t length);

/* The distinct roots in the field. */
fmpz *f4_univariate_roots(f4_job *job, void *owner, const f4_field *field,
                          const fmpz_poly_struct *polynomial, size_t *count);

/* The largest power of T - root that divides the polynomial. */
void f4_local_factor(f4_job *job, void *owner, const f4_field *field, fmpz_poly_struct *factor,
                     const fmpz_poly_struct *polynomial, const fmpz *root);

bool f4_is_squarefree(f4_job *job, void *owner, const f4_field *field,
                      const fmpz_poly_struct *polynomial);

/* For a monic f = prod (T - t)^m(t), sets `part` to w = prod (T - t) and, unless it is NULL,
 * `weights` to the sum of m(t) w / (T - t). */
void f4_squarefree_part(f4_job *job, void *owner, const f4_field *field, fmpz_poly_struct *part,
                        fmpz_poly_struct *weights, const fmpz_poly_struct *polynomial);

/* Over a prime field: replaces the target by its product with the factor, modulo a third. */
void f4_multiply_modulo(f4_job *job, void *owner, const f4_field *field, fmpz_poly_struct *target,
                        const fmpz_poly_struct *factor, const fmpz_poly_struct *modulus);

/* frobenius.c: sets the result to T^p modulo a polynomial. */
void f4_long_frobenius(f4_job *job, void *owner, fmpz_mod_poly_struct *result,
                       const fmpz_mod_poly_struct *modulus, const fmpz_mod_ctx_struct *ring);

/* The roots, the local factor and the squarefree part over an extension, to which those turn by
 * themselves. */
fmpz *f4_extended_roots(f4_job *job, void *owner, const f4_field *field,
                        const fmpz_poly_struct *polynomial, size_t *count);
void f4_extended_local_factor(f4_job *job, void *owner, const f4_field *field,
                              fmpz_poly_struct *factor, const fmpz_poly_struct *polynomial,
                              const fmpz *root);
void f4_extended_squarefree_part(f4_job *job, void *owner, const f4_field *field,
                                 fmpz_poly_struct *part, const fmpz_poly_struct *polynomial);

#endif
