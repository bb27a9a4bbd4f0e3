/* FLINT's polynomials in one variable over a prime field, as blocks own them. */
#ifndef F4_POLY_UNIVARIATE_H
#define F4_POLY_UNIVARIATE_H

#include "base/numbers.h"

#include <flint/nmod_poly.h>

/* Zero polynomials. `length` estimates what each will hold. */
nmod_poly_struct *f4_new_univariates(f4_job *job, void *owner, size_t count, uint64_t prime,
                                     size_t length);

/* From `count` coefficients of the field's width, ascending, followed by a 1 if `is_monic`. */
void f4_univariate_set(nmod_poly_struct *polynomial, const void *coefficients, size_t count,
                       bool is_monic);

/* The distinct roots in the field. */
uint64_t *f4_univariate_roots(f4_job *job, void *owner, const nmod_poly_struct *polynomial,
                              size_t *count);

/* For a monic f = prod (T - t)^m(t), sets `part` to w = prod (T - t) and, unless it is NULL,
 * `weights` to the sum of m(t) w / (T - t). */
void f4_squarefree_part(f4_job *job, void *owner, nmod_poly_struct *part, nmod_poly_struct *weights,
                        const nmod_poly_struct *polynomial);

#endif
