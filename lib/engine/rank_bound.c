#include "engine/rank_bound.h"

#include "poly/hilbert.h"

f4_rank_bound f4_rank_bound_start(const f4_state *state, const f4_series *numerator)
{
    return (f4_rank_bound){.numerator = numerator,
                           .drives = numerator != NULL,
                           .is_lost = !numerator && !state->has_graded_order};
}

/* The series of two quotients first differ where their numerators do, and by as much. New leads
 * have the highest degree, so they come last among the minimal ones. */
static void compare_series(f4_rank_bound *bound, f4_state *state, uint64_t degree)
{
    const f4_exponent_list leads = f4_minimal_leads(state->pairs);
    f4_job *job = state->job;
    f4_series *excess = bound->own ? bound->own : f4_series_new(job, state, true);
    bound->own = f4_extended_numerator(job, state, excess, &leads, state->pairs->divisors,
                                       bound->counted, state->pairs->weights);
    bound->counted = leads.count;
    excess->count = 0;
    f4_series_add(job, excess, bound->own, &(fmpz){1}, 0);
    f4_series_add(job, excess, bound->numerator, &(fmpz){-1}, 0);
    state->is_complete = bound->drives && excess->count == 0;
    bound->is_lost =
        !excess->count || excess->degrees[0] <= degree || fmpz_sgn(excess->coefficients) < 0;
    if (!bound->is_lost) {
        bound->degree = excess->degrees[0];
        bound->missing =
            fmpz_abs_fits_ui(excess->coefficients) ? fmpz_get_ui(excess->coefficients) : 0;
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
    /* The numerator is updated only once the rounds since have cost more than that can. */
    const uint64_t cost =
        WORK_PER_EXPONENT * state->pairs->minimal_count * state->order->variable_count;
    if (bound->is_lost || state->is_complete || state->workshop.work - bound->work < cost)
        return;
    bound->work = state->workshop.work;
    if (!bound->numerator)
        bound->numerator =
            f4_regular_numerator(state->job, state, state->system, state->order->weights);
    bound->is_lost = !bound->numerator;
    if (!bound->is_lost)
        compare_series(bound, state, degree);
}
