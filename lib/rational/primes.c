#include "rational/primes.h"

#include "rational/moduli.h"

enum { WORTH_A_TREE = 256 };

/* Doubles fold a quarter as often at 48 bits as at 50. */
static unsigned best_bits(f4_cpu cpu)
{
    /* Only the kernel matters here, not that the number is prime. */
    const unsigned most = f4_field_make(((uint64_t)1 << 48) - 1, cpu).kernel->prime_bits;
    return most == 50 ? 48 : F4_MIN(most, 63);
}

/* Only IFMA multiplies long primes about as fast, bit for bit, as short ones. Elsewhere they pay
 * while the rest of a replay outweighs its products. */
unsigned f4_replay_bits(f4_cpu cpu, uint64_t multiplications)
{
    enum { IFMA_BITS = 52, SHORT_BITS = 30, HEAVY = 1 << 24 };
    const unsigned bits = best_bits(cpu);
    return bits != IFMA_BITS && multiplications > HEAVY ? SHORT_BITS : bits;
}

size_t f4_confirmation_count(const f4_primes *primes)
{
    return primes->confirming_bits < 52 ? 3 : 2;
}

f4_primes *f4_primes_new(f4_job *job, void *owner, const f4_basis *system)
{
    f4_primes *primes = F4_NEW(job, owner, f4_primes, 1);
    size_t bytes = 0;
    size_t terms = 1;
    for (const f4_polynomial *each = system->polynomials;
         each < system->polynomials + system->count; each++)
        for (size_t j = 0; j < each->length; j++, terms++)
            bytes += f4_rational_bytes((const fmpq *)each->coefficients + j);
    const size_t words = bytes / sizeof(uint64_t) / terms;
    *primes = (f4_primes){.job = job,
                          .system = system,
                          .bits = best_bits(job->options.cpu),
                          .confirming_bits = best_bits(job->options.cpu),
                          .used = f4_table_of_words(job, primes, 1),
                          .stock_size = words < WORTH_A_TREE ? 1 : words};
    return primes;
}

static uint64_t next_prime(f4_primes *self, bool confirms)
{
    f4_job *job = self->job;
    if (!confirms && !f4_primes_are_random(self))
        return job->options.primes[self->given++];
    const unsigned bits = confirms ? self->confirming_bits : self->bits;
    f4_random *source = confirms ? &job->random : &job->choices;
    for (;;) {
        const uint64_t candidate = (f4_random_word(source) | (uint64_t)1 << 63) >> (64 - bits) | 1;
        if (f4_is_prime(candidate))
            return candidate;
    }
}

static uint64_t fresh_prime(f4_primes *self, bool confirms)
{
    for (;;) {
        const uint64_t prime = next_prime(self, confirms);
        const size_t known = self->used->count;
        if (f4_table_insert(self->job, self->used, &prime) == known)
            return prime;
    }
}

/* `tree` is NULL for one prime. */
static void reduce_integer(f4_combiner *tree, mp_limb_t *residues, const fmpz *value,
                           uint64_t prime)
{
    if (tree)
        fmpz_multi_mod_ui(residues, value, tree->moduli->comb, tree->temporaries);
    else
        *residues = fmpz_fdiv_ui(value, prime);
}

/* Adds to the stock the images at those of `count` fresh primes that suit. */
static void restock(f4_primes *self, size_t count, bool confirms)
{
    f4_job *job = self->job;
    const f4_basis *system = self->system;
    f4_basis **images = F4_NEW(job, self, f4_basis *, count);
    uint64_t *primes = F4_NEW(job, images, uint64_t, count);
    mp_limb_t *residues = F4_NEW(job, images, mp_limb_t, 2 * count);
    for (size_t k = 0; k < count; k++) {
        primes[k] = fresh_prime(self, confirms);
        images[k] = f4_basis_shell(job, images, system->ring, system->table,
                                   f4_word_prime(job, images, primes[k]), system->count);
    }
    f4_combiner *tree =
        count > 1 ? f4_combiner_new(job, images, f4_moduli_new(job, images, primes, count)) : NULL;
    for (size_t i = 0; i < system->count; i++) {
        const f4_polynomial source = system->polynomials[i];
        for (size_t k = 0; k < count; k++) {
            images[k]->polynomials[i] = source;
            images[k]->polynomials[i].coefficients =
                f4_allocate(job, images[k], source.length, f4_word_width(primes[k]));
        }
        for (size_t j = 0; j < source.length; j++) {
            const fmpq *coefficient = (const fmpq *)source.coefficients + j;
            reduce_integer(tree, residues, fmpq_numref(coefficient), *primes);
            reduce_integer(tree, residues + count, fmpq_denref(coefficient), *primes);
            for (size_t k = 0; k < count; k++) {
                const mp_limb_t denominator = residues[count + k];
                if (!denominator || (!residues[k] && !fmpq_is_zero(coefficient)))
                    images[k]->characteristic = NULL;
                else if (denominator != 1)
                    residues[k] =
                        (f4_uint128)residues[k] * n_invmod(denominator, primes[k]) % primes[k];
                f4_set_at((void *)images[k]->polynomials[i].coefficients, f4_word_width(primes[k]),
                          j, residues[k]);
            }
            f4_tick(job, 32 * count + f4_rational_bytes(coefficient));
        }
    }
    for (size_t k = 0; k < count; k++)
        if (images[k]->characteristic)
            F4_PUSH(job, self, self->stock, self->stock_count) = f4_adopt(self, images[k]);
    f4_release(images);
}

f4_basis *f4_next_image(f4_primes *primes, void *owner, bool confirms)
{
    const bool is_alone = confirms || !f4_primes_are_random(primes);
    for (const size_t passed = is_alone ? primes->stock_count : 0; primes->stock_count == passed;)
        restock(primes, is_alone ? 1 : F4_MIN(primes->stock_size, primes->used->count + 1),
                confirms);
    primes->job->statistics[F4_STATISTIC_PRIMES]++;
    return f4_adopt(owner, primes->stock[--primes->stock_count]);
}
