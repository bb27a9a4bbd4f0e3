/* Right and wrong candidates below the API, and numbers that make a job's primes unlucky. */
#ifndef F4_TESTS_CANDIDATES_H
#define F4_TESTS_CANDIDATES_H

#include "rational/primes.h"
#include "support/harness.h"
#include "text/text.h"

/* `ring` is the first two lines of a system. */
static inline f4_basis *parse(f4_job *job, void *owner, const char *ring, const char *polynomials,
                              const char *order)
{
    f4_buffer text = {job, owner, NULL, 0};
    f4_buffer_format(&text, "%s\n%s", ring, polynomials);
    return f4_read_text(job, owner, text.bytes, text.size, order, (f4_named_field){0});
}

static inline const char *spell(f4_job *job, void *owner, const f4_basis *basis)
{
    f4_buffer text = {job, owner, NULL, 0};
    for (size_t i = 0; i < basis->count; i++) {
        f4_buffer_append(&text, ",", i > 0);
        f4_put_polynomial(&text, basis, i);
    }
    f4_buffer_append(&text, "", 1);
    return text.bytes;
}

#define assert_row(row, condition)                                                                 \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("row %zu: %s", (size_t)(row), #condition);                                    \
    } while (0)

/* Whether the body fails with that status and a message that contains `cause` or, if that is NULL,
 * succeeds. */
static inline bool ends_with(f4_job *job, f4_status status, const char *cause, f4_body *body,
                             void *data)
{
    const f4_status actual = f4_try(job, body, data);
    if (cause ? actual == status && strstr(job->message, cause) : actual == F4_OK)
        return true;
    print_error("status %d \"%s\"\n", actual, job->message);
    return false;
}

/* N is the product of the primes that the job is given and of the first dozen that it will draw to
 * confirm a result. A and C have half its length, and A^2 - C = N. */
typedef struct trap {
    f4_random random;
    uint64_t *primes;
    size_t prime_count;
    fmpz *numbers;
} trap;

/* Takes the job back to where its primes are those of the trap. */
static inline void arm(f4_job *job, const trap *self)
{
    job->random = self->random;
    job->options.threads = 1;
    job->options.primes = self->primes;
    job->options.prime_count = self->prime_count;
}

static inline trap set_trap(f4_job *job, void *owner, size_t prime_count)
{
    const trap self = {f4_random_split(&job->random), F4_NEW(job, owner, uint64_t, prime_count),
                       prime_count, f4_new_integers(job, owner, 3)};
    fmpz *product = self.numbers;
    fmpz_one(product);
    for (size_t i = 0; i < prime_count; i++) {
        self.primes[i] = n_nextprime(i ? self.primes[i - 1] : (uint64_t)5 << 60, 0);
        fmpz_mul_ui(product, product, self.primes[i]);
    }
    arm(job, &self);
    f4_primes *primes = f4_primes_new(job, owner, parse(job, owner, "x\n0", "x", NULL));
    for (size_t i = 0; i < 12; i++)
        fmpz_mul_ui(product, product, f4_next_image(primes, owner, true)->field->prime);
    fmpz_sqrtrem(self.numbers + 1, self.numbers + 2, product);
    fmpz_neg(self.numbers + 2, self.numbers + 2);
    arm(job, &self);
    return self;
}

/* The text with the trap's numbers in place of their letters. */
static inline const char *bait(f4_job *job, void *owner, const trap *self, const char *text)
{
    static const char letters[] = "NAC";
    f4_buffer result = {job, owner, NULL, 0};
    char *digits = F4_NEW(job, owner, char, fmpz_sizeinbase(self->numbers, 10) + 2);
    for (; *text; text++) {
        const char *letter = strchr(letters, *text);
        if (letter)
            f4_buffer_format(&result, "(%s)",
                             fmpz_get_str(digits, 10, self->numbers + (letter - letters)));
        else
            f4_buffer_format(&result, "%c", *text);
    }
    return result.bytes;
}

#endif
