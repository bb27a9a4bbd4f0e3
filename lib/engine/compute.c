#include "engine/engine.h"

#include "base/sort.h"
#include "engine/state.h"
#include "monomial/staircase.h"

static bool has_unit(const f4_state *state)
{
    const f4_pairs *pairs = state->pairs;
    return pairs->minimal_count == 1 &&
           f4_weighted_degree(state->order, f4_generator_exponents(pairs, pairs->minimal[0])) == 0;
}

/* The number of solutions of n generic polynomials of the input's degrees in its n variables, or 0
 * if the input is not of that form or the number is too large to be of use. */
static uint64_t bezout_number(const f4_state *state)
{
    const f4_order *order = state->order;
    if (!f4_order_is_graded(order) || state->waiting_input_count != order->variable_count ||
        state->system->count != order->variable_count)
        return 0;
    f4_uint128 degrees = 1;
    f4_uint128 weights = 1;
    for (size_t i = 0; i < order->variable_count; i++) {
        degrees *= state->input_degrees[i];
        weights *= order->weights[i];
        if (degrees >> 63 || weights >> 63)
            return 0;
    }
    return degrees % weights ? 0 : (uint64_t)(degrees / weights);
}

/* While no degree has fallen, every lead is also a lead of the ideal of the input's top forms. If
 * the staircase is finite, those n forms are a regular sequence and the quotient has exactly the
 * Bézout number as its dimension. A staircase of that size is therefore the final one. */
static bool is_proved_by_count(f4_state *state, uint64_t bezout)
{
    const f4_pairs *pairs = state->pairs;
    const f4_exponent_list leads = {pairs->exponents, state->order->variable_count, pairs->minimal,
                                    pairs->minimal_count};
    return bezout && !state->degree_fell &&
           f4_staircase_size(state->job, state, &leads, bezout) == bezout;
}

static bool has_smaller_lead(const void *data, uint32_t first, uint32_t second)
{
    const f4_store *store = data;
    return f4_table_compare(store->table, store->elements[first].lead,
                            store->elements[second].lead) < 0;
}

/* The basis takes over the batches that it needs. */
static f4_basis *collect_basis(f4_state *state, void *owner)
{
    f4_job *job = state->job;
    const f4_store *store = state->workshop.store;
    const size_t count = state->pairs->minimal_count;
    uint32_t *elements = F4_COPY(job, state, uint32_t, state->reducers.elements, count);
    f4_sort(job, state, elements, count, has_smaller_lead, store);
    if (state->workshop.trace)
        f4_trace_finish(job, state->workshop.trace, store, state->system->count, elements, count);

    f4_basis *basis = f4_basis_shell(job, owner, state->system->ring, store->table,
                                     state->system->characteristic, count);
    for (size_t i = 0; i < count; i++) {
        basis->polynomials[i] =
            f4_store_polynomial(store, elements[i], state->workshop.field.width);
        f4_adopt(basis, store->batches[store->elements[elements[i]].batch].block);
    }
    return basis;
}

f4_basis *f4_engine_compute(f4_job *job, void *owner, const f4_basis *system, f4_variant variant,
                            f4_trace **trace)
{
    f4_state *state = f4_state_new(job, owner, system);
    f4_workshop *workshop = &state->workshop;
    workshop->variant = variant;
    if (trace)
        *trace = workshop->trace = f4_trace_new(job, owner, system->ring, system->characteristic);
    const uint64_t bezout = bezout_number(state);

    bool is_proved = false;
    bool is_truncated = false;
    for (uint64_t degree; !is_proved && (degree = f4_state_next_degree(state)) != F4_NO_DEGREE;) {
        void *scope = f4_scope(job, state);
        const size_t first = workshop->store->element_count;
        size_t count;
        f4_source *sources = f4_state_select(state, scope, degree, &count);
        is_truncated = count && variant.degree_limit && degree > variant.degree_limit;
        if (is_truncated)
            break;
        if (count)
            f4_state_reduce(state, scope, (f4_round){degree, false}, sources, count);
        if (workshop->store->element_count > first) {
            f4_state_update(state, scope, first, degree);
            is_proved = has_unit(state) || is_proved_by_count(state, bezout);
        }
        if (state->degree_fell)
            f4_state_free_unused(state, scope);
        f4_release(scope);
    }
    /* Otherwise a tail has no degree as high as any later lead. */
    if (!variant.top_reduces && (state->degree_fell || !f4_order_is_graded(state->order)))
        f4_state_reduce_tails(state, state);

    if (trace) {
        workshop->trace->is_self_proving = is_proved;
        workshop->trace->is_truncated = is_truncated;
        workshop->trace->variant = variant;
    }
    f4_basis *basis = collect_basis(state, owner);
    basis->certainty = is_proved || !workshop->used_chance ? F4_PROVED : F4_PROBABLE;
    basis->is_truncated = is_truncated;
    f4_release(state);
    return basis;
}
