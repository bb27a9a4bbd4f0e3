/* Single coefficients of any characteristic, for the code that builds polynomials term by term.
 * Both kinds are an fmpq; modulo a prime it is the integer in [0, p). */
#ifndef F4_POLY_SCALAR_H
#define F4_POLY_SCALAR_H

#include "base/numbers.h"

bool f4_is_prime(uint64_t number);

/* Refuses anything but 0 and the primes. */
void f4_check_characteristic(f4_job *job, uint64_t characteristic);

static inline void f4_scalar_set_word(fmpq *scalar, uint64_t value)
{
    fmpz_set_ui(fmpq_numref(scalar), value);
    fmpz_one(fmpq_denref(scalar));
}

/* Takes a rational into the field; returns false if its denominator vanishes there. */
bool f4_scalar_reduce(fmpq *scalar, uint64_t characteristic);

void f4_scalar_add(fmpq *total, const fmpq *addend, uint64_t characteristic);
void f4_scalar_multiply(fmpq *product, const fmpq *left, const fmpq *right,
                        uint64_t characteristic);
void f4_scalar_negate(fmpq *scalar, uint64_t characteristic);

/* The scalar must not be zero. */
void f4_scalar_invert(fmpq *scalar, uint64_t characteristic);

#endif
