#include "poly/fourier.h"

/* The power of a quadratic nonresidue has the full order. */
f4_fourier f4_fourier_start(f4_job *job, void *owner, size_t degree)
{
    f4_fourier self = {.length = (size_t)2 << f4_bit_length(degree - 1)};
    ulong prime;
    do
        prime = ((f4_random_word(&job->random) >> 2 | 1UL << 61) & -self.length) + 1;
    while (!f4_is_prime(prime));
    nmod_init(&self.field, prime);
    ulong root = 2;
    while (nmod_pow_ui(root, prime / 2, self.field) == 1)
        root++;
    root = nmod_pow_ui(root, prime / self.length, self.field);
    self.twiddles = F4_NEW(job, owner, ulong, self.length);
    for (ulong k = 0, power = 1; k < self.length; k += 2, power = nmod_mul(power, root, self.field))
        f4_set_pair(self.twiddles + k, power, prime);
    return self;
}

/* Stockham's transform, between the two halves of `words`, on numbers below twice the prime.
 * Returns the half with the result. */
static ulong *transform(f4_job *job, const f4_fourier *self, ulong *words)
{
    const ulong prime = self->field.n;
    const ulong *twiddles = self->twiddles;
    const size_t half = self->length / 2;
    ulong *from = words;
    for (size_t stride = 1; stride <= half; stride *= 2, f4_tick(job, half)) {
        ulong *into = from == words ? words + self->length : words;
        for (size_t k = 0; k < half; k++) {
            const size_t power = k & -stride;
            const ulong sum = from[k] + from[k + half];
            const ulong difference = from[k] + 2 * prime - from[k + half];
            into[k + power] = F4_MIN(sum, sum - 2 * prime);
            into[k + power + stride] = f4_times(difference, twiddles + 2 * power, prime);
        }
        from = into;
    }
    return from;
}

const ulong *f4_spectrum_of(f4_job *job, void *owner, const f4_fourier *self,
                            const ulong *coefficients, size_t count)
{
    ulong *words = F4_NEW(job, owner, ulong, 2 * self->length);
    _nmod_vec_set(words, coefficients, (slong)count);
    _nmod_vec_zero(words + count, (slong)(self->length - count));
    return transform(job, self, words);
}

const ulong *f4_operand_of(f4_job *job, void *owner, const f4_fourier *self, const ulong *words)
{
    const ulong scale = n_invmod(self->length, self->field.n);
    ulong *pairs = F4_NEW(job, owner, ulong, 2 * self->length);
    for (size_t k = 0; k < self->length; k++) {
        f4_set_pair(pairs + 2 * k,
                    nmod_mul(scale, F4_MIN(words[k], words[k] - self->field.n), self->field),
                    self->field.n);
    }
    return pairs;
}

const ulong *f4_convolve(f4_job *job, void *owner, const f4_fourier *self, const ulong *spectrum,
                         const ulong *operand, const ulong *other_spectrum,
                         const ulong *other_operand)
{
    const ulong prime = self->field.n;
    const size_t length = self->length;
    ulong *words = F4_NEW(job, owner, ulong, 2 * length);
    for (size_t k = 0; k < length; k++) {
        const ulong sum =
            f4_times(spectrum[k], operand + 2 * k, prime) +
            (other_spectrum ? f4_times(other_spectrum[k], other_operand + 2 * k, prime) : 0);
        /* The inverse transform is the transform at negated indices. */
        words[-k & (length - 1)] = F4_MIN(sum, sum - 2 * prime);
    }
    words = transform(job, self, words);
    for (size_t k = 0; k < length; k++)
        words[k] = F4_MIN(words[k], words[k] - prime);
    return words;
}
