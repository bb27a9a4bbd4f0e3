/* A value of any field as an fmpq, for the code that builds polynomials term by term. In a finite
 * field it is the integer that names the value; see f4_value_to_integer. */
#ifndef F4_FIELD_SCALAR_H
#define F4_FIELD_SCALAR_H

#include "base/numbers.h"
#include "field/row.h"

static inline void f4_scalar_set_word(fmpq *scalar, uint64_t value)
{
    fmpz_set_ui(fmpq_numref(scalar), value);
    fmpz_one(fmpq_denref(scalar));
}

void f4_scalar_set_value(fmpq *scalar, const void *value, const f4_field *field);

/* A block that a handle may keep. It uses the scalars up. */
void *f4_row_of_scalars(f4_job *job, void *owner, const f4_field *field, fmpq *scalars,
                        size_t count);

/* A block with so many zeros, and then the values over the divisor. It may be the values' own row.
 */
const void *f4_row_over(f4_job *job, void *owner, const f4_field *field, size_t zeros,
                        const void *values, size_t count, const void *divisor);

/* Takes a rational into the field; returns false if its denominator vanishes there. */
bool f4_scalar_reduce(fmpq *scalar, const f4_field *field);

void f4_scalar_add(fmpq *total, const fmpq *addend, const f4_field *field);
void f4_scalar_multiply(fmpq *product, const fmpq *left, const fmpq *right, const f4_field *field);
void f4_scalar_negate(fmpq *scalar, const f4_field *field);

/* The scalar must not be zero. */
void f4_scalar_invert(fmpq *scalar, const f4_field *field);

#endif
