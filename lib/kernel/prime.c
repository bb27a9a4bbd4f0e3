#include "kernel/prime.h"

static const f4_prime *from_limbs(f4_job *job, void *holder, const mp_limb_t *limbs, size_t count)
{
    f4_prime *self = F4_NEW(job, holder, f4_prime, 1);
    *self = (f4_prime){.word = count > 1 ? F4_LARGE_CHARACTERISTIC : *limbs,
                       .width = count > 1 ? count * sizeof *limbs : f4_word_width(*limbs),
                       .limb_count = count};
    mpz_roinit_n(self->storage, memcpy(self->limbs, limbs, count * sizeof *limbs),
                 (mp_size_t)count);
    self->value = self->word <= COEFF_MAX ? (fmpz)self->word : (fmpz)PTR_TO_COEFF(self->storage);
    mpz_get_str(self->digits, 10, self->storage);
    f4_share(job, holder, self);
    return self;
}

const f4_prime *f4_word_prime(f4_job *job, void *holder, uint64_t word)
{
    return word ? from_limbs(job, holder, &(mp_limb_t){word}, 1) : NULL;
}

const f4_prime *f4_prime_new(f4_job *job, void *holder, const fmpz *value)
{
    if (fmpz_abs_fits_ui(value))
        return f4_word_prime(job, holder, fmpz_get_ui(value));
    return from_limbs(job, holder, mpz_limbs_read(COEFF_TO_PTR(*value)), fmpz_size(value));
}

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
