#include "engine/engine.h"

#include "base/sort.h"
#include "engine/rank_bound.h"

struct f4_run {
    f4_state *state;
    f4_rank_bound rank_bound;
    /* The round in hand, which stays if it exceeds its allowance. */
    void *scope;
    uint64_t degree;
    f4_source *sources;
    size_t count;
    bool is_truncated;
    bool has_started_again;
};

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

    f4_basis *basis =
        f4_basis_shell(job, owner, state->system->ring, store->table, state->system->field, count);
    for (size_t i = 0; i < count; i++) {
        f4_polynomial *own = &basis->polynomials[i];
        *own = f4_store_polynomial(store, elements[i]);
        own->coefficients =
            f4_row_expanded(job, basis, store->field, own->coefficients, own->length);
        f4_adopt(basis, store->batches[store->elements[elements[i]].batch].block);
    }
    return basis;
}

f4_run *f4_run_new(f4_job *job, void *owner, const f4_basis *system, f4_strategy strategy,
                   bool learns)
{
    f4_run *run = F4_ZEROED(job, owner, f4_run, 1);
    run->state = f4_state_new(job, run, system, strategy);
    run->rank_bound = f4_rank_bound_start(run->state, strategy.numerator);
    if (learns)
        run->state->workshop.trace = f4_trace_new(job, run, system->ring, system->field);
    /* A trace has no record for a round that is not finished. */
    run->state->workshop.seeks_falls =
        !learns && run->state->has_graded_order && !strategy.is_tagged && !strategy.numerator &&
        !strategy.goal.variant.top_reduces && !strategy.goal.variant.degree_limit;
    return run;
}

uint64_t f4_run_work(const f4_run *run)
{
    return run->state->workshop.work;
}

f4_exponent_list f4_run_leads(const f4_run *run)
{
    return f4_minimal_leads(run->state->pairs);
}

uint64_t f4_run_degree(const f4_run *run)
{
    return run->degree;
}

/* Returns false if nothing is left to do. */
static bool select_sources(f4_run *run)
{
    f4_state *state = run->state;
    const uint64_t limit = state->workshop.goal.variant.degree_limit;
    while (!run->count && !state->is_complete &&
           (run->degree = f4_state_next_degree(state)) != F4_NO_DEGREE) {
        f4_release(run->scope);
        run->scope = f4_scope(state->job, run);
        run->sources = f4_state_select(state, run->scope, run->degree, &run->count);
        if (run->rank_bound.drives && run->degree < run->rank_bound.degree)
            run->count = 0;
    }
    run->is_truncated = run->count && limit && run->degree > limit;
    return run->count && !run->is_truncated;
}

/* An overdetermined system often ends in a large round that gives linear polynomials. The inputs
 * with these are then a far smaller problem than the round's other rows, which need not even be
 * finished. It happens once at most. */
static size_t enough_to_start_again(const f4_run *run)
{
    return run->state->workshop.seeks_falls && !run->has_started_again && run->degree > 2
               ? 1 + run->state->order->variable_count / 3
               : 0;
}

/* After a partial round, whose elements begin at `first`. */
static void make_up_for_round(f4_run *run, size_t first)
{
    f4_state *state = run->state;
    const f4_store *store = state->workshop.store;
    size_t linear = 0;
    for (size_t e = first; e < store->element_count; e++)
        linear += f4_degree(store->table->layout,
                            f4_monomial(store->table, store->elements[e].lead)) <= 1;
    run->rank_bound = (f4_rank_bound){.is_lost = true};
    state->degree_fell = true;
    if (state->workshop.enough_linear && linear >= state->workshop.enough_linear) {
        run->has_started_again = true;
        f4_state_begin(state);
    } else {
        f4_pairs_put_back(state->job, state->pairs, state->selected, state->selected_count);
    }
}

bool f4_run_advance(f4_run *run, uint64_t allowance)
{
    f4_state *state = run->state;
    f4_workshop *workshop = &state->workshop;
    const size_t first = workshop->store->element_count;
    if (!select_sources(run))
        return false;
    state->reducers.allowance = allowance;
    workshop->most_rank = run->degree == run->rank_bound.degree ? run->rank_bound.missing : 0;
    workshop->enough_linear = enough_to_start_again(run);
    workshop->expects_falls = state->system->count > state->order->variable_count ||
                              run->degree <= workshop->latest_degree;
    if (!f4_state_reduce(state, run->scope, (f4_round){run->degree, false}, run->sources,
                         run->count))
        return true;
    run->count = 0;
    if (workshop->is_partial)
        make_up_for_round(run, first);
    if (workshop->store->element_count > first)
        f4_state_update(state, run->scope, first, run->degree);
    f4_rank_bound_update(&run->rank_bound, state, run->degree);
    if (state->degree_fell)
        f4_state_free_unused(state, run->scope);
    f4_release(run->scope);
    run->scope = NULL;
    return true;
}

f4_basis *f4_run_finish(f4_run *run, void *owner, f4_trace **trace)
{
    f4_state *state = run->state;
    f4_workshop *workshop = &state->workshop;
    state->reducers.allowance = workshop->most_rank = workshop->enough_linear = 0;
    workshop->seeks_falls = false;
    /* Otherwise a tail has no degree as high as any later lead. */
    if (!workshop->goal.variant.top_reduces &&
        (state->degree_fell || !(state->has_graded_order || state->is_homogeneous)))
        f4_state_reduce_tails(state, state);

    if (trace) {
        *trace = f4_adopt(owner, workshop->trace);
        workshop->trace->self_proof = state->is_complete ? F4_KNOWN_SELF_PROOF : F4_NO_SELF_PROOF;
        workshop->trace->is_truncated = run->is_truncated;
        workshop->trace->variant = workshop->goal.variant;
    }
    f4_basis *basis = collect_basis(state, owner);
    basis->certainty = state->is_complete || !workshop->used_chance ? F4_PROVED : F4_PROBABLE;
    basis->is_truncated = run->is_truncated;
    f4_release(run);
    return basis;
}

f4_basis *f4_engine_basis(f4_job *job, void *owner, const f4_basis *system, f4_strategy strategy,
                          f4_trace **trace)
{
    f4_run *run = f4_run_new(job, owner, system, strategy, trace != NULL);
    while (f4_run_advance(run, 0))
        continue;
    return f4_run_finish(run, owner, trace);
}
