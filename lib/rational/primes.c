#include "rational/primes.h"

enum { CONFIRMING_BITS = 52 };

/* Doubles fold a quarter as often at 48 bits as at 50. */
static unsigned best_bits(f4_cpu cpu)
{
    /* Only the kernel matters here, not that the number is prime. */
    const unsigned most = f4_field_make(((uint64_t)1 << 48) - 1, cpu).kernel->prime_bits;
    return most == 50 ? 48 : F4_MIN(most, 63);
}

f4_primes *f4_primes_new(f4_job *job, void *owner, const f4_basis *system)
{
    f4_primes *primes = F4_NEW(job, owner, f4_primes, 1);
    *primes = (f4_primes){.job = job, .system = system, .bits = best_bits(job->options.cpu)};
    return primes;
}

static uint64_t next_prime(f4_primes *self, bool confirms)
{
    f4_job *job = self->job;
    if (!confirms && !f4_primes_are_random(self))
        return job->options.primes[self->given++];
    const unsigned bits = confirms ? F4_MAX(self->bits, (unsigned)CONFIRMING_BITS) : self->bits;
    f4_random *source = confirms ? &job->random : &job->choices;
    for (;;) {
        const uint64_t candidate = (f4_random_word(source) | (uint64_t)1 << 63) >> (64 - bits) | 1;
        if (f4_is_prime(candidate))
            return candidate;
    }
}

static bool was_used(const f4_primes *self, uint64_t prime)
{
    for (size_t i = 0; i < self->used_count; i++)
        if (self->used[i] == prime)
            return true;
    return false;
}

static bool reduce_polynomial(f4_job *job, f4_basis *image, const f4_field *field,
                              f4_polynomial source, size_t index)
{
    void *row = f4_allocate(job, image, source.length, field->width);
    for (size_t j = 0; j < source.length; j++) {
        const fmpq *coefficient = (const fmpq *)source.coefficients + j;
        const uint64_t numerator = fmpz_fdiv_ui(fmpq_numref(coefficient), field->prime);
        const uint64_t denominator = fmpz_fdiv_ui(fmpq_denref(coefficient), field->prime);
        if (!denominator || (!numerator && !fmpq_is_zero(coefficient)))
            return false;
        f4_set_at(row, field->width, j,
                  f4_multiply(field, numerator, f4_invert(field, denominator)));
        f4_tick(job, 32 + f4_rational_bytes(coefficient));
    }
    source.coefficients = row;
    image->polynomials[index] = source;
    return true;
}

f4_basis *f4_next_image(f4_primes *primes, void *owner, bool confirms)
{
    f4_job *job = primes->job;
    const f4_basis *system = primes->system;
    for (;;) {
        const uint64_t prime = next_prime(primes, confirms);
        if (was_used(primes, prime))
            continue;
        F4_PUSH(job, primes, primes->used, primes->used_count) = prime;
        const f4_field field = f4_field_make(prime, F4_CPU_PORTABLE);
        f4_basis *image =
            f4_basis_shell(job, owner, system->ring, system->table, prime, system->count);
        size_t done = 0;
        while (done < system->count &&
               reduce_polynomial(job, image, &field, system->polynomials[done], done))
            done++;
        if (done == system->count) {
            job->statistics[F4_STATISTIC_PRIMES]++;
            return image;
        }
        f4_release(image);
    }
}
