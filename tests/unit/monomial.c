/* Packing, orders, hashing, divisor search and staircases, against their definitions. */
#include "base/sort.h"
#include "monomial/divisors.h"
#include "monomial/staircase.h"
#include "monomial/table.h"
#include "support/monomials.h"
#include "symbolic/products.h"

enum { VARIABLES = 9 };

static const char *const orders[] = {"grevlex",
                                     "grlex",
                                     "lex",
                                     "elim:4",
                                     "weights:3,1,2,9,1,1,65535,2,2",
                                     "lex:2/weights:2,3,1/grlex:3/grevlex"};

static int sign(int64_t value)
{
    return (value > 0) - (value < 0);
}

static int compare_by_definition(const f4_order *order, const uint32_t *first,
                                 const uint32_t *second)
{
    size_t begin = 0;
    for (const f4_block *block = order->blocks; block < order->blocks + order->block_count;
         block++) {
        int64_t degrees = 0;
        for (size_t i = begin; i < begin + block->size; i++)
            degrees += ((int64_t)first[i] - second[i]) * order->weights[i];
        if (block->kind != F4_LEX && degrees)
            return sign(degrees);
        for (size_t k = 0; k < block->size; k++) {
            const size_t i = block->kind == F4_GREVLEX ? begin + block->size - 1 - k : begin + k;
            if (first[i] != second[i])
                return sign((int64_t)first[i] - second[i]) * (block->kind == F4_GREVLEX ? -1 : 1);
        }
        begin += block->size;
    }
    return 0;
}

JOB_TEST(tables_keep_numbers_and_order_while_widening)
{
    enum { COUNT = 3000 };
    static const size_t largest[] = {2, 200, 70000, F4_MAX_EXPONENT};
    for (size_t o = 0; o < COUNT_OF(orders) * COUNT_OF(largest); o++) {
        const f4_order *order = f4_order_parse(job, scope, orders[o % COUNT_OF(orders)], VARIABLES);
        f4_table *table = f4_table_new(job, scope, order, F4_NARROWEST_FIELD);
        const uint32_t *all[COUNT];
        uint32_t numbers[COUNT];
        for (size_t i = 0; i < COUNT; i++) {
            all[i] = random_exponents(job, scope, VARIABLES,
                                      i < COUNT / 2 ? 2 : largest[o / COUNT_OF(orders)]);
            numbers[i] = f4_table_insert_exponents(job, table, all[i]);
        }
        for (size_t i = 0; i < COUNT; i++) {
            uint32_t exponents[VARIABLES];
            f4_table_unpack(table, exponents, numbers[i]);
            assert_memory_equal(exponents, all[i], sizeof exponents);
            assert_int_equal(f4_table_find(table, f4_monomial(table, numbers[i])), numbers[i]);
            assert_int_equal(f4_degree(table->layout, f4_monomial(table, numbers[i])),
                             f4_weighted_degree(order, exponents));
            const size_t j = between(&job->random, 0, COUNT - 1);
            assert_int_equal(f4_table_compare(table, numbers[i], numbers[j]),
                             compare_by_definition(order, all[i], all[j]));
        }
        uint32_t *sorted = f4_identity(job, scope, table->count);
        f4_table_sort(job, scope, table, sorted, table->count);
        for (size_t i = 1; i < table->count; i++)
            assert_true(f4_table_compare(table, sorted[i - 1], sorted[i]) > 0);
    }
}

JOB_TEST(products_are_right_or_report_overflow)
{
    enum { COUNT = 300 };
    size_t overflows = 0;
    for (size_t t = 0; t < trials(300); t++) {
        const size_t variables = between(&job->random, 1, 40);
        const size_t largest = ((size_t)1 << between(&job->random, 1, 31)) - 1;
        const f4_order *order = f4_order_parse(job, scope, t % 2 ? "lex" : "grevlex", variables);
        f4_table *source = f4_table_new(job, scope, order, F4_NARROWEST_FIELD);
        const uint32_t *all = random_exponents(job, source, COUNT * variables, largest);
        uint32_t products[COUNT];
        for (size_t i = 0; i < COUNT; i++)
            f4_table_insert_exponents(job, source, all + i * variables);
        const uint32_t count = (uint32_t)source->count;
        const uint32_t *numbers = f4_identity(job, source, count);
        f4_table *table = f4_table_on(job, source, source->layout);
        /* Alone, or after a list with the same multiplier. */
        const f4_product_list lists[] = {{products, numbers, (count + 1) / 2, 0},
                                         {products, numbers, count, 0}};
        const size_t skipped = t % 3 != 0;
        const bool fits = f4_multiply_lists(job, f4_multiplier_new(job, table, table, source),
                                            lists + skipped, 2 - skipped, f4_monomial(source, 0));
        bool should_fit = true;
        for (uint32_t i = 0; i < count; i++) {
            uint32_t expected[40];
            f4_table_unpack(source, expected, i);
            for (size_t v = 0; v < variables; v++) {
                expected[v] += all[v];
                if (fits)
                    assert_int_equal(f4_exponent(table->layout, f4_monomial(table, products[i]), v),
                                     expected[v]);
            }
            should_fit &= f4_pack(source->layout, source->spare, expected);
        }
        assert_int_equal(fits, should_fit);
        overflows += !fits;
        f4_release(source);
    }
    assert_true(overflows > 0);
}

JOB_TEST(searches_find_every_divisor_in_sequence)
{
    for (size_t t = 0; t < trials(200); t++) {
        const size_t variables = t % 10 ? between(&job->random, 1, 12) : 100;
        const size_t count = between(&job->random, 0, 700);
        const size_t largest = t % 3 ? 4 : 100000;
        uint32_t *all = random_exponents(job, scope, count * variables, largest);
        /* Among many variables, the monomials have a few each, or just too many for words. */
        for (size_t i = 0; variables == 100 && i < count * variables; i++)
            all[i] *= between(&job->random, 0, t % 20 ? 99 : 15) == 0;
        const f4_exponent_list list = {all, variables, f4_identity(job, all, count), count};
        f4_search *search = f4_search_new(job, all, f4_divisors_new(job, all, &list));
        for (size_t query = 0; query < 20; query++) {
            const uint32_t *monomial = random_exponents(job, all, variables, 2 * largest);
            uint32_t found = f4_search_first(job, search, monomial);
            for (size_t g = 0; g < count; g++) {
                if (divides(f4_listed(&list, g), monomial, variables)) {
                    assert_int_equal(found, g);
                    found = f4_search_next(search, SIZE_MAX);
                }
            }
            assert_int_equal(found, F4_NONE);
        }
        f4_release(all);
    }
}

JOB_TEST(staircase_sizes_match_enumeration)
{
    enum { SIDE = 5, DIMENSION = 4, BOX = SIDE * SIDE * SIDE * SIDE };
    for (size_t t = 0; t < trials(300); t++) {
        const size_t count = DIMENSION + between(&job->random, 0, 8);
        uint32_t *all = random_exponents(job, scope, count * DIMENSION, SIDE - 1);
        for (size_t i = 0; i < (size_t)DIMENSION * DIMENSION; i++)
            all[i] = i % (DIMENSION + 1) ? 0 : (uint32_t)between(&job->random, 1, SIDE);
        f4_exponent_list list = {all, DIMENSION, f4_identity(job, all, count), count};
        uint64_t expected = 0;
        for (uint32_t m = 0; m < BOX; m++) {
            const uint32_t monomial[] = {m % SIDE, m / SIDE % SIDE, m / SIDE / SIDE % SIDE,
                                         m / (BOX / SIDE)};
            bool standard = true;
            for (size_t g = 0; g < count; g++)
                standard &= !divides(f4_listed(&list, g), monomial, DIMENSION);
            expected += standard;
        }
        assert_int_equal(f4_staircase_size(job, all, &list, BOX), expected);
        if (expected)
            assert_int_equal(f4_staircase_size(job, all, &list, expected - 1), UINT64_MAX);
        list.count = DIMENSION - 1;
        assert_false(f4_staircase_is_finite(job, all, &list));
    }
}

/* The squares and the products of neighbours leave a Fibonacci number of monomials, one by one. */
JOB_TEST(a_ragged_staircase_is_not_counted)
{
    enum { LENGTH = 80, COUNT = 2 * LENGTH - 1 };
    uint32_t *all = F4_ZEROED(job, scope, uint32_t, (size_t)COUNT * LENGTH);
    for (size_t g = 0; g < COUNT; g++) {
        all[g * LENGTH + g / 2]++;
        all[g * LENGTH + (g + 1) / 2]++;
    }
    const f4_exponent_list list = {all, LENGTH, f4_identity(job, all, COUNT), COUNT};
    assert_int_equal(f4_staircase_size(job, all, &list, UINT64_MAX / 2), UINT64_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_keep_numbers_and_order_while_widening),
        cmocka_unit_test(products_are_right_or_report_overflow),
        cmocka_unit_test(searches_find_every_divisor_in_sequence),
        cmocka_unit_test(staircase_sizes_match_enumeration),
        cmocka_unit_test(a_ragged_staircase_is_not_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
