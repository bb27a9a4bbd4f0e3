#include "field/scalar.h"

void f4_scalar_set_value(fmpq *scalar, const void *value, const f4_field *field)
{
    if (f4_is_finite(field)) {
        f4_value_to_integer(field, fmpq_numref(scalar), value);
        fmpz_one(fmpq_denref(scalar));
    } else {
        fmpq_set(scalar, value);
    }
}

static void *value_of(f4_value *value, const fmpq *scalar, const f4_field *field)
{
    f4_value_from_integer(field, value, fmpq_numref(scalar));
    return value;
}

void *f4_row_of_scalars(f4_job *job, void *owner, const f4_field *field, fmpq *scalars,
                        size_t count)
{
    if (f4_is_finite(field)) {
        void *row = f4_row_new(job, owner, field, count);
        for (size_t j = 0; j < count; j++)
            f4_value_from_integer(field, f4_at(field, row, j), fmpq_numref(&scalars[j]));
        return row;
    }
    fmpq *row = f4_new_rationals(job, owner, count);
    for (size_t j = 0; j < count; j++)
        fmpq_swap(&row[j], &scalars[j]);
    f4_freeze_rationals(job, row, count);
    return row;
}

const void *f4_row_over(f4_job *job, void *owner, const f4_field *field, size_t zeros,
                        const void *values, size_t count, const void *divisor)
{
    if (count && !zeros && f4_value_is_one(field, divisor))
        return values;
    if (f4_is_finite(field)) {
        void *row = f4_row_zeroed(job, owner, field, zeros + count);
        if (count)
            f4_divide_by(field, f4_row_copy(field, f4_at(field, row, zeros), values, count), count,
                         divisor);
        return row;
    }
    fmpq *row = f4_new_rationals(job, owner, zeros + count);
    for (size_t j = 0, bytes = 0; j < count; j++) {
        fmpq_div(&row[zeros + j], (const fmpq *)values + j, divisor);
        f4_account(job, row, bytes += f4_rational_bytes(&row[zeros + j]));
        f4_tick(job, 64 + 32 * f4_rational_bytes(&row[zeros + j]));
    }
    return row;
}

bool f4_scalar_reduce(fmpq *scalar, const f4_field *field)
{
    if (!f4_is_finite(field))
        return true;
    fmpz *numerator = fmpq_numref(scalar);
    fmpz *denominator = fmpq_denref(scalar);
    if (!fmpz_is_one(denominator)) {
        const bool is_invertible = fmpz_invmod(denominator, denominator, &field->characteristic);
        fmpz_mul(numerator, numerator, denominator);
        fmpz_one(denominator);
        if (!is_invertible)
            return false;
    }
    fmpz_mod(numerator, numerator, &field->characteristic);
    return true;
}

/* In a finite field: total + left * right, where a NULL total is zero. */
__attribute__((nonnull(1))) static void fuse(fmpq *result, const fmpq *total, const fmpq *left,
                                             const void *right, const f4_field *field)
{
    f4_value values[2];
    f4_value_fuse(field, values, total ? value_of(values, total, field) : NULL,
                  value_of(values + 1, left, field), right);
    f4_scalar_set_value(result, values, field);
}

void f4_scalar_add(fmpq *total, const fmpq *addend, const f4_field *field)
{
    if (f4_is_finite(field))
        fuse(total, total, addend, f4_one(field), field);
    else
        fmpq_add(total, total, addend);
}

void f4_scalar_multiply(fmpq *product, const fmpq *left, const fmpq *right, const f4_field *field)
{
    f4_value factor;
    if (f4_is_finite(field))
        fuse(product, NULL, left, value_of(&factor, right, field), field);
    else
        fmpq_mul(product, left, right);
}

void f4_scalar_negate(fmpq *scalar, const f4_field *field)
{
    f4_value value;
    if (f4_is_finite(field)) {
        f4_value_negate(field, &value, value_of(&value, scalar, field));
        f4_scalar_set_value(scalar, &value, field);
    } else {
        fmpq_neg(scalar, scalar);
    }
}

void f4_scalar_invert(fmpq *scalar, const f4_field *field)
{
    f4_value value;
    if (f4_is_finite(field)) {
        f4_value_invert(field, &value, value_of(&value, scalar, field));
        f4_scalar_set_value(scalar, &value, field);
    } else {
        fmpq_inv(scalar, scalar);
    }
}
