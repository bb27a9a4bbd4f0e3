#include "engine/state.h"

#include "base/sort.h"

static void list_reducers(f4_state *state)
{
    const f4_pairs *pairs = state->pairs;
    uint32_t *elements = (uint32_t *)state->reducers.elements;
    F4_RESERVE(state->job, state, elements, pairs->minimal_count);
    for (size_t i = 0; i < pairs->minimal_count; i++)
        elements[i] = state->element_of[pairs->minimal[i]];
    state->reducers = (f4_reducers){pairs->divisors, elements};
}

f4_state *f4_state_new(f4_job *job, void *owner, const f4_basis *system)
{
    f4_state *state = F4_ZEROED(job, owner, f4_state, 1);
    state->job = job;
    state->system = system;
    state->order = system->ring->order;
    state->workshop.field = f4_field_for(job, system->characteristic);
    state->workshop.store = f4_store_new(job, state, system->ring, F4_NARROWEST_FIELD);
    f4_store_add_inputs(job, state->workshop.store, system);

    state->waiting_inputs = F4_NEW(job, state, uint32_t, system->count);
    state->input_degrees = F4_NEW(job, state, uint64_t, system->count);
    for (uint32_t i = 0; i < system->count; i++) {
        state->input_degrees[i] = f4_polynomial_degree(system, i);
        if (f4_leading_monomial(system, i) != F4_NONE)
            state->waiting_inputs[state->waiting_input_count++] = i;
    }
    f4_sort_by_key(job, state, state->waiting_inputs, state->waiting_input_count,
                   state->input_degrees);
    state->pairs = f4_pairs_new(job, state, state->order);
    list_reducers(state);
    return state;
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
    size_t pair_count;
    f4_pair *pairs = f4_pairs_select(state->job, owner, state->pairs, degree, &pair_count);
    f4_source *sources = F4_NEW(state->job, owner, f4_source, pair_count);
    for (*count = 0; *count < pair_count; ++*count)
        sources[*count] = (f4_source){state->element_of[pairs[*count].older],
                                      state->element_of[pairs[*count].newer]};
    for (; next_input_degree(state) == degree; state->waiting_input_count--)
        F4_PUSH(state->job, owner, sources, *count) =
            (f4_source){*state->waiting_inputs++, F4_NONE};
    f4_release(pairs);
    return sources;
}

static uint64_t grade_of(const f4_state *state, f4_source source, uint32_t *exponents)
{
    const f4_store *store = state->workshop.store;
    const f4_element first = store->elements[source.first];
    f4_table_unpack(store->table, exponents,
                    first.lead == F4_NONE ? store->batches[first.batch].support[0] : first.lead);
    if (source.second != F4_NONE) {
        const uint64_t *other = f4_monomial(store->table, store->elements[source.second].lead);
        for (size_t i = 0; i < state->order->variable_count; i++) {
            const uint32_t exponent = f4_exponent(store->table->layout, other, i);
            exponents[i] = F4_MAX(exponents[i], exponent);
        }
    }
    f4_tick(state->job, 4 * state->order->variable_count);
    return f4_grade(state->grading, exponents);
}

static f4_part *split_by_grade(f4_state *state, void *owner, f4_source *sources, size_t count,
                               size_t *part_count)
{
    f4_job *job = state->job;
    uint32_t *sequence = f4_identity(job, owner, count);
    uint64_t *grades = F4_NEW(job, sequence, uint64_t, count);
    uint32_t *exponents = F4_NEW(job, sequence, uint32_t, state->order->variable_count);
    const f4_source *unsorted = F4_COPY(job, sequence, f4_source, sources, count);
    for (size_t i = 0; i < count; i++)
        grades[i] = grade_of(state, sources[i], exponents);
    f4_sort_by_key(job, sequence, sequence, count, grades);

    f4_part *parts = F4_NEW(job, owner, f4_part, count);
    *part_count = 0;
    for (size_t i = 0; i < count; i++) {
        sources[i] = unsorted[sequence[i]];
        if (i == 0 || grades[sequence[i]] != grades[sequence[i - 1]])
            parts[(*part_count)++] = (f4_part){sources + i, 0};
        parts[*part_count - 1].count++;
    }
    f4_release(sequence);
    return parts;
}

void f4_state_reduce(f4_state *state, void *owner, f4_round round, f4_source *sources, size_t count)
{
    enum { WORTH_SEEKING = 24 };
    if (count >= WORTH_SEEKING && !state->sought_grading) {
        state->grading =
            f4_grading_find(state->job, state, state->workshop.store, state->system->count);
        state->sought_grading = true;
    }
    const f4_part whole = {sources, count};
    size_t part_count = 1;
    const f4_part *parts =
        state->grading ? split_by_grade(state, owner, sources, count, &part_count) : &whole;
    f4_run_round(state->job, owner, &state->workshop, round, &state->reducers, parts, part_count);
}

static bool has_larger_lead(const void *data, uint32_t first, uint32_t second)
{
    const f4_store *store = data;
    return f4_table_compare(store->table, store->elements[first].lead,
                            store->elements[second].lead) > 0;
}

static bool generates_larger_lead(const void *data, uint32_t first, uint32_t second)
{
    const f4_state *state = data;
    return has_larger_lead(state->workshop.store, state->element_of[first],
                           state->element_of[second]);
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
        if (!state->workshop.variant.is_tagged ||
            f4_exponent(store->table->layout, f4_monomial(store->table, store->elements[e].lead),
                        0))
            elements[count++] = (uint32_t)e;
    /* Largest first, so that a lead never comes after one that divides it. */
    f4_sort(job, owner, elements, count, has_larger_lead, store);

    uint32_t *exponents = F4_NEW(job, owner, uint32_t, count * variables);
    for (size_t i = 0; i < count; i++) {
        f4_table_unpack(store->table, exponents + i * variables, store->elements[elements[i]].lead);
        state->degree_fell |= f4_weighted_degree(state->order, exponents + i * variables) < degree;
    }
    f4_pairs_add(job, state->pairs, exponents, count,
                 f4_order_is_graded(state->order) ? 0 : degree);
    list_reducers(state);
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
    /* The inputs come first, and a trace and a grading still read them. */
    for (size_t b = state->system->count; b < store->batch_count; b++) {
        if (!is_used[b]) {
            f4_release(store->batches[b].block);
            store->batches[b].block = NULL;
        }
    }
    f4_release(is_used);
}

/* Per batch, one past the last place of its support that a lead divides; F4_NONE until asked for.
 */
typedef struct reducibility {
    f4_state *state;
    uint32_t *ends;
    uint8_t *verdicts; /* per monomial: 0 unknown, 1 standard, 2 reducible */
    f4_search *search;
    uint32_t *exponents;
} reducibility;

static bool has_reducible_tail(reducibility *self, f4_element element)
{
    const f4_store *store = self->state->workshop.store;
    const f4_batch *batch = &store->batches[element.batch];
    uint32_t *end = &self->ends[element.batch];
    if (*end == F4_NONE) {
        for (*end = batch->length; *end > 0; --*end) {
            const uint32_t monomial = batch->support[*end - 1];
            if (!self->verdicts[monomial]) {
                f4_table_unpack(store->table, self->exponents, monomial);
                self->verdicts[monomial] = 1 + (f4_search_first(self->state->job, self->search,
                                                                self->exponents) != F4_NONE);
            }
            if (self->verdicts[monomial] == 2)
                break;
        }
        f4_tick(self->state->job, batch->length);
    }
    return element.start < *end;
}

/* The generators with a reducible tail, by decreasing lead. */
static uint32_t *find_unreduced(f4_state *state, void *owner, size_t *count)
{
    f4_job *job = state->job;
    const f4_store *store = state->workshop.store;
    const f4_pairs *pairs = state->pairs;
    uint32_t *generators = F4_NEW(job, owner, uint32_t, pairs->minimal_count);
    f4_search *search = f4_search_new(job, owner, pairs->divisors);
    reducibility test = {.state = state,
                         .ends = F4_NEW(job, search, uint32_t, store->batch_count),
                         .verdicts = F4_ZEROED(job, search, uint8_t, store->table->count),
                         .search = search,
                         .exponents = F4_NEW(job, search, uint32_t, state->order->variable_count)};
    memset(test.ends, 0xff, store->batch_count * sizeof *test.ends);
    *count = 0;
    for (size_t i = 0; i < pairs->minimal_count; i++)
        if (has_reducible_tail(&test, store->elements[state->element_of[pairs->minimal[i]]]))
            generators[(*count)++] = pairs->minimal[i];
    f4_release(search);
    f4_sort(job, owner, generators, *count, generates_larger_lead, state);
    return generators;
}

static void replace_by_reduced(f4_state *state, void *owner, const uint32_t *generators,
                               size_t count)
{
    const f4_store *store = state->workshop.store;
    f4_source *sources = F4_NEW(state->job, owner, f4_source, count);
    uint32_t *elements = F4_NEW(state->job, sources, uint32_t, count);
    f4_round round = {0, true};
    for (size_t i = 0; i < count; i++) {
        sources[i] = (f4_source){state->element_of[generators[i]], F4_NONE};
        elements[i] = (uint32_t)(store->element_count + i);
        round.degree = F4_MAX(round.degree, state->pairs->degrees[generators[i]]);
    }
    f4_state_reduce(state, sources, round, sources, count);
    f4_sort(state->job, sources, elements, count, has_larger_lead, store);
    for (size_t i = 0; i < count; i++)
        state->element_of[generators[i]] = elements[i];
    list_reducers(state);
    f4_state_free_unused(state, sources);
    f4_release(sources);
}

/* In a few rounds from the smallest leads up, so that the basis is never held twice. */
void f4_state_reduce_tails(f4_state *state, void *owner)
{
    enum { FEWEST_AT_ONCE = 256, MOST_ROUNDS = 6 };
    size_t left;
    const uint32_t *generators = find_unreduced(state, owner, &left);
    const size_t at_once = F4_MAX(f4_divide_up(left, MOST_ROUNDS), (size_t)FEWEST_AT_ONCE);
    while (left) {
        const size_t count = F4_MIN(left, at_once);
        left -= count;
        replace_by_reduced(state, owner, generators + left, count);
    }
}
