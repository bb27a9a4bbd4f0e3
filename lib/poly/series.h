/* Sparse polynomials in one variable with integer coefficients. */
#ifndef F4_POLY_SERIES_H
#define F4_POLY_SERIES_H

#include "poly/builder.h"

/* A block. The degrees increase and no coefficient is zero. */
typedef struct f4_series {
    size_t count;
    uint64_t *degrees;
    fmpz *coefficients;
} f4_series;

/* The constant 0 or 1. */
f4_series *f4_series_new(f4_job *job, void *owner, bool is_one);

/* target += factor * z^shift * source; the two may be the same. */
void f4_series_add(f4_job *job, f4_series *target, const f4_series *source, const fmpz *factor,
                   uint64_t shift);

/* target *= 1 - z^degree */
void f4_series_cut(f4_job *job, f4_series *target, uint64_t degree);

/* target += left * right */
void f4_series_add_product(f4_job *job, f4_series *target, const f4_series *left,
                           const f4_series *right);

/* A builder of polynomials in z over the rationals, which is how the API hands out series. */
f4_builder f4_series_builder(f4_job *job, void *owner);
void f4_series_builder_term(f4_builder *builder, uint64_t degree, const fmpz *coefficient);

#endif
