/* Images from elsewhere are lifted only if enough of them agree, with bits to spare, on a basis. */
#include "support/candidates.h"

enum { MOST_IMAGES = 16 };

static const uint64_t short_primes = 1500000000;
static const uint64_t long_primes = 3333333333333333333;

typedef struct election {
    const char *primes; /* per image, a letter for its prime */
    const char *votes;  /* per image, the index of its polynomials; those past the end have 0 */
    const char *polynomials[2];
    /* NULL if the result is the first polynomials, from just the images that have them. */
    const char *cause;
    bool is_short;
} election;

static f4_basis *read_over(f4_ctx *ctx, uint64_t characteristic, const char *polynomials)
{
    char text[200];
    snprintf(text, sizeof text, "x,y\n%llu\n%s", (unsigned long long)characteristic, polynomials);
    return read_system(ctx, text, NULL);
}

static void hold(f4_ctx *ctx, const election *rows, size_t row_count, f4_status refusal)
{
    for (size_t r = 0; r < row_count; r++) {
        const election *row = &rows[r];
        const size_t count = strlen(row->primes);
        f4_basis *images[MOST_IMAGES];
        int expected[MOST_IMAGES];
        for (size_t i = 0; i < count; i++) {
            const uint64_t above =
                (row->is_short ? short_primes : long_primes) + 1000 * (uint64_t)row->primes[i];
            expected[i] = i >= strlen(row->votes) || row->votes[i] == '0';
            images[i] = read_over(ctx, n_nextprime(above, 0), row->polynomials[!expected[i]]);
        }
        f4_basis *basis;
        int used[MOST_IMAGES];
        const f4_status status = f4_lift(ctx, &basis, used, (const f4_basis *const *)images, count);
        assert_row(r, status == (row->cause ? refusal : F4_OK));
        if (row->cause) {
            assert_row(r, strstr(f4_ctx_message(ctx), row->cause));
        } else {
            assert_row(r, memcmp(used, expected, count * sizeof *used) == 0);
            assert_same(ctx, read_over(ctx, 0, row->polynomials[0]), basis);
            f4_basis_free(basis);
        }
        for (size_t i = 0; i < count; i++)
            f4_basis_free(images[i]);
    }
}

API_TEST(every_coefficient_leaves_forty_bits_and_a_prime_to_spare)
{
    /* These primes have 984 bits, and the longer coefficients 906. */
    static const char all[] = "abcdefghijklmnop";
    static const election rows[] = {
        {"ab", "", {"x-5"}, .cause = NULL},
        {"a", "", {"x-5"}, .cause = "coefficients"},
        {"aaa", "", {"x-5"}, .cause = "coefficients"},
        {"abc", "", {"x-5"}, .is_short = true},
        {"ab", "", {"x-5"}, "coefficients", true},
        {all, "", {"x-7^300"}, .cause = NULL},
        {all, "", {"x-7^323"}, .cause = "coefficients"},
        {all, "", {"x-7^215/11^69"}, .cause = NULL},
        {all, "", {"x-7^238/11^69"}, .cause = "coefficients"},
        {all, "", {"x-7^150/11^122"}, .cause = NULL},
        {all, "", {"x-7^173/11^122"}, .cause = "coefficients"},
    };
    hold(ctx, rows, COUNT_OF(rows), F4_NEEDS_PRIMES);
}

API_TEST(primes_evenly_around_a_power_need_a_wider_margin)
{
    f4_basis *images[] = {read_system(ctx, "x\n2^100-3375\nx-2^200", NULL),
                          read_system(ctx, "x\n2^100+3375\nx-2^200", NULL)};
    f4_basis *basis;
    assert_refused(ctx, f4_lift(ctx, &basis, NULL, (const f4_basis *const *)images, 2),
                   F4_NEEDS_PRIMES, "coefficients");
    f4_basis_free(images[0]);
    f4_basis_free(images[1]);
}

API_TEST(the_marks_of_any_image_pass_to_the_result)
{
    f4_basis *images[] = {read_over(ctx, n_nextprime(long_primes, 0), "x-5"),
                          read_over(ctx, n_nextprime(2 * long_primes, 0), "x-5")};
    images[1]->is_truncated = true;
    images[1]->certainty = F4_UNCHECKED;
    f4_basis *basis;
    assert_ok(ctx, f4_lift(ctx, &basis, NULL, (const f4_basis *const *)images, 2));
    assert_true(basis->is_truncated);
    assert_int_equal(basis->certainty, F4_UNCHECKED);
    f4_basis_free(basis);
    f4_basis_free(images[0]);
    f4_basis_free(images[1]);
}

API_TEST(a_result_rests_on_a_majority)
{
    static const election rows[] = {
        {"abcde", "11", {"x-5", "y-5"}, .cause = NULL},
        {"abcdef", "111", {"x-5", "y-5"}, .cause = "no majority"},
        {"aaabcd", "111", {"x-5", "y-5"}, .cause = NULL},
        {"aab", "1", {"x-5*y-7", "x-5*y"}, .cause = NULL},
        {"abcdef", "001", {"x-5", "x-6"}, .cause = NULL},
        {"abcdefg", "111", {"x-5*y-7", "x-5*y"}, .cause = NULL},
        {"abcdef", "111", {"x-5*y-7", "x-5*y"}, .cause = "coefficients"},
    };
    hold(ctx, rows, COUNT_OF(rows), F4_NEEDS_PRIMES);
}

API_TEST(the_images_must_be_those_of_a_reduced_groebner_basis)
{
    static const election rows[] = {
        {"abc", "", {"y^2-x,x*y-1,x^2-y"}, .cause = NULL},
        {"abc", "", {"x*y-1,x^2-y"}, .cause = "not those of a Gröbner basis"},
        {"abc", "", {"y^2-2*x,x*y-1,x^2-y"}, .cause = "not those of a Gröbner basis"},
        {"abc", "", {"y-1,2*x-1"}, .cause = "polynomial 2 shows"},
        {"abc", "", {"x-1,y-1"}, .cause = "polynomial 2 shows"},
        {"abc", "", {"y-1,x-y"}, .cause = "polynomial 2 shows"},
        {"abc", "", {"y,x*y"}, .cause = "polynomial 2 shows"},
        {"abc", "", {"0,y"}, .cause = "polynomial 1 shows"},
    };
    hold(ctx, rows, COUNT_OF(rows), F4_INVALID);
}

API_TEST(the_images_must_share_a_ring)
{
    static const char *const rows[][2] = {{"x,y\n11\nx", "lex"}, {"x,z\n11\nx", NULL}};
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        f4_basis *images[] = {read_over(ctx, 7, "x"), read_system(ctx, rows[r][0], rows[r][1])};
        f4_basis *basis;
        assert_refused(ctx, f4_lift(ctx, &basis, NULL, (const f4_basis *const *)images, 2),
                       F4_INVALID, "image 2 has other variables, or another order");
        f4_basis_free(images[0]);
        f4_basis_free(images[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_coefficient_leaves_forty_bits_and_a_prime_to_spare),
        cmocka_unit_test(primes_evenly_around_a_power_need_a_wider_margin),
        cmocka_unit_test(the_marks_of_any_image_pass_to_the_result),
        cmocka_unit_test(a_result_rests_on_a_majority),
        cmocka_unit_test(the_images_must_be_those_of_a_reduced_groebner_basis),
        cmocka_unit_test(the_images_must_share_a_ring),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
