#include "rational/primes.h"

#include "kernel/kernel.h"
#include "rational/moduli.h"

/* Words per coefficient from which a remainder tree replaces a division per prime. */
enum { WORTH_A_TREE = 256 };

/* Doubles fold a quarter as often at 48 bits as at 50. */
static unsigned best_bits(f4_cpu cpu)
{
    /* Only the kernel matters here, not that the number is prime. */
    f4_field field;
    f4_prepare_prime_field(&field, &(mp_limb_t){((uint64_t)1 << 48) - 1}, 1, cpu);
    const unsigned most = field.kernel->prime_bits;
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

size_t f4_confirmation_count(f4_cpu cpu)
{
    return best_bits(cpu) < 52 ? 3 : 2;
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
                          .used = f4_table_of_words(job, primes, 1),
                          .stock_size = words < WORTH_A_TREE ? 1 : words};
    return primes;
}

/* Whether the minimal polynomial of a number field divides t^p - t. Its factors are then linear,
 * and its replays the cheapest. */
static bool splits(f4_primes *self, uint64_t prime)
{
    nmod_poly_struct *minimal = f4_new_word_polynomials(self->job, self, 2, prime);
    nmod_poly_struct *power = minimal + 1;
    if (f4_reduce_minimal(minimal, self->system->ring->extension)) {
        nmod_poly_set_coeff_ui(power, 1, 1);
        nmod_poly_powmod_ui_binexp(power, power, prime, minimal);
    }
    const bool is_generator = power->length == 2 && power->coeffs[0] == 0 && power->coeffs[1] == 1;
    f4_release(minimal);
    return is_generator;
}

static uint64_t fresh_prime(f4_primes *self, bool confirms)
{
    f4_job *job = self->job;
    const unsigned bits = confirms ? best_bits(job->options.cpu) : self->bits;
    f4_random *source = confirms ? &job->random : &job->choices;
    /* At least one prime in degree! splits. */
    enum { LARGEST_DEGREE_TO_SPLIT = 4 };
    const f4_extension *extension = self->system->ring->extension;
    const bool seeks_split = !confirms && extension && extension->degree > 1 &&
                             extension->degree <= LARGEST_DEGREE_TO_SPLIT;
    for (const size_t known = self->used->count;;) {
        const bool is_given = !confirms && !f4_primes_are_random(self);
        const uint64_t prime =
            is_given ? job->options.primes[self->given++]
                     : (f4_random_word(source) | (uint64_t)1 << 63) >> (64 - bits) | 1;
        if ((is_given || (f4_is_prime(prime) && (!seeks_split || splits(self, prime)))) &&
            f4_table_insert(job, self->used, &prime) == known)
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
    const f4_field **fields = F4_NEW(job, images, const f4_field *, count);
    bool *is_unfit = F4_ZEROED(job, images, bool, count);
    mp_limb_t *residues = F4_NEW(job, images, mp_limb_t, 2 * count);
    for (size_t k = 0; k < count; k++) {
        fields[k] = f4_word_field(job, images, fresh_prime(self, confirms));
        images[k] =
            f4_basis_shell(job, images, system->ring, system->table, fields[k], system->count);
    }
    f4_combiner *tree =
        count > 1 ? f4_combiner_new(job, images, f4_moduli_new(job, images, fields, count)) : NULL;
    for (size_t i = 0; i < system->count; i++) {
        const f4_polynomial source = system->polynomials[i];
        for (size_t k = 0; k < count; k++) {
            images[k]->polynomials[i] = source;
            images[k]->polynomials[i].coefficients =
                f4_row_new(job, images[k], fields[k], source.length);
        }
        for (size_t j = 0; j < source.length; j++) {
            const fmpq *coefficient = (const fmpq *)source.coefficients + j;
            reduce_integer(tree, residues, fmpq_numref(coefficient), fields[0]->prime);
            reduce_integer(tree, residues + count, fmpq_denref(coefficient), fields[0]->prime);
            for (size_t k = 0; k < count; k++) {
                const mp_limb_t denominator = residues[count + k];
                if (!denominator || (!residues[k] && !fmpq_is_zero(coefficient)))
                    is_unfit[k] = true;
                else if (denominator != 1)
                    residues[k] = nmod_div(residues[k], denominator, fields[k]->modulus);
                f4_value_set_word(fields[k],
                                  f4_at(fields[k], images[k]->polynomials[i].coefficients, j),
                                  residues[k]);
            }
            f4_tick(job, 32 * count + f4_rational_bytes(coefficient));
        }
    }
    for (size_t k = 0; k < count; k++)
        if (!is_unfit[k])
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
