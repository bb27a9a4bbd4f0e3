/* Tests of primality. */
#ifndef F4_FIELD_PRIME_H
#define F4_FIELD_PRIME_H

#include "base/flint.h"

bool f4_is_prime(uint64_t number);

/* Above 2^64 this is the Baillie-PSW test, to which no exception is known. */
bool f4_is_prime_integer(const fmpz *number);

#endif
