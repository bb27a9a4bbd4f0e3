#include "poly/scalar.h"

#include <inttypes.h>

/* For small arguments n_is_prime caches a table per thread and never frees it. The Baillie-PSW test
 * has no exception below 2^64. */
bool f4_is_prime(uint64_t number)
{
    if (number >> 24)
        return number % 2 && n_is_probabprime_BPSW(number);
    for (uint32_t divisor = 2; divisor * divisor <= number; divisor += 1 + divisor % 2)
        if ((uint32_t)number % divisor == 0)
            return false;
    return number > 1;
}

void f4_check_characteristic(f4_job *job, uint64_t characteristic)
{
    if (characteristic && !f4_is_prime(characteristic))
        f4_fail(job, F4_INVALID, "the characteristic %" PRIu64 " is not a prime", characteristic);
}

static uint64_t word_of(const fmpq *scalar)
{
    return fmpz_get_ui(fmpq_numref(scalar));
}

static uint64_t multiply(uint64_t left, uint64_t right, uint64_t prime)
{
    return (uint64_t)((f4_uint128)left * right % prime);
}

bool f4_scalar_reduce(fmpq *scalar, uint64_t characteristic)
{
    if (!characteristic)
        return true;
    uint64_t value = fmpz_fdiv_ui(fmpq_numref(scalar), characteristic);
    if (!fmpz_is_one(fmpq_denref(scalar))) {
        const uint64_t denominator = fmpz_fdiv_ui(fmpq_denref(scalar), characteristic);
        if (!denominator)
            return false;
        value = multiply(value, n_invmod(denominator, characteristic), characteristic);
    }
    f4_scalar_set_word(scalar, value);
    return true;
}

void f4_scalar_add(fmpq *total, const fmpq *addend, uint64_t characteristic)
{
    if (characteristic)
        f4_scalar_set_word(total, n_addmod(word_of(total), word_of(addend), characteristic));
    else
        fmpq_add(total, total, addend);
}

void f4_scalar_multiply(fmpq *product, const fmpq *left, const fmpq *right, uint64_t characteristic)
{
    if (characteristic)
        f4_scalar_set_word(product, multiply(word_of(left), word_of(right), characteristic));
    else
        fmpq_mul(product, left, right);
}

void f4_scalar_negate(fmpq *scalar, uint64_t characteristic)
{
    if (characteristic)
        f4_scalar_set_word(scalar, n_negmod(word_of(scalar), characteristic));
    else
        fmpq_neg(scalar, scalar);
}

void f4_scalar_invert(fmpq *scalar, uint64_t characteristic)
{
    if (characteristic)
        f4_scalar_set_word(scalar, n_invmod(word_of(scalar), characteristic));
    else
        fmpq_inv(scalar, scalar);
}
