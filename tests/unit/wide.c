/* The kernels for values longer than a word against FLINT's polynomials, and all transposed
 * products. */
#include "base/numbers.h"
#include "engine/engine.h"
#include "field/field.h"
#include "matrix/product.h"
#include "support/fields.h"
#include "support/harness.h"
#include "support/systems.h"

/* Random, or as large as can be, or zero. */
static void *make_row(f4_job *job, void *owner, const f4_field *field, size_t length, size_t style)
{
    void *row = f4_allocate_zeroed(job, owner, length, field->width);
    for (size_t j = 0; j < length; j++) {
        void *value = f4_at(field, row, j);
        const size_t kind = style ? style : between(&job->random, 1, 5);
        if (kind == 1)
            f4_value_negate(field, value, f4_one(field));
        else if (kind == 2)
            set_at(field, value, 0, style != 0);
        else
            f4_random_values(field, &job->random, value, 1);
    }
    return row;
}

/* Its coordinates, of which a prime field has one. */
static void to_polynomial(fmpz_poly_struct *polynomial, const f4_field *field, const void *value)
{
    fmpz coordinate = 0;
    fmpz_poly_zero(polynomial);
    for (size_t k = 0; k < field->degree; k++) {
        if (field->base)
            fmpz_set_ui(&coordinate, f4_value_coordinate(field, value, k));
        else
            f4_value_to_integer(field, &coordinate, value);
        fmpz_poly_set_coeff_fmpz(polynomial, (slong)k, &coordinate);
    }
    fmpz_clear(&coordinate);
}

static void check_product(f4_job *job, void *owner, const f4_field *field,
                          const fmpz_poly_struct *minimal, size_t depth)
{
    enum { TARGETS = 11, COLUMNS = 53 };
    void *scope = f4_scope(job, owner);
    const size_t style = between(&job->random, 0, 1);
    const size_t columns = depth > 1000 ? 13 : between(&job->random, 1, COLUMNS);
    const void **sources = F4_NEW(job, scope, const void *, depth);
    const void *multipliers = make_row(job, scope, field, depth * TARGETS, style);
    for (size_t k = 0; k < depth; k++)
        sources[k] = make_row(job, scope, field, columns, 2 * style);
    void *targets[TARGETS];
    fmpz_poly_struct *expected = f4_new_integer_polynomials(job, scope, TARGETS * columns + 2);
    fmpz_poly_struct *spare = expected + TARGETS * columns;
    for (size_t i = 0; i < TARGETS; i++) {
        targets[i] = make_row(job, scope, field, columns, 0);
        for (size_t j = 0; j < columns; j++) {
            fmpz_poly_struct *total = &expected[i * columns + j];
            to_polynomial(total, field, f4_at(field, targets[i], j));
            for (size_t k = 0; k < depth; k++) {
                to_polynomial(spare, field, f4_at(field, sources[k], j));
                to_polynomial(spare + 1, field, f4_at(field, multipliers, k * TARGETS + i));
                fmpz_poly_mul(spare, spare, spare + 1);
                fmpz_poly_sub(total, total, spare);
            }
            if (minimal)
                fmpz_poly_rem(total, total, minimal);
            fmpz_poly_scalar_mod_fmpz(total, total, &field->characteristic);
        }
    }
    f4_subtract_product(job, &(f4_product){.field = field,
                                           .targets = targets,
                                           .target_count = TARGETS,
                                           .sources = sources,
                                           .multipliers = multipliers,
                                           .source_count = depth,
                                           .end = columns});
    for (size_t i = 0; i < TARGETS * columns; i++) {
        to_polynomial(spare, field, f4_at(field, targets[i / columns], i % columns));
        if (!fmpz_poly_equal(spare, &expected[i]))
            fail_msg("%s is wrong modulo %s", field->kernel->name, field->digits);
    }
    f4_release(scope);
}

/* Against each other, since the products are checked on the kernel, which uses them. */
static void check_values(f4_job *job, void *owner, const f4_field *field)
{
    void *values = make_row(job, owner, field, 3, 3);
    void *product = f4_at(field, values, 2);
    fmpz *name = f4_new_integers(job, owner, 1);
    f4_value_multiply(field, product, values, f4_at(field, values, 1));
    f4_value_to_integer(field, name, product);
    f4_value_from_integer(field, product, name);
    if (f4_value_is_zero(field, values))
        return;
    f4_divide_by(field, product, 1, values);
    assert_true(f4_row_equal(field, product, f4_at(field, values, 1), 1));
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
            f4_value_set(field, f4_at(field, transpose, k), f4_at(field, rows[k], map[j]));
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
            const f4_field field = word_field(edge_primes[i], cap);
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
        const f4_field *any = f4_prime_field(job, scope, number);
        for (f4_cpu cap = F4_CPU_PORTABLE; cap <= F4_CPU_AVX512; cap++) {
            job->options.cpu = cap;
            const f4_field *field = f4_field_for(job, scope, any);
            check_transposed(job, scope, field);
            check_values(job, scope, field);
            for (size_t t = trials(2); t > 0; t--)
                check_product(job, scope, field, NULL,
                              t == 1 && i % 8 == 5 ? 3000 : between(&job->random, 1, 240));
        }
    }
}

static const f4_field *random_extension(f4_job *job, void *owner, fmpz_poly_struct *lifted,
                                        uint64_t prime, size_t degree)
{
    nmod_poly_t minimal;
    nmod_poly_init(minimal, prime);
    nmod_poly_set_coeff_ui(minimal, (slong)degree, 1);
    do
        for (size_t k = 0; k < degree; k++)
            nmod_poly_set_coeff_ui(minimal, (slong)k, f4_random_below(&job->random, prime));
    while (!nmod_poly_is_irreducible(minimal));
    fmpz_poly_set_nmod_poly_unsigned(lifted, minimal);
    const f4_field *field = f4_extension_field(job, owner, minimal);
    nmod_poly_clear(minimal);
    return field;
}

/* The random combinations of rows have coefficients outside the base. */
JOB_TEST(a_basis_stays_the_same_over_an_extension)
{
    f4_ctx *ctx = f4_ctx_new();
    fmpz_poly_struct *lifted = f4_new_integer_polynomials(job, scope, 1);
    for (size_t t = 0; t < trials(6); t++) {
        const uint64_t prime = any_edge_prime(&job->random);
        f4_basis *system =
            take_system(ctx, random_system(&job->random, dense_recipe(2, 7, prime)), NULL);
        const f4_field *field = random_extension(job, scope, lifted, prime, 2 + t % 3);
        assert_true(f4_same_field(field, field) && !f4_same_field(field, system->field));
        const f4_basis *extended = f4_rebuild(job, scope, system, system->ring, field, NULL);
        const f4_basis *found = f4_engine_basis(job, scope, extended, (f4_strategy){0}, NULL);
        f4_basis *expected;
        assert_ok(ctx, f4_compute(ctx, &expected, system));
        assert_same(ctx, expected,
                    f4_rebuild(job, scope, found, system->ring, system->field, NULL));
        f4_basis_free(system);
    }
    f4_ctx_free(ctx);
}

JOB_TEST(extensions_match_polynomials)
{
    for (size_t t = 0; t < trials(60); t++) {
        const uint64_t prime = edge_primes[t % edge_prime_count];
        const size_t degree = between(&job->random, 2, t % 20 ? 7 : F4_LARGEST_EXTENSION);
        fmpz_poly_struct *lifted = f4_new_integer_polynomials(job, scope, 1);
        const f4_field *field = random_extension(job, scope, lifted, prime, degree);

        job->options.cpu = (f4_cpu)between(&job->random, F4_CPU_PORTABLE, F4_CPU_AVX512);
        field = f4_field_for(job, scope, field);
        if (!field->packed_bits) /* binary.c has those */
            check_transposed(job, scope, field);
        check_values(job, scope, field);
        check_product(job, scope, field, lifted, between(&job->random, 1, 600 / (degree + 1)));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transposed_products_match_plain_ones_at_word_primes),
        cmocka_unit_test(extensions_match_polynomials),
        cmocka_unit_test(a_basis_stays_the_same_over_an_extension),
        cmocka_unit_test(products_match_integers_at_both_ends_of_each_size)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
