/* Lowest terms against FLINT, and shared denominators from short moduli. */
#include "rational/moduli.h"
#include "support/harness.h"

static void random_integer(f4_job *job, fmpz *value, size_t words)
{
    fmpz_one(value);
    while (words--) {
        fmpz_mul_2exp(value, value, 64);
        fmpz_add_ui(value, value, f4_random_word(&job->random));
    }
}

/* Powers on both sides of what fits a word, of primes on both sides of what counts as small. */
static void add_factors(f4_job *job, fmpz *value, size_t most)
{
    static const uint64_t primes[] = {2, 3, 5, 7, 31, 127, 131, 4294967311};
    for (size_t i = 0; i < COUNT_OF(primes); i++)
        for (size_t k = between(&job->random, 0, 2) ? between(&job->random, 0, most) : 0; k; k--)
            fmpz_mul_ui(value, value, primes[i]);
}

JOB_TEST(runs_come_to_lowest_terms)
{
    enum { COUNT = 9 };
    static const size_t exponents[] = {1, 12, 90, 700};
    fmpq *run = f4_new_rationals(job, scope, (size_t)2 * COUNT);
    fmpz *denominator = f4_new_integers(job, scope, 1);
    for (size_t t = 0; t < trials(400); t++) {
        const size_t most = exponents[t % 31 ? t % 3 : 3];
        random_integer(job, denominator, t % 2);
        add_factors(job, denominator, most);
        for (size_t j = 0; j < COUNT; j++) {
            fmpq_zero(&run[j]);
            random_integer(job, fmpq_numref(&run[j]), j % 3);
            add_factors(job, fmpq_numref(&run[j]), most);
            fmpz_mul_si(fmpq_numref(&run[j]), fmpq_numref(&run[j]),
                        (slong)between(&job->random, 0, 6) - 3);
            fmpq_set_fmpz_frac(&run[COUNT + j], fmpq_numref(&run[j]), denominator);
        }
        f4_cancel(job, f4_denominator_new(job, scope, denominator), run, COUNT);
        for (size_t j = 0; j < COUNT; j++)
            assert_true(fmpq_equal(&run[j], &run[COUNT + j]));
    }
}

/* Numerators and denominator have 513 bits. `distinct` of the numerators differ. */
static bool finds_denominator(f4_job *job, void *scope, size_t modulus_words, size_t distinct)
{
    fmpz *values = f4_new_integers(job, scope, F4_LATTICE_SAMPLES + 4);
    fmpz *modulus = values + F4_LATTICE_SAMPLES;
    fmpz *denominator = modulus + 1;
    fmpz *inverse = modulus + 2;
    fmpz *found = modulus + 3;
    do {
        random_integer(job, modulus, modulus_words);
        random_integer(job, denominator, 8);
    } while (!fmpz_invmod(inverse, denominator, modulus));
    for (size_t k = 0; k < F4_LATTICE_SAMPLES; k++) {
        random_integer(job, &values[k], 8);
        fmpz_mul(&values[k], &values[k], inverse);
        fmpz_smod(&values[k], &values[k < distinct ? k : 0], modulus);
    }
    if (!f4_find_shared_denominator(found, values, modulus, 40))
        return false;
    assert_true(fmpz_divisible(denominator, found) && fmpz_bits(found) > 490);
    return true;
}

JOB_TEST(a_lattice_finds_only_true_denominators)
{
    for (size_t t = 0; t < trials(5); t++) {
        assert_true(finds_denominator(job, scope, 11, F4_LATTICE_SAMPLES));
        assert_false(finds_denominator(job, scope, 9, F4_LATTICE_SAMPLES));
        assert_false(finds_denominator(job, scope, 15, 1));
        assert_true(finds_denominator(job, scope, 18, 1));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(runs_come_to_lowest_terms),
                                       cmocka_unit_test(a_lattice_finds_only_true_denominators)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
