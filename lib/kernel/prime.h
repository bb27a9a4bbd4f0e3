/* The characteristic of a field: a prime, which is a shared block, or NULL for 0. */
#ifndef F4_KERNEL_PRIME_H
#define F4_KERNEL_PRIME_H

#include "base/numbers.h"

enum { F4_MOST_LIMBS = F4_MAX_PRIME_BITS / 64, F4_MOST_DIGITS = 310 };

typedef struct f4_prime {
    uint64_t word; /* the prime, or F4_LARGE_CHARACTERISTIC if it is wide: above 2^64 */
    size_t width;  /* of a coefficient, in bytes */
    size_t limb_count;
    mp_limb_t limbs[F4_MOST_LIMBS];
    fmpz value;
    mpz_t storage;
    char digits[F4_MOST_DIGITS + 2];
} f4_prime;

/* These trust that the number is a prime of at most F4_MAX_PRIME_BITS, or 0. */
const f4_prime *f4_prime_new(f4_job *job, void *holder, const fmpz *value);
const f4_prime *f4_word_prime(f4_job *job, void *holder, uint64_t word);

static inline uint64_t f4_prime_word(const f4_prime *prime)
{
    return prime ? prime->word : 0;
}

static inline const char *f4_prime_digits(const f4_prime *prime)
{
    return prime ? prime->digits : "0";
}

static inline bool f4_is_wide(const f4_prime *prime)
{
    return prime && prime->limb_count > 1;
}

static inline bool f4_same_prime(const f4_prime *first, const f4_prime *second)
{
    return first && second ? fmpz_equal(&first->value, &second->value) : first == second;
}

static inline size_t f4_word_width(uint64_t prime)
{
    return prime >> 31 ? sizeof(uint64_t) : sizeof(uint32_t);
}

/* In characteristic 0 a coefficient is an fmpq. */
static inline size_t f4_coefficient_width(const f4_prime *prime)
{
    return prime ? prime->width : sizeof(fmpq);
}

bool f4_is_prime(uint64_t number);

/* Above 2^64 this is the Baillie-PSW test, to which no exception is known. */
bool f4_is_prime_integer(const fmpz *number);

#endif
