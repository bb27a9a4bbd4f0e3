#include "engine/rank_bound.h"

#include "poly/hilbert.h"

static f4_rank_bound start(f4_state *state)
{
    const f4_order *order = state->order;
    bool applies = state->has_graded_order && !state->workshop.variant.is_tagged;
    for (size_t v = 0; v < order->variable_count; v++)
        applies &= order->weights[v] == 1;
    return (f4_rank_bound){
        .numerator =
            applies ? f4_regular_numerator(state->job, state, state->system, order->weights) : NULL,
        .exponents = F4_ZEROED(state->job, state, uint32_t, order->variable_count),
        .count = 1};
}

/* The monomials in hand, less the coefficient of the numerator over (1 - z)^n. */
static size_t find_excess(const f4_rank_bound *self, f4_state *state)
{
    const size_t variables = state->order->variable_count;
    const f4_series *numerator = self->numerator;
    fmpz *excess = f4_new_integers(state->job, state, 2);
    fmpz_set_ui(excess, self->count);
    for (size_t i = 0; i < numerator->count && numerator->degrees[i] <= self->degree; i++) {
        fmpz_bin_uiui(excess + 1, self->degree - numerator->degrees[i] + variables - 1,
                      variables - 1);
        fmpz_submul(excess, excess + 1, &numerator->coefficients[i]);
        f4_tick(state->job, 16 * variables);
    }
    const size_t result = fmpz_sgn(excess) > 0 ? fmpz_get_ui(excess) : 0;
    f4_release(excess);
    return result;
}

static void keep_standard(f4_rank_bound *self, f4_state *state)
{
    const size_t variables = state->order->variable_count;
    f4_search *search = f4_search_new(state->job, state, state->pairs->divisors);
    const uint32_t *const end = self->exponents + self->count * variables;
    self->count = 0;
    for (const uint32_t *each = self->exponents; each < end; each += variables)
        if (f4_search_first(state->job, search, each) == F4_NONE)
            memmove(self->exponents + self->count++ * variables, each, variables * sizeof *each);
    f4_release(search);
}

/* Each monomial comes from the one that lacks a power of its last variable. */
static void raise_degree(f4_rank_bound *self, f4_state *state)
{
    const size_t variables = state->order->variable_count;
    uint32_t *lower = self->exponents;
    const uint32_t *const end = lower + self->count * variables;
    self->exponents = F4_NEW(state->job, state, uint32_t, self->count * variables);
    self->count = 0;
    for (const uint32_t *each = lower; each < end; each += variables) {
        for (size_t v = variables; v-- > 0 && (v + 1 == variables || !each[v + 1]);) {
            F4_RESERVE(state->job, state, self->exponents, (self->count + 1) * variables);
            uint32_t *raised = self->exponents + self->count++ * variables;
            memcpy(raised, each, variables * sizeof *each);
            raised[v]++;
        }
        f4_tick(state->job, variables * variables);
    }
    self->degree++;
    f4_release(lower);
}

size_t f4_most_rank(f4_rank_bound *bound, f4_state *state, uint64_t degree)
{
    enum { SMALL_RUN = 1 << 19, WORK_PER_DEGREE = 1 << 12, WORK_PER_EXPONENT = 16 };
    const size_t variables = state->order->variable_count;
    const uint64_t work = state->workshop.work;
    /* With a grading a round has many matrices, and none reaches the bound. */
    if (state->degree_fell || state->grading || work < SMALL_RUN)
        return 0;
    if (!bound->exponents)
        *bound = start(state);
    while (bound->numerator && bound->work <= work) {
        keep_standard(bound, state);
        const size_t excess = find_excess(bound, state);
        if (bound->degree >= degree)
            return bound->degree == degree ? excess : 0;
        if (excess) {
            bound->numerator = NULL;
            break;
        }

        if (bound->count * variables * variables > work / WORK_PER_EXPONENT)
            break;
        raise_degree(bound, state);
        bound->work += WORK_PER_DEGREE + WORK_PER_EXPONENT * bound->count * variables;
    }
    return 0;
}
