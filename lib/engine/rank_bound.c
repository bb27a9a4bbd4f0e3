#include "engine/rank_bound.h"

#include "poly/hilbert.h"

f4_rank_bound f4_rank_bound_start(f4_state *state, const f4_series *numerator)
{
    if (numerator || !state->has_graded_order)
        return (f4_rank_bound){.numerator = numerator, .drives = true};
    return (f4_rank_bound){
        .numerator = f4_regular_numerator(state->job, state, state->system, state->order->weights)};
}

/* The series of two quotients first differ where their numerators do, and by as much. */
static void compare_series(f4_rank_bound *bound, f4_state *state, uint64_t degree)
{
    const f4_exponent_list leads = f4_minimal_leads(state->pairs);
    f4_series *excess = f4_hilbert_numerator(state->job, state, &leads, state->pairs->weights);
    f4_series_add(state->job, excess, bound->numerator, &(fmpz){-1}, 0);
    state->is_complete = bound->drives && excess->count == 0;
    if (excess->count && excess->degrees[0] > degree && fmpz_sgn(excess->coefficients) > 0) {
        bound->degree = excess->degrees[0];
        bound->missing =
            fmpz_abs_fits_ui(excess->coefficients) ? fmpz_get_ui(excess->coefficients) : 0;
    } else {
        bound->numerator = NULL;
    }
    f4_release(excess);
}

void f4_rank_bound_update(f4_rank_bound *bound, f4_state *state, uint64_t degree)
{
    enum { WORK_PER_EXPONENT = 400, SMALL_RUN = 1 << 19 };
    if (degree < bound->degree)
        return;
    bound->missing = 0;
    /* With a grading a round has many matrices, and none reaches the bound. */
    if (!bound->drives &&
        (state->degree_fell || state->grading || state->workshop.work < SMALL_RUN))
        return;
    /* The numerator is found only once the rounds since the last one have cost more than it will.
     */
    const uint64_t cost =
        WORK_PER_EXPONENT * state->pairs->minimal_count * state->order->variable_count;
    if (bound->numerator && !state->is_complete && state->workshop.work - bound->work >= cost) {
        compare_series(bound, state, degree);
        bound->work = state->workshop.work;
    }
}
