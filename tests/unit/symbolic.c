/* The plans of real computations must describe their Macaulay matrices, in an order that can run.
 */
#include "engine/state.h"
#include "support/monomials.h"
#include "support/systems.h"
#include "text/text.h"

enum { MOST_VARIABLES = 16 };

static void column_exponents(const f4_symbolic *symbolic, uint32_t *exponents, uint32_t column)
{
    f4_table_unpack(symbolic->table, exponents, symbolic->monomials[column]);
}

static void check_row(const f4_store *store, const f4_symbolic *symbolic, const f4_step *step,
                      f4_member member)
{
    const size_t variables = store->table->layout->variable_count;
    const f4_element element = store->elements[member.element];
    const f4_batch batch = store->batches[element.batch];
    uint32_t multiplier[MOST_VARIABLES] = {0};
    uint32_t own[MOST_VARIABLES];
    uint32_t product[MOST_VARIABLES];
    if (member.column != F4_NONE) {
        column_exponents(symbolic, product, member.column);
        f4_table_unpack(store->table, own, element.lead);
        assert_true(divides(own, product, variables));
        for (size_t v = 0; v < variables; v++)
            multiplier[v] = product[v] - own[v];
    }
    assert_true(step->start <= element.start);
    assert_int_equal(step->start + step->length, batch.length);
    for (size_t j = 0; j < step->length; j++) {
        f4_table_unpack(store->table, own, batch.support[step->start + j]);
        column_exponents(symbolic, product, f4_map_at(f4_step_map(&symbolic->plan, step), j));
        for (size_t v = 0; v < variables; v++)
            assert_int_equal(product[v], own[v] + multiplier[v]);
    }
}

static void check_steps(f4_job *job, f4_symbolic *symbolic, const f4_store *store)
{
    const f4_plan *plan = &symbolic->plan;
    bool *cleared = F4_ZEROED(job, symbolic, bool, plan->column_count);
    for (size_t s = 0; s < plan->step_count; s++) {
        const f4_step *step = &plan->steps[s];
        for (size_t m = step->first; m < step->first + step->count; m++) {
            check_row(store, symbolic, step, plan->members[m]);
            if (s >= plan->source_step_count) {
                assert_false(cleared[plan->members[m].column]);
                cleared[plan->members[m].column] = true;
            }
        }
        for (size_t j = 0; j < step->length; j++)
            assert_false(cleared[f4_map_at(f4_step_map(plan, step), j)]);
    }
}

static void check_columns(const f4_symbolic *symbolic, const f4_pairs *pairs)
{
    const f4_plan *plan = &symbolic->plan;
    for (size_t c = 1; c < plan->column_count; c++)
        assert_true(f4_table_compare(symbolic->table, symbolic->monomials[c - 1],
                                     symbolic->monomials[c]) > 0);
    for (size_t c = 0; c < plan->free_count; c++) {
        uint32_t exponents[MOST_VARIABLES];
        column_exponents(symbolic, exponents, plan->free_columns[c]);
        for (uint32_t g = 0; g < pairs->generator_count; g++)
            assert_false(
                divides(f4_generator_exponents(pairs, g), exponents, pairs->variable_count));
    }
}

/* Returns the most rows that any step of reducers had. */
static size_t check_computation(f4_job *job, void *owner, char *text)
{
    void *scope = f4_scope(job, owner);
    f4_state *state = f4_state_new(
        job, scope, f4_read_text(job, scope, text, strlen(text), NULL, (f4_named_field){0}),
        (f4_strategy){0});
    const f4_store *store = state->workshop.store;
    size_t deepest = 0;
    for (uint64_t degree; (degree = f4_state_next_degree(state)) != F4_NO_DEGREE;) {
        size_t count;
        f4_source *sources = f4_state_select(state, scope, degree, &count);
        if (!count)
            continue;
        f4_symbolic *symbolic = f4_preprocess(job, scope, store, &state->reducers,
                                              &(f4_part){.sources = sources, .count = count});
        assert_non_null(symbolic);
        check_steps(job, symbolic, store);
        check_columns(symbolic, state->pairs);
        for (size_t s = symbolic->plan.source_step_count; s < symbolic->plan.step_count; s++)
            deepest = F4_MAX(deepest, symbolic->plan.steps[s].count);
        const size_t first = store->element_count;
        f4_state_reduce(state, scope, (f4_round){degree, false}, sources, count);
        f4_state_update(state, scope, first, degree);
    }
    f4_release(scope);
    free(text);
    return deepest;
}

JOB_TEST(plans_match_their_matrices)
{
    for (size_t t = 0; t < trials(150); t++)
        check_computation(
            job, scope,
            random_system(&job->random, any_recipe(&job->random, any_edge_prime(&job->random), 1)));
    check_computation(job, scope, cyclic(6, 32003));
}

JOB_TEST(generic_systems_run_in_large_groups)
{
    assert_true(check_computation(job, scope,
                                  random_system(&job->random, dense_recipe(2, 8, 32003))) >= 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plans_match_their_matrices),
        cmocka_unit_test(generic_systems_run_in_large_groups),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
