#include "engine/state.h"

#include "base/sort.h"
#include "monomial/staircase.h"

void f4_state_list_reducers(f4_state *state)
{
    const f4_pairs *pairs = state->pairs;
    uint32_t *elements = (uint32_t *)state->reducers.elements;
    F4_RESERVE(state->job, state, elements, pairs->minimal_count);
    for (size_t i = 0; i < pairs->minimal_count; i++)
        elements[i] = state->element_of[pairs->minimal[i]];
    state->reducers = (f4_reducers){.divisors = pairs->divisors, .elements = elements};
}

f4_state *f4_state_new(f4_job *job, void *owner, const f4_basis *system, f4_strategy strategy)
{
    f4_state *state = F4_ZEROED(job, owner, f4_state, 1);
    state->job = job;
    state->system = system;
    state->order = system->ring->order;
    const uint32_t *weights = strategy.weights ? strategy.weights : state->order->weights;
    state->has_graded_order = !strategy.weights && f4_order_is_graded(state->order);
    state->is_homogeneous = !state->has_graded_order && f4_is_homogeneous_under(system, weights);
    state->is_tagged = strategy.is_tagged;
    state->workshop.goal = strategy.goal;
    state->workshop.store = f4_store_new(job, state, system, true);
    f4_store_add_inputs(job, state->workshop.store, system);

    state->input_degrees = F4_NEW(job, state, uint64_t, system->count);
    for (uint32_t i = 0; i < system->count; i++)
        state->input_degrees[i] = state->has_graded_order
                                      ? f4_polynomial_degree(system, i)
                                      : f4_degree_range(system, i, weights).highest;
    state->weights = weights;
    f4_state_begin(state);
    return state;
}

void f4_state_begin(f4_state *state)
{
    f4_job *job = state->job;
    f4_release(state->pairs);
    state->pairs = f4_pairs_new(job, state, state->order->variable_count, state->weights);
    f4_state_list_reducers(state);
    state->waiting_inputs = F4_NEW(job, state, uint32_t, state->system->count);
    state->waiting_input_count = 0;
    for (uint32_t i = 0; i < state->system->count; i++)
        if (f4_leading_monomial(state->system, i) != F4_NONE)
            state->waiting_inputs[state->waiting_input_count++] = i;
    f4_sort_by_key(job, state, state->waiting_inputs, state->waiting_input_count,
                   state->input_degrees);
}

static uint64_t next_input_degree(const f4_state *state)
{
    return state->waiting_input_count ? state->input_degrees[state->waiting_inputs[0]]
                                      : F4_NO_DEGREE;
}

uint64_t f4_state_next_degree(const f4_state *state)
{
    const uint64_t degree = f4_pairs_least_degree(state->pairs);
    return F4_MIN(degree, next_input_degree(state));
}

f4_source *f4_state_select(f4_state *state, void *owner, uint64_t degree, size_t *count)
{
    const f4_pair *pairs = state->selected =
        f4_pairs_select(state->job, owner, state->pairs, degree, &state->selected_count);
    f4_source *sources = F4_NEW(state->job, owner, f4_source, state->selected_count);
    for (*count = 0; *count < state->selected_count; ++*count)
        sources[*count] = (f4_source){state->element_of[pairs[*count].older],
                                      state->element_of[pairs[*count].newer]};
    for (; next_input_degree(state) == degree; state->waiting_input_count--)
        F4_PUSH(state->job, owner, sources, *count) =
            (f4_source){*state->waiting_inputs++, F4_NONE};
    return sources;
}

static uint64_t grade_of(const f4_state *state, f4_source source, f4_power *powers)
{
    const f4_store *store = state->workshop.store;
    const f4_layout *layout = store->table->layout;
    const f4_element first = store->elements[source.first];
    const uint64_t *own = f4_monomial(
        store->table, first.lead == F4_NONE ? store->batches[first.batch].support[0] : first.lead);
    size_t count = 0;
    if (source.second != F4_NONE)
        count = f4_list_powers(layout, powers,
                               f4_monomial(store->table, store->elements[source.second].lead));
    for (size_t i = 0; i < count; i++)
        powers[i].exponent -=
            F4_MIN(powers[i].exponent, f4_exponent(layout, own, powers[i].variable));
    count += f4_list_powers(layout, powers + count, own);
    f4_tick(state->job, 8 * count + layout->words);
    return f4_grade(state->grading, powers, count);
}

/* Grades with few sources are joined, since a matrix has a cost of its own. */
static f4_part *split_by_grade(f4_state *state, void *owner, f4_source *sources, size_t count,
                               size_t *part_count)
{
    enum { MOST_PARTS = 16384 };
    f4_job *job = state->job;
    uint32_t *sequence = f4_identity(job, owner, count);
    uint64_t *grades = F4_NEW(job, sequence, uint64_t, count);
    f4_power *powers = F4_NEW(job, sequence, f4_power, 2 * state->order->variable_count);
    const f4_source *unsorted = F4_COPY(job, sequence, f4_source, sources, count);
    for (size_t i = 0; i < count; i++)
        grades[i] = grade_of(state, sources[i], powers);
    f4_sort_by_key(job, sequence, sequence, count, grades);

    f4_part *parts = F4_NEW(job, owner, f4_part, count);
    *part_count = 0;
    for (size_t i = 0; i < count; i++) {
        sources[i] = unsorted[sequence[i]];
        if (i == 0 || (grades[sequence[i]] != grades[sequence[i - 1]] &&
                       parts[*part_count - 1].count >= count / MOST_PARTS))
            parts[(*part_count)++] = (f4_part){.sources = sources + i};
        parts[*part_count - 1].count++;
    }
    f4_release(sequence);
    return parts;
}

bool f4_state_reduce(f4_state *state, void *owner, f4_round round, f4_source *sources, size_t count)
{
    enum { WORTH_SEEKING = 24 };
    if (count >= WORTH_SEEKING && !state->sought_grading) {
        state->grading = f4_grading_find(state->job, state, state->system);
        state->sought_grading = true;
    }
    const f4_part whole = {.sources = sources, .count = count};
    size_t part_count = 1;
    const f4_part *parts =
        state->grading ? split_by_grade(state, owner, sources, count, &part_count) : &whole;
    return f4_run_round(state->job, owner, &state->workshop, round, &state->reducers, parts,
                        part_count);
}

bool f4_has_larger_lead(const void *data, uint32_t first, uint32_t second)
{
    const f4_store *store = data;
    return f4_table_compare(store->table, store->elements[first].lead,
                            store->elements[second].lead) > 0;
}

/* The lead 1, or the tag alone, divides every other. */
static bool has_all_leads(f4_state *state)
{
    const f4_pairs *pairs = state->pairs;
    const f4_exponent_list leads = f4_minimal_leads(pairs);
    return (leads.count == 1 && pairs->degrees[pairs->minimal[0]] == state->is_tagged) ||
           (state->has_graded_order && !state->degree_fell &&
            f4_has_bezout_size(state->job, state, &leads, state->order, state->input_degrees,
                               state->system->count));
}

void f4_state_update(f4_state *state, void *owner, size_t first, uint64_t degree)
{
    f4_job *job = state->job;
    const f4_store *store = state->workshop.store;
    const size_t variables = state->order->variable_count;
    F4_RESERVE(job, state, state->element_of,
               state->pairs->generator_count + store->element_count - first);
    uint32_t *elements = state->element_of + state->pairs->generator_count;
    size_t count = 0;
    for (size_t e = first; e < store->element_count; e++)
        if (!state->is_tagged || f4_exponent(store->table->layout,
                                             f4_monomial(store->table, store->elements[e].lead), 0))
            elements[count++] = (uint32_t)e;
    /* Largest first, so that a lead never comes after one that divides it. */
    f4_sort(job, owner, elements, count, f4_has_larger_lead, store);

    uint32_t *exponents = F4_NEW(job, owner, uint32_t, count * variables);
    for (size_t i = 0; i < count; i++) {
        f4_table_unpack(store->table, exponents + i * variables, store->elements[elements[i]].lead);
        state->degree_fell |=
            f4_weigh(state->pairs->weights, exponents + i * variables, variables) < degree;
    }
    f4_pairs_add(job, state->pairs, exponents, count,
                 state->has_graded_order || state->is_tagged ? 0 : degree);
    state->workshop.work += state->pairs->minimal_count * (4 * count + 8 * variables);
    f4_state_list_reducers(state);
    state->is_complete = has_all_leads(state);
}

void f4_state_free_unused(f4_state *state, void *owner)
{
    f4_store *store = state->workshop.store;
    const f4_pairs *pairs = state->pairs;
    bool *is_used = F4_ZEROED(state->job, owner, bool, store->batch_count);
    for (size_t i = 0; i < pairs->minimal_count; i++)
        is_used[store->elements[state->reducers.elements[i]].batch] = true;
    for (size_t i = 0; i < pairs->waiting_count; i++) {
        is_used[store->elements[state->element_of[pairs->waiting[i].older]].batch] = true;
        is_used[store->elements[state->element_of[pairs->waiting[i].newer]].batch] = true;
    }
    /* The inputs come first. A trace still reads them, and all supports. */
    for (size_t b = state->system->count; b < store->batch_count; b++) {
        f4_batch *batch = &store->batches[b];
        if (!is_used[b]) {
            batch->support = state->workshop.trace ? f4_adopt(store, (void *)batch->support) : NULL;
            f4_release(batch->block);
            batch->block = NULL;
        }
    }
    f4_release(is_used);
}
