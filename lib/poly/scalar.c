#include "poly/scalar.h"

#include <inttypes.h>

const f4_prime *f4_checked_characteristic(f4_job *job, void *holder, uint64_t characteristic)
{
    if (characteristic && !f4_is_prime(characteristic))
        f4_fail(job, F4_INVALID, "the characteristic %" PRIu64 " is not a prime", characteristic);
    return f4_word_prime(job, holder, characteristic);
}

static uint64_t word_of(const fmpq *scalar)
{
    return fmpz_get_ui(fmpq_numref(scalar));
}

bool f4_scalar_reduce(fmpq *scalar, const f4_prime *characteristic)
{
    if (!characteristic)
        return true;
    fmpz *numerator = fmpq_numref(scalar);
    fmpz *denominator = fmpq_denref(scalar);
    if (!fmpz_is_one(denominator)) {
        const bool is_invertible = fmpz_invmod(denominator, denominator, &characteristic->value);
        fmpz_mul(numerator, numerator, denominator);
        fmpz_one(denominator);
        if (!is_invertible)
            return false;
    }
    fmpz_mod(numerator, numerator, &characteristic->value);
    return true;
}

static bool has_word_size(const f4_prime *characteristic)
{
    return characteristic && !f4_is_wide(characteristic);
}

void f4_scalar_add(fmpq *total, const fmpq *addend, const f4_prime *characteristic)
{
    if (has_word_size(characteristic)) {
        f4_scalar_set_word(total, n_addmod(word_of(total), word_of(addend), characteristic->word));
    } else {
        fmpq_add(total, total, addend);
        f4_scalar_reduce(total, characteristic);
    }
}

void f4_scalar_multiply(fmpq *product, const fmpq *left, const fmpq *right,
                        const f4_prime *characteristic)
{
    if (has_word_size(characteristic)) {
        f4_scalar_set_word(
            product, (uint64_t)((f4_uint128)word_of(left) * word_of(right) % characteristic->word));
    } else {
        fmpq_mul(product, left, right);
        f4_scalar_reduce(product, characteristic);
    }
}

void f4_scalar_negate(fmpq *scalar, const f4_prime *characteristic)
{
    fmpq_neg(scalar, scalar);
    f4_scalar_reduce(scalar, characteristic);
}

void f4_scalar_invert(fmpq *scalar, const f4_prime *characteristic)
{
    fmpq_inv(scalar, scalar);
    f4_scalar_reduce(scalar, characteristic);
}
