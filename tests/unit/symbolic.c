/* The plans of real computations must describe their Macaulay matrices, in an order that can run.
 */
#include "echelon/reduce.h"
#include "engine/state.h"
#include "support/monomials.h"
#include "support/systems.h"
#include "text/text.h"

enum { MOST_VARIABLES = 16 };

static void column_exponents(const f4_symbolic *symbolic, uint32_t *exponents, uint32_t column)
{
    f4_table_unpack(symbolic->table, exponents, symbolic->monomials[column]);
}

static uint64_t degree_of(const f4_table *table, uint32_t monomial)
{
    return f4_degree(table->layout, f4_monomial(table, monomial));
}

static void check_row(const f4_store *store, const f4_symbolic *symbolic, const f4_step *step,
                      f4_member member, bool is_head)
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
    const uint32_t top = element.lead == F4_NONE ? batch.support[0] : element.lead;
    size_t end = batch.length;
    while (is_head && end &&
           degree_of(store->table, batch.support[end - 1]) < degree_of(store->table, top))
        end--;
    assert_int_equal(step->start + step->length, end);
    for (size_t j = 0; j < step->length; j++) {
        f4_table_unpack(store->table, own, batch.support[step->start + j]);
        column_exponents(symbolic, product, f4_map_at(f4_step_map(&symbolic->plan, step), j));
        for (size_t v = 0; v < variables; v++)
            assert_int_equal(product[v], own[v] + multiplier[v]);
    }
}

static void check_steps(f4_job *job, f4_symbolic *symbolic, const f4_store *store, bool is_head)
{
    const f4_plan *plan = &symbolic->plan;
    bool *cleared = F4_ZEROED(job, symbolic, bool, plan->column_count);
    for (size_t s = 0; s < plan->step_count; s++) {
        const f4_step *step = &plan->steps[s];
        for (size_t m = step->first; m < step->first + step->count; m++) {
            check_row(store, symbolic, step, plan->members[m], is_head);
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

static f4_symbolic *check_part(f4_job *job, void *owner, const f4_state *state, f4_part part)
{
    const f4_store *store = state->workshop.store;
    f4_symbolic *symbolic = f4_preprocess(job, owner, store, &state->reducers, &part);
    assert_non_null(symbolic);
    check_steps(job, symbolic, store, part.is_head);
    check_columns(symbolic, state->pairs);
    return symbolic;
}

/* Sources that are independent in the head must stay so with only the reducers that they reach. */
static void check_head(f4_job *job, void *owner, const f4_state *state, f4_part part)
{
    const f4_store *store = state->workshop.store;
    const f4_request request = {.certainty = F4_PROVED, .wants_profile = true};
    part.is_head = true;
    f4_symbolic *head = check_part(job, owner, state, part);
    const f4_reduction *top =
        f4_reduce_matrix(job, head, &(f4_matrix){store->field, &head->plan, store->rows}, &request);
    const f4_symbolic *chosen = check_part(
        job, head, state, (f4_part){.count = top->count, .head = head, .chosen = top->profile});
    const f4_reduction *whole = f4_reduce_matrix(
        job, head, &(f4_matrix){store->field, &chosen->plan, store->rows}, &request);
    assert_int_equal(whole->count, top->count);
    for (size_t i = 0; i < top->count; i++) {
        uint32_t leads[2][MOST_VARIABLES] = {0};
        column_exponents(head, leads[0], top->rows[i].lead);
        column_exponents(chosen, leads[1], whole->rows[i].lead);
        assert_memory_equal(leads[0], leads[1], sizeof *leads);
    }
    f4_release(head);
}

typedef struct findings {
    size_t deepest; /* rows in a step of reducers */
    size_t grids;
} findings;

static findings check_computation(f4_job *job, void *owner, char *text)
{
    void *scope = f4_scope(job, owner);
    f4_state *state = f4_state_new(
        job, scope, f4_read_text(job, scope, text, strlen(text), NULL, (f4_named_field){0}),
        (f4_strategy){0});
    const f4_store *store = state->workshop.store;
    findings found = {0};
    for (uint64_t degree; (degree = f4_state_next_degree(state)) != F4_NO_DEGREE;) {
        size_t count;
        f4_source *sources = f4_state_select(state, scope, degree, &count);
        if (!count)
            continue;
        const f4_part part = {.sources = sources, .count = count};
        f4_store_measure(job, state->workshop.store);
        check_head(job, scope, state, part);
        const f4_symbolic *symbolic = check_part(job, scope, state, part);
        found.grids += symbolic->plan.grid != NULL;
        for (size_t s = symbolic->plan.source_step_count; s < symbolic->plan.step_count; s++)
            found.deepest = F4_MAX(found.deepest, symbolic->plan.steps[s].count);
        const size_t first = store->element_count;
        f4_state_reduce(state, scope, (f4_round){degree, false}, sources, count);
        f4_state_update(state, scope, first, degree);
    }
    f4_release(scope);
    free(text);
    return found;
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
    assert_true(
        check_computation(job, scope, random_system(&job->random, dense_recipe(2, 8, 32003)))
            .deepest >= 20);
}

JOB_TEST(large_plans_store_no_maps)
{
    assert_true(check_computation(job, scope, reimer(7, 32003)).grids);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plans_match_their_matrices),
        cmocka_unit_test(generic_systems_run_in_large_groups),
        cmocka_unit_test(large_plans_store_no_maps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
