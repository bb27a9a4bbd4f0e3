/* Single coefficients of any characteristic, for the code that builds polynomials term by term.
 * Both kinds are an fmpq; modulo a prime it is the integer in [0, p). */
#ifndef F4_POLY_SCALAR_H
#define F4_POLY_SCALAR_H

#include "kernel/value.h"

/* Refuses anything but 0 and the primes. */
const f4_prime *f4_checked_characteristic(f4_job *job, void *holder, uint64_t characteristic);

static inline void f4_scalar_set_word(fmpq *scalar, uint64_t value)
{
    fmpz_set_ui(fmpq_numref(scalar), value);
    fmpz_one(fmpq_denref(scalar));
}

static inline void f4_scalar_set_value(fmpq *scalar, const void *value, size_t width)
{
    f4_value_to_integer(fmpq_numref(scalar), value, width);
    fmpz_one(fmpq_denref(scalar));
}

/* Takes a rational into the field; returns false if its denominator vanishes there. */
bool f4_scalar_reduce(fmpq *scalar, const f4_prime *characteristic);

void f4_scalar_add(fmpq *total, const fmpq *addend, const f4_prime *characteristic);
void f4_scalar_multiply(fmpq *product, const fmpq *left, const fmpq *right,
                        const f4_prime *characteristic);
void f4_scalar_negate(fmpq *scalar, const f4_prime *characteristic);

/* The scalar must not be zero. */
void f4_scalar_invert(fmpq *scalar, const f4_prime *characteristic);

#endif
