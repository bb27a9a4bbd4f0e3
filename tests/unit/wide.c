/* The kernels for primes above 2^64 against FLINT's integers, and all transposed products. */
#include "echelon/dense/product.h"
#include "support/harness.h"

/* Random, or as large as can be, or zero. */
static void *make_row(f4_job *job, void *owner, const f4_field *field, size_t length, size_t style)
{
    void *row = f4_allocate_zeroed(job, owner, length, field->width);
    for (size_t j = 0; j < length; j++) {
        void *value = f4_advance(row, field->width, j);
        const size_t kind = style ? style : between(&job->random, 1, 5);
        if (kind == 1)
            f4_value_negate(field, value, f4_one(field->width));
        else if (kind == 2)
            f4_set_at(value, field->width, 0, style != 0);
        else
            f4_random_values(field, &job->random, value, 1);
    }
    return row;
}

static void check_product(f4_job *job, void *owner, const f4_field *field, size_t depth)
{
    enum { TARGETS = 11, COLUMNS = 13 };
    void *scope = f4_scope(job, owner);
    const size_t style = between(&job->random, 0, 1);
    const size_t width = field->width;
    const void **sources = F4_NEW(job, scope, const void *, 2 * depth);
    for (size_t k = 0; k < depth; k++) {
        sources[k] = make_row(job, scope, field, COLUMNS, 2 * style);
        sources[depth + k] = make_row(job, scope, field, TARGETS, style);
    }
    void *targets[TARGETS];
    fmpz *expected = f4_new_integers(job, scope, (size_t)TARGETS * COLUMNS + 2);
    fmpz *spare = expected + (size_t)TARGETS * COLUMNS;
    for (size_t i = 0; i < TARGETS; i++) {
        targets[i] = make_row(job, scope, field, COLUMNS, 0);
        for (size_t j = 0; j < COLUMNS; j++) {
            fmpz *total = &expected[i * COLUMNS + j];
            f4_value_to_integer(total, f4_advance(targets[i], width, j), width);
            for (size_t k = 0; k < depth; k++) {
                f4_value_to_integer(spare, f4_advance(sources[k], width, j), width);
                f4_value_to_integer(spare + 1, f4_advance(sources[depth + k], width, i), width);
                fmpz_submul(total, spare, spare + 1);
            }
            fmpz_mod(total, total, &field->wide->value);
        }
    }
    f4_subtract_product(job, &(f4_product){.field = field,
                                           .targets = targets,
                                           .target_count = TARGETS,
                                           .sources = sources,
                                           .multipliers = sources + depth,
                                           .source_count = depth,
                                           .end = COLUMNS});
    for (size_t i = 0; i < (size_t)TARGETS * COLUMNS; i++) {
        f4_value_to_integer(spare, f4_advance(targets[i / COLUMNS], width, i % COLUMNS), width);
        if (!fmpz_equal(spare, &expected[i]))
            fail_msg("%s is wrong modulo %s", field->kernel->name, field->wide->digits);
    }
    f4_release(scope);
}

/* The transposed product of some rows is the plain one of their transposes. */
static void check_transposed(f4_job *job, void *owner, const f4_field *field)
{
    enum { ROWS = 9, LENGTH = 53, LANES = 16 };
    const size_t width = field->width;
    const size_t column = LANES * field->word_length;
    void *scope = f4_scope(job, owner);
    char *factors = f4_allocate_aligned(job, scope, (size_t)LENGTH * LANES, field->factor_size);
    uint64_t *words = f4_allocate_aligned(job, scope, column * 2 * ROWS, sizeof *words);
    uint32_t map[LENGTH];
    const void *rows[ROWS];
    const void *transposes[LENGTH];
    for (size_t k = 0; k < ROWS; k++)
        rows[k] = make_row(job, scope, field, LENGTH, k % 2);
    for (uint32_t j = 0; j < LENGTH; j++) {
        map[j] = LENGTH - 1 - j;
        field->kernel->load(field, factors + j * field->factor_size * LANES,
                            make_row(job, scope, field, LANES, 0), LANES, LANES);
        void *transpose = f4_allocate(job, scope, ROWS, width);
        for (size_t k = 0; k < ROWS; k++)
            f4_copy_at(transpose, k, rows[k], map[j], width);
        transposes[j] = transpose;
    }
    const uint32_t *targets = map + LENGTH - ROWS;
    field->kernel->update_transposed(field, &(f4_update){.words = words,
                                                         .stride = LANES,
                                                         .lanes = LANES,
                                                         .map = map,
                                                         .length = LENGTH,
                                                         .factors = factors,
                                                         .rows = rows,
                                                         .depth = ROWS,
                                                         .targets = targets});
    field->kernel->update(field, &(f4_update){.words = words + ROWS * column,
                                              .stride = LANES,
                                              .lanes = LANES,
                                              .map = targets,
                                              .length = ROWS,
                                              .factors = factors,
                                              .rows = transposes,
                                              .depth = LENGTH});
    const size_t size = width * ROWS * LANES;
    char *values = f4_allocate(job, scope, 2, size);
    field->kernel->close(field, values, words, (size_t)2 * ROWS * LANES);
    assert_memory_equal(values, values + size, size);
    f4_release(scope);
}

JOB_TEST(transposed_products_match_plain_ones_at_word_primes)
{
    for (size_t i = 0; i < edge_prime_count; i++)
        for (f4_cpu cap = F4_CPU_PORTABLE; cap <= F4_CPU_AVX512; cap++) {
            const f4_field field = f4_field_make(edge_primes[i], cap);
            check_transposed(job, scope, &field);
        }
}

JOB_TEST(products_match_integers_at_both_ends_of_each_size)
{
    static const unsigned sizes[] = {65,  77,  78,  103, 104, 128, 129, 156, 192, 208,
                                     254, 256, 259, 260, 381, 521, 779, 780, 1024};
    fmpz *number = f4_new_integers(job, scope, 1);
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        fmpz_one(number);
        fmpz_mul_2exp(number, number, sizes[i / 2] - i % 2);
        while (!f4_is_prime_integer(number))
            fmpz_add_si(number, number, i % 2 ? 1 : -1);
        const f4_prime *prime = f4_prime_new(job, scope, number);
        for (f4_cpu cap = F4_CPU_PORTABLE; cap <= F4_CPU_AVX512; cap++) {
            const f4_field field = f4_field_of(prime, cap);
            check_transposed(job, scope, &field);
            for (size_t t = trials(3); t > 0; t--)
                check_product(job, scope, &field,
                              t == 1 && i % 8 == 5 ? 3000 : between(&job->random, 1, 240));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transposed_products_match_plain_ones_at_word_primes),
        cmocka_unit_test(products_match_integers_at_both_ends_of_each_size)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
