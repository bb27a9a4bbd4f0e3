/* Lowest terms. Small primes often make up most of a denominator, to powers that differ from term
 * to term, and are taken out one by one. Larger factors are seldom shared with a numerator. */
#include "rational/moduli.h"

#include "kernel/kernels.h"

enum { LARGEST_SMALL_PRIME = 127, MOST_FACTORS = 30, MOST_WORDS_PER_PRIME = 16 };

typedef struct small_factor {
    uint64_t prime;
    uint64_t prime_inverse; /* modulo 2^64 */
    uint64_t last_quotient; /* a word is a multiple if that times it is no larger */
    uint64_t power;         /* the largest that fits a word */
    uint64_t power_inverse;
    size_t power_exponent;
    size_t exponent; /* in the denominator */
} small_factor;

struct f4_denominator {
    fmpz *whole; /* then its rough part, and three spare numbers */
    size_t twos;
    small_factor factors[MOST_FACTORS];
    size_t count;
};

static void take_out(f4_denominator *self, uint64_t prime)
{
    fmpz *rough = self->whole + 1;
    small_factor factor = {.prime = prime, .power = 1, .last_quotient = UINT64_MAX / prime};
    for (; factor.power <= factor.last_quotient; factor.power *= prime)
        factor.power_exponent++;
    factor.prime_inverse = f4_inverse_modulo_word(prime);
    factor.power_inverse = f4_inverse_modulo_word(factor.power);
    factor.exponent = (size_t)fmpz_remove(rough + 1, rough, &(fmpz){(slong)prime});
    /* A word at a time would take quadratic time. */
    if (factor.exponent > MOST_WORDS_PER_PRIME * factor.power_exponent)
        return;
    fmpz_swap(rough, rough + 1);
    self->factors[self->count++] = factor;
}

f4_denominator *f4_denominator_new(f4_job *job, void *owner, const fmpz *value)
{
    f4_denominator *self = F4_NEW(job, owner, f4_denominator, 1);
    self->whole = f4_new_integers(job, self, 5);
    self->twos = fmpz_val2(value);
    self->count = 0;
    fmpz *rough = self->whole + 1;
    fmpz_set(self->whole, value);
    if (!COEFF_IS_MPZ(*value))
        return self;
    fmpz_tdiv_q_2exp(rough, value, self->twos);
    for (uint64_t prime = 3; prime <= LARGEST_SMALL_PRIME; prime += 2)
        if (f4_is_prime(prime) && fmpz_fdiv_ui(rough, prime) == 0)
            take_out(self, prime);
    f4_tick(job, 4 * f4_integer_work(value));
    return self;
}

/* Hensel's remainders, which are the number times a unit modulo each power. */
static void find_remainders(uint64_t *remainders, const small_factor *const *factors, size_t count,
                            const fmpz *value)
{
    const mp_limb_t word = (mp_limb_t)FLINT_ABS(*value);
    const mp_limb_t *limbs = COEFF_IS_MPZ(*value) ? mpz_limbs_read(COEFF_TO_PTR(*value)) : &word;
    memset(remainders, 0, count * sizeof *remainders);
    for (const mp_limb_t *limb = limbs, *end = limbs + fmpz_size(value); limb < end; limb++) {
        for (size_t i = 0; i < count; i++) {
            const uint64_t quotient = (*limb - remainders[i]) * factors[i]->power_inverse;
            remainders[i] = (uint64_t)((f4_uint128)quotient * factors[i]->power >> 64) +
                            (*limb < remainders[i]);
        }
    }
}

static void divide_both(fmpq *fraction, uint64_t divisor)
{
    if (divisor == 1)
        return;
    fmpz_divexact_ui(fmpq_numref(fraction), fmpq_numref(fraction), divisor);
    fmpz_divexact_ui(fmpq_denref(fraction), fmpq_denref(fraction), divisor);
}

static void cancel_small(const f4_denominator *self, fmpq *fraction)
{
    const size_t twos = F4_MIN(self->twos, fmpz_val2(fmpq_numref(fraction)));
    fmpz_tdiv_q_2exp(fmpq_numref(fraction), fmpq_numref(fraction), twos);
    fmpz_tdiv_q_2exp(fmpq_denref(fraction), fmpq_denref(fraction), twos);
    const small_factor *open[MOST_FACTORS];
    for (size_t i = 0; i < self->count; i++)
        open[i] = &self->factors[i];
    for (size_t count = self->count, round = 0; count; round++) {
        uint64_t remainders[MOST_FACTORS];
        find_remainders(remainders, open, count, fmpq_numref(fraction));
        const size_t searched = count;
        uint64_t divisor = 1;
        for (size_t i = count = 0; i < searched; i++) {
            const small_factor *factor = open[i];
            const size_t left = factor->exponent - round * factor->power_exponent;
            uint64_t power = 1;
            for (size_t most = F4_MIN(left, factor->power_exponent);
                 most && (remainders[i] *= factor->prime_inverse) <= factor->last_quotient; most--)
                power *= factor->prime;
            if (power == factor->power && left > factor->power_exponent)
                open[count++] = factor;
            if ((f4_uint128)divisor * power >> 64) {
                divide_both(fraction, divisor);
                divisor = 1;
            }
            divisor *= power;
        }
        divide_both(fraction, divisor);
    }
}

/* What a run of numerators shares with the rough part divides its greatest common divisor with
 * their product. So one large gcd serves the whole run. */
static const fmpz *find_shared(f4_job *job, const f4_denominator *self, const fmpq *run,
                               size_t count)
{
    const fmpz *rough = self->whole + 1;
    fmpz *shared = self->whole + 2;
    fmpz_one(shared);
    for (size_t j = 0; j < count && !fmpz_is_one(rough); j++) {
        if (fmpq_is_zero(&run[j]))
            continue;
        fmpz_mul(shared + 1, shared, fmpq_numref(&run[j]));
        fmpz_tdiv_qr(shared + 2, shared, shared + 1, rough);
        f4_tick(job, 2 * f4_integer_work(rough));
    }
    fmpz_gcd(shared, shared, rough);
    return shared;
}

void f4_cancel(f4_job *job, f4_denominator *denominator, fmpq *run, size_t count)
{
    const bool is_word = !COEFF_IS_MPZ(*denominator->whole);
    const fmpz *shared = is_word ? denominator->whole : find_shared(job, denominator, run, count);
    fmpz *divisor = denominator->whole + 3;
    for (fmpq *each = run; each < run + count; each++) {
        if (fmpq_is_zero(each))
            continue;
        if (fmpz_is_one(shared)) {
            fmpz_set(fmpq_denref(each), denominator->whole);
        } else {
            fmpz_gcd(divisor, fmpq_numref(each), shared);
            fmpz_divexact(fmpq_numref(each), fmpq_numref(each), divisor);
            fmpz_divexact(fmpq_denref(each), denominator->whole, divisor);
        }
        if (!is_word)
            cancel_small(denominator, each);
        f4_tick(job, 4 * f4_integer_work(denominator->whole) + 16 * f4_integer_work(shared));
    }
}
