/* Slots against the order of monomials, and maps against products that are looked up one by one. */
#include "monomial/grid.h"
#include "base/sort.h"
#include "support/harness.h"

enum { MOST_SLOTS = 1 << 22, SAMPLES = 200 };

static f4_degrees any_bounds(f4_random *random, size_t variables)
{
    f4_degrees bounds;
    size_t bound = between(random, 0, 3);
    for (size_t i = 0; i < F4_GRID_VARIABLES; i++) {
        bound += i < variables ? between(random, 0, variables > 8 ? 1 : 5) : 0;
        bounds.of[i] = (uint8_t)bound;
    }
    return bounds;
}

/* One whose partial degrees are at most half the bounds. */
static uint32_t any_monomial(f4_job *job, f4_table *table, f4_degrees bounds)
{
    uint32_t exponents[F4_GRID_VARIABLES];
    for (size_t i = 0, sum = 0; i < table->layout->variable_count; sum += exponents[i++])
        exponents[i] = (uint32_t)between(&job->random, 0, bounds.of[i] / 2 - sum);
    return f4_table_insert_exponents(job, table, exponents);
}

static uint32_t product_of(f4_job *job, f4_table *products, const f4_table *table, uint32_t first,
                           uint32_t second)
{
    uint32_t exponents[2][F4_GRID_VARIABLES];
    f4_table_unpack(table, exponents[0], first);
    f4_table_unpack(table, exponents[1], second);
    for (size_t i = 0; i < table->layout->variable_count; i++)
        exponents[0][i] += exponents[1][i];
    return f4_table_insert_exponents(job, products, exponents[0]);
}

static void check_inverses(const f4_grid *grid, const f4_table *table, uint32_t monomial)
{
    uint32_t exponents[2][F4_GRID_VARIABLES] = {0};
    f4_table_unpack(table, exponents[0], monomial);
    f4_grid_exponents(grid, exponents[1], grid->keys[monomial]);
    assert_memory_equal(exponents[0], exponents[1], sizeof *exponents);
    f4_degrees found = grid->bounds;
    f4_grid_degrees(grid, &found, f4_grid_slot(grid, grid->keys[monomial]));
    assert_int_equal(f4_grid_key(grid, found), grid->keys[monomial]);
}

static void check_products(f4_job *job, f4_grid *grid, const f4_table *table)
{
    enum { MULTIPLIERS = 5 };
    f4_table *products = f4_table_new(job, grid, table->layout->order, 8);
    uint32_t *factors = f4_identity(job, grid, table->count);
    f4_table_sort(job, grid, table, factors, table->count);
    const size_t multipliers = F4_MIN(table->count, (size_t)MULTIPLIERS);
    uint32_t room[SAMPLES];
    for (uint32_t m = 0; m < multipliers; m++) {
        const size_t known = products->count;
        for (uint32_t j = 0; j < table->count; j++)
            product_of(job, products, table, m, j);
        assert_int_equal(f4_map_mark((f4_map){factors, table->count, grid, grid->keys[m]}, room),
                         products->count - known);
    }
    f4_grid_number(job, grid);
    uint32_t *columns = f4_identity(job, grid, products->count);
    f4_table_sort(job, grid, products, columns, products->count);
    for (uint32_t m = 0; m < multipliers; m++) {
        const f4_map map = {factors, table->count, grid, grid->keys[m]};
        f4_map_columns(map, room);
        for (size_t j = 0; j < map.length; j++) {
            assert_int_equal(columns[room[j]], product_of(job, products, table, m, factors[j]));
            assert_int_equal(f4_map_at(map, j), room[j]);
            assert_int_equal(f4_map_count_below(map, room[j]), j);
        }
    }
}

JOB_TEST(columns_are_the_products_in_order)
{
    size_t by_fields[2] = {0};
    for (size_t t = 0; t < 100 + trials(200); t++) {
        const size_t variables = between(&job->random, 1, F4_GRID_VARIABLES);
        const f4_degrees bounds = any_bounds(&job->random, variables);
        f4_table *table =
            f4_table_new(job, scope, f4_order_parse(job, scope, NULL, variables), t % 4 ? 8 : 16);
        f4_degrees degrees[SAMPLES];
        for (size_t i = 0; i < SAMPLES; i++) {
            const uint32_t monomial = any_monomial(job, table, bounds);
            degrees[monomial] = f4_degrees_of(table->layout, f4_monomial(table, monomial));
        }
        f4_grid *grid =
            f4_grid_new(job, table, variables, bounds, MOST_SLOTS, degrees, table->count);
        if (grid) {
            by_fields[grid->shares[2] != NULL]++;
            for (uint32_t monomial = 0; monomial < table->count; monomial++)
                check_inverses(grid, table, monomial);
            check_products(job, grid, table);
        }
        f4_release(table);
    }
    assert_true(by_fields[0] && by_fields[1]);
}

JOB_TEST(a_grid_that_is_too_large_is_not_made)
{
    f4_degrees bounds;
    memset(&bounds, F4_GRID_DEGREES - 1, sizeof bounds);
    assert_null(f4_grid_new(job, scope, F4_GRID_VARIABLES, bounds, SIZE_MAX, NULL, 0));
    assert_int_equal(f4_grid_new(job, scope, 2, bounds, SIZE_MAX, NULL, 0)->slot_count,
                     128 * 129 / 2);
    assert_null(f4_grid_new(job, scope, 2, bounds, 128 * 129 / 2 - 1, NULL, 0));
    memset(&bounds, F4_GRID_DEGREES, sizeof bounds);
    assert_null(f4_grid_new(job, scope, 1, bounds, SIZE_MAX, NULL, 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_are_the_products_in_order),
        cmocka_unit_test(a_grid_that_is_too_large_is_not_made),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
