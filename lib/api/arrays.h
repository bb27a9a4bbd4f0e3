/* Polynomials to and from flat arrays, whatever the type of the coefficients. */
#ifndef F4_API_ARRAYS_H
#define F4_API_ARRAYS_H

#include "poly/basis.h"

typedef struct f4_arrays {
    size_t count;
    const size_t *lengths;
    const uint32_t *exponents;
    const void *coefficients;
    /* Sets the scalar to a coefficient, as an integer or a fraction in lowest terms. */
    void (*get)(f4_job *job, fmpq *scalar, const void *coefficients, size_t term);
} f4_arrays;

f4_basis *f4_from_arrays(f4_job *job, void *owner, const f4_ring *ring, const f4_field *field,
                         const f4_arrays *arrays);

typedef void f4_put_coefficient(void *coefficients, size_t index, const f4_term *term);

/* Any of the arrays may be NULL. */
void f4_to_arrays(f4_job *job, size_t *lengths, uint32_t *exponents, void *coefficients,
                  f4_put_coefficient *put, const f4_basis *basis);

#endif
