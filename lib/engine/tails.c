/* The last rounds of a run. */
#include "engine/state.h"

#include "base/sort.h"

static bool generates_larger_lead(const void *data, uint32_t first, uint32_t second)
{
    const f4_state *state = data;
    return f4_has_larger_lead(state->workshop.store, state->element_of[first],
                              state->element_of[second]);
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
    f4_sort(state->job, sources, elements, count, f4_has_larger_lead, store);
    for (size_t i = 0; i < count; i++)
        state->element_of[generators[i]] = elements[i];
    f4_state_list_reducers(state);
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
