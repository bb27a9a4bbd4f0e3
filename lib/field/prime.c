/* Tests of primality. */
#include "field/field.h"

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

bool f4_is_prime_integer(const fmpz *number)
{
    enum { ROUNDS = 26 }; /* GMP counts Baillie-PSW as 24 of Miller-Rabin */
    if (fmpz_sgn(number) <= 0)
        return false;
    return fmpz_abs_fits_ui(number) ? f4_is_prime(fmpz_get_ui(number))
                                    : mpz_probab_prime_p(COEFF_TO_PTR(*number), ROUNDS) != 0;
}
