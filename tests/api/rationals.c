/* Characteristic 0: lifting, unlucky primes, proofs, and images from elsewhere. */
#include <f4/gmp.h>

#include "base/flint.h"
#include "support/reference.h"
#include "support/systems.h"

API_TEST(random_systems_agree_with_the_reference)
{
    static const char *const orders[] = {"grevlex", "grlex", "lex"};
    static const uint64_t small_primes[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43};
    f4_random random = test_random();
    for (size_t t = 0; t < trials(400); t++) {
        const char *order = orders[t % 3];
        const bool exact = between(&random, 0, 1);
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, exact));
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, between(&random, 1, 3)));
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_CPU, between(&random, 0, F4_CPU_AVX512)));
        assert_ok(ctx, f4_ctx_set_primes(ctx, small_primes, t % 2 ? COUNT_OF(small_primes) : 0));
        recipe how = any_recipe(&random, 0, 0);
        how.degree = F4_MIN(how.degree, how.terms == 2 || how.variables < 3 ? 4 : 2);
        char *system = random_system(&random, how);
        f4_basis *basis = compute_basis(ctx, system, order);
        assert_int_equal(f4_basis_get(basis, F4_PROPERTY_CERTAINTY),
                         exact ? F4_PROVED : F4_PROBABLE);
        char *text = text_of(ctx, basis);
        reference_check_basis(system, text, order);
        f4_free(text);
        f4_basis_free(basis);
        free(system);
    }
}

static const uint64_t unlucky[] = {1073741827, 2147483647, 4503599627370449, 4611686018427388039,
                                   18446744073709551557U};

/* N is the product of the unlucky primes. */
static const char *const traps[][2] = {
    {"x/N+y,y^2-1", "x+N*y,y^2-1"},       /* a denominator */
    {"N*x^2+y,y^2-1", "y^2-1,x^2+y/N"},   /* a leading coefficient */
    {"x+y,x+(N+1)*y+y*z", "x+y,y*z+N*y"}, /* a tail term */
    {"x+y,x+(N+1)*y+z", "y+z/N,x-z/N"},   /* the staircase */
    {"x+y,x+(N+1)*y+1", "y+1/N,x-1/N"},   /* the unit ideal */
    {"x+y-1,x+y-1-N", "1"},               /* not the unit ideal */
    {"x^2-y,x*y-1,y^2-(N+1)*x", "1"},     /* a discarded row */
    {"x-(N+1)*y", "x-(N+1)*y"},           /* a coefficient that looks small */
};

static f4_basis *read_trap(f4_ctx *ctx, const char *body, const char *order)
{
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    fputs("x,y,z\n0\n", stream);
    for (; *body; body++) {
        for (size_t i = 0; *body == 'N' && i < COUNT_OF(unlucky); i++)
            fprintf(stream, "%c%llu", i ? '*' : '(', (unsigned long long)unlucky[i]);
        fputc(*body == 'N' ? ')' : *body, stream);
    }
    fclose(stream);
    return take_system(ctx, text, order);
}

API_TEST(unlucky_primes_anywhere_do_no_harm)
{
    enum { COUNT = COUNT_OF(unlucky) };
    for (size_t t = 0; t < COUNT_OF(traps) * (COUNT + 1) * 4; t++) {
        const size_t lucky_place = t / COUNT_OF(traps) % (COUNT + 1);
        uint64_t primes[COUNT];
        for (size_t i = 0; i < COUNT; i++)
            primes[i] = i == lucky_place ? 1000003 : unlucky[i];
        assert_ok(ctx, f4_ctx_set_primes(ctx, primes, COUNT));
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, t / COUNT_OF(traps) / (COUNT + 1) % 2));
        assert_ok(ctx,
                  f4_ctx_set(ctx, F4_OPTION_THREADS, 1 + t / COUNT_OF(traps) / (COUNT + 1) / 2));

        f4_basis *system = read_trap(ctx, traps[t % COUNT_OF(traps)][0], NULL);
        f4_basis *expected = read_trap(ctx, traps[t % COUNT_OF(traps)][1], NULL);
        f4_basis *basis;
        f4_trace *trace;
        assert_ok(ctx, f4_learn(ctx, &basis, &trace, system));
        assert_same(ctx, basis, expected);
        assert_ok(ctx, f4_replay(ctx, &basis, trace, system));
        assert_same(ctx, basis, expected);
        f4_trace_free(trace);
        f4_basis_free(expected);
        f4_basis_free(system);
    }
}

API_TEST(an_unlucky_trace_is_a_mismatch)
{
    for (size_t t = 2; t < 7; t++) {
        f4_basis *system = read_trap(ctx, traps[t][0], NULL);
        f4_basis *image;
        f4_basis *basis;
        f4_trace *trace;
        assert_ok(ctx, f4_basis_convert(ctx, &image, system, NULL, unlucky[0]));
        assert_ok(ctx, f4_learn(ctx, NULL, &trace, image));
        assert_refused(ctx, f4_replay(ctx, &basis, trace, system), F4_MISMATCH,
                       "mismatch in round");
        f4_trace_free(trace);
        f4_basis_free(image);
        f4_basis_free(system);
    }
}

API_TEST(proofs_cover_every_kind_of_system)
{
    static const char *const orders[] = {"grevlex", "lex", "elim:2"};
    for (size_t t = 0; t < 9; t++) {
        char *text = t / 3 == 0 ? katsura(5, 0) : cyclic(3 + t / 3, 0);
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, 0));
        f4_basis *probable = compute_basis(ctx, text, orders[t % 3]);
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, 1));
        f4_basis *proved = compute_basis(ctx, text, orders[t % 3]);
        assert_int_equal(f4_basis_get(proved, F4_PROPERTY_CERTAINTY), F4_PROVED);
        assert_same(ctx, proved, probable);
        f4_basis_free(probable);
        free(text);
    }
}

static f4_basis *image_of(f4_ctx *ctx, const f4_basis *system, uint64_t prime)
{
    f4_basis *reduced;
    f4_basis *image;
    assert_ok(ctx, f4_basis_convert(ctx, &reduced, system, NULL, prime));
    assert_ok(ctx, f4_compute(ctx, &image, reduced));
    f4_basis_free(reduced);
    return image;
}

/* Replaces an image by what is left of its text without the last `cut` bytes. */
static void cut_short(f4_ctx *ctx, f4_basis **image, size_t cut)
{
    char *text = text_of(ctx, *image);
    size_t size = strlen(text) - cut;
    while (!strchr("123456789", text[size - 1]))
        size--;
    f4_basis_free(*image);
    assert_ok(ctx, f4_basis_read(ctx, image, text, size, NULL, F4_SAME_CHARACTERISTIC));
    f4_free(text);
}

API_TEST(lifting_needs_enough_images_and_survives_bad_ones)
{
    enum { MOST = 60 };
    f4_random random = test_random();
    f4_basis *system = take_system(ctx, random_system(&random, dense_recipe(2, 3, 0)), NULL);
    f4_basis *expected;
    f4_basis *basis;
    f4_basis *images[MOST];
    const f4_basis *const *given = (const f4_basis *const *)images;
    assert_ok(ctx, f4_compute(ctx, &expected, system));
    for (uint64_t i = 0, prime = 1 << 30; i < MOST; i++)
        images[i] = image_of(ctx, system, prime = n_nextprime(prime, 0));

    size_t needed = 0;
    for (; f4_lift(ctx, &basis, NULL, given, needed) != F4_OK; needed++)
        assert_refused(ctx, f4_lift(ctx, &basis, NULL, given, needed), F4_NEEDS_PRIMES,
                       "more primes");
    assert_in_range(needed, 4, MOST - 12);
    assert_same(ctx, basis, expected);

    f4_basis_free(images[MOST - 1]);
    images[MOST - 1] = image_of(ctx, system, f4_basis_get(images[0], F4_PROPERTY_CHARACTERISTIC));
    cut_short(ctx, &images[1], 2);
    cut_short(ctx, &images[2], 40);
    cut_short(ctx, &images[3], 400);
    int used[MOST];
    assert_ok(ctx, f4_lift(ctx, &basis, used, given, MOST));
    for (size_t i = 0; i < MOST; i++)
        assert_int_equal(used[i], i == 0 || (i > 3 && i < MOST - 1));
    assert_int_equal(f4_ctx_statistic(ctx, F4_STATISTIC_PRIMES), MOST - 4);
    assert_same(ctx, basis, expected);
    for (size_t count = 0; count < MOST; count++)
        if (f4_lift(ctx, &basis, NULL, given, count) == F4_OK)
            assert_same(ctx, basis, expected);

    const f4_basis *const mixed[] = {images[0], expected};
    assert_refused(ctx, f4_lift(ctx, &basis, NULL, mixed, 2), F4_INVALID,
                   "image 2 has characteristic 0");
    for (size_t i = 0; i < MOST; i++)
        f4_basis_free(images[i]);
    f4_basis_free(expected);
    f4_basis_free(system);
}

/* Returns how many of the primes it took to lift x - c y, y^2 - 3; every answer must be right. */
static size_t lift_coefficient(f4_ctx *ctx, const char *coefficient, const uint64_t *primes,
                               size_t count)
{
    char text[200];
    snprintf(text, sizeof text, "x,y\n0\nx-(%s)*y,y^2-3", coefficient);
    f4_basis *expected = read_system(ctx, text, NULL);
    f4_basis *images[16];
    f4_basis *basis = NULL;
    size_t used = 0;
    for (; used < count && !basis; used++) {
        images[used] = image_of(ctx, expected, primes[used]);
        const f4_status status =
            f4_lift(ctx, &basis, NULL, (const f4_basis *const *)images, used + 1);
        assert_true(status == F4_OK || status == F4_NEEDS_PRIMES);
    }
    for (size_t i = 0; i < used; i++)
        f4_basis_free(images[i]);
    if (basis)
        assert_same(ctx, basis, expected);
    f4_basis_free(expected);
    return basis ? used : SIZE_MAX;
}

static uint64_t previous_prime(uint64_t bound)
{
    while (!n_is_probabprime(--bound))
        continue;
    return bound;
}

API_TEST(structured_coefficients_do_not_fool_the_obvious_primes)
{
    static const struct {
        unsigned base, exponent;
    } powers[] = {{2, 31}, {2, 52}, {2, 62}, {2, 63}, {2, 64}, {3, 40}, {7, 22}, {10, 18}};
    char coefficient[100];
    for (size_t i = 0; i < COUNT_OF(powers); i++) {
        const unsigned base = powers[i].base;
        const uint64_t power = n_pow(base, powers[i].exponent);
        uint64_t below[12];
        for (size_t k = 0; k < COUNT_OF(below); k++)
            below[k] = previous_prime(k ? below[k - 1] : power);
        for (unsigned n = 1; n <= 4 * powers[i].exponent + 8; n++) {
            snprintf(coefficient, sizeof coefficient, n % 3 == 2 ? "1/%u^%u" : "%u^%u", base, n);
            assert_in_range(lift_coefficient(ctx, coefficient, below, COUNT_OF(below)), 2, 12);
            snprintf(coefficient, sizeof coefficient, "%u^%u+1", base, n);
            assert_in_range(lift_coefficient(ctx, coefficient, below, COUNT_OF(below)), 2, 12);
        }
    }
    const uint64_t middle = (uint64_t)1 << 63;
    uint64_t distance = 1;
    while (!n_is_probabprime(middle - distance) || !n_is_probabprime(middle + distance))
        distance += 2;
    const uint64_t evenly_around[] = {middle - distance, middle + distance};
    assert_int_equal(lift_coefficient(ctx, "2^126", evenly_around, 2), SIZE_MAX);
    const uint64_t short_cycles[] = {((uint64_t)1 << 61) - 1, 0xffffffff00000001U, 2147483647};
    assert_int_equal(lift_coefficient(ctx, "2^363072", short_cycles, 3), SIZE_MAX);
}

/* With one seed the working primes are known beforehand; the confirming ones must not be. */
API_TEST(an_input_built_from_the_primes_of_a_seed_gets_its_true_basis)
{
    enum { PRIMES = 40 };
    static const unsigned sizes[] = {30, 52, 63};
    char *text = malloc(30 * PRIMES * COUNT_OF(sizes));
    int length = sprintf(text, "x\n0\nx-1-1");
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        f4_random random = f4_random_from_seed(7);
        for (size_t found = 0; found < PRIMES;) {
            const uint64_t candidate =
                (f4_random_word(&random) | (uint64_t)1 << 63) >> (64 - sizes[s]) | 1;
            if (n_is_probabprime(candidate)) {
                length += sprintf(text + length, "*%llu", (unsigned long long)candidate);
                found++;
            }
        }
    }
    f4_basis *system = read_system(ctx, text, NULL);
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_SEED, 7));
    void *bytes[2];
    size_t size[2];
    for (size_t run = 0; run < 2; run++) {
        f4_basis *basis;
        f4_trace *trace;
        assert_ok(ctx, f4_learn(ctx, &basis, &trace, system));
        assert_same(ctx, basis, system);
        assert_ok(ctx, f4_trace_encode(ctx, &bytes[run], &size[run], trace));
        f4_trace_free(trace);
    }
    assert_int_equal(size[0], size[1]);
    assert_memory_equal(bytes[0], bytes[1], size[0]);
    f4_free(bytes[0]);
    f4_free(bytes[1]);
    f4_basis_free(system);
    free(text);
}

API_TEST(images_at_small_primes_may_lack_terms)
{
    enum { COUNT = 30 };
    f4_basis *system = read_system(ctx, "x,y\n0\nx^2+6*y+35,y^2+10*x+143", NULL);
    f4_basis *images[COUNT];
    f4_basis *basis;
    for (uint64_t i = 0, prime = 1; i < COUNT; i++)
        images[i] = image_of(ctx, system, prime = n_nextprime(prime, 0));
    assert_ok(ctx, f4_lift(ctx, &basis, NULL, (const f4_basis *const *)images, COUNT));
    assert_text(ctx, basis, "x,y\n0\ny^2+10*x+143,\nx^2+6*y+35\n");
    for (size_t i = 0; i < COUNT; i++)
        f4_basis_free(images[i]);
    f4_basis_free(system);
}

API_TEST(gmp_values_of_any_size_go_in_and_out)
{
    const size_t length = 2;
    const uint32_t exponents[] = {0, 1};
    mpq_t values[3];
    mpq_inits(values[0], values[1], values[2], NULL);
    mpz_ui_pow_ui(mpq_numref(values[0]), 3, 5000);
    mpz_set_si(mpq_denref(values[0]), -6);
    mpz_ui_pow_ui(mpq_numref(values[1]), 7, 900);
    f4_basis *system;
    f4_basis *basis;
    assert_ok(ctx,
              f4_basis_new_mpq(ctx, &system, 1, NULL, NULL, 0, 1, &length, exponents, values[0]));
    assert_ok(ctx, f4_compute(ctx, &basis, system));
    mpq_canonicalize(values[0]);
    mpq_div(values[2], values[0], values[1]);
    assert_ok(ctx, f4_basis_export_mpq(ctx, NULL, NULL, values[0], basis));
    assert_int_equal(mpq_cmp_si(values[0], 1, 1), 0);
    assert_true(mpq_equal(values[1], values[2]));

    uint64_t words[2];
    assert_refused(ctx, f4_basis_export(ctx, NULL, NULL, words, basis), F4_INVALID, "do not fit");
    f4_basis_free(basis);
    f4_basis_free(system);
    mpz_set_ui(mpq_denref(values[1]), 0);
    assert_refused(
        ctx, f4_basis_new_mpq(ctx, &system, 1, NULL, NULL, 0, 1, &length, exponents, values[0]),
        F4_INVALID, "denominator");
    mpq_clears(values[0], values[1], values[2], NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_systems_agree_with_the_reference),
        cmocka_unit_test(unlucky_primes_anywhere_do_no_harm),
        cmocka_unit_test(an_unlucky_trace_is_a_mismatch),
        cmocka_unit_test(proofs_cover_every_kind_of_system),
        cmocka_unit_test(lifting_needs_enough_images_and_survives_bad_ones),
        cmocka_unit_test(structured_coefficients_do_not_fool_the_obvious_primes),
        cmocka_unit_test(an_input_built_from_the_primes_of_a_seed_gets_its_true_basis),
        cmocka_unit_test(images_at_small_primes_may_lack_terms),
        cmocka_unit_test(gmp_values_of_any_size_go_in_and_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
