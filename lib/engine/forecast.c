#include "engine/forecast.h"

#include "monomial/staircase.h"
#include "poly/hilbert.h"

static bool has_unit(const f4_state *state)
{
    const f4_pairs *pairs = state->pairs;
    return pairs->minimal_count == 1 &&
           pairs->degrees[pairs->minimal[0]] == state->workshop.variant.is_tagged;
}

/* The number of solutions of n generic polynomials of the input's degrees in its n variables, or 0
 * if the input is not of that form or the number is too large to be of use. */
static uint64_t bezout_number(const f4_state *state)
{
    const f4_order *order = state->order;
    if (!state->has_graded_order || state->waiting_input_count != order->variable_count ||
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
    const f4_exponent_list leads = f4_minimal_leads(state->pairs);
    return bezout && !state->degree_fell &&
           f4_staircase_size(state->job, state, &leads, bezout) == bezout;
}

f4_forecast f4_forecast_start(const f4_state *state, const f4_series *numerator)
{
    return (f4_forecast){.bezout = bezout_number(state), .numerator = numerator};
}

/* The series of two quotients first differ where their numerators do, and by as much. */
static void compare_series(f4_forecast *forecast, f4_state *state, uint64_t degree)
{
    const f4_exponent_list leads = f4_minimal_leads(state->pairs);
    f4_series *excess = f4_hilbert_numerator(state->job, state, &leads, state->pairs->weights);
    const fmpz minus_one = -1;
    f4_series_add(state->job, excess, forecast->numerator, &minus_one, 0);
    forecast->is_complete = excess->count == 0;
    if (excess->count && excess->degrees[0] > degree && fmpz_sgn(excess->coefficients) > 0) {
        forecast->degree = excess->degrees[0];
        forecast->missing =
            fmpz_abs_fits_ui(excess->coefficients) ? fmpz_get_ui(excess->coefficients) : 0;
    } else {
        forecast->numerator = NULL;
    }
    f4_release(excess);
}

void f4_forecast_update(f4_forecast *forecast, f4_state *state, uint64_t degree, size_t added)
{
    enum { WORK_PER_EXPONENT = 400 };
    if (added)
        forecast->is_complete = has_unit(state) || is_proved_by_count(state, forecast->bezout);
    forecast->missing = degree < forecast->degree ? forecast->missing : 0;
    /* The numerator is found only once the rounds since the last one have cost more than it will.
     */
    const uint64_t cost =
        WORK_PER_EXPONENT * state->pairs->minimal_count * state->order->variable_count;
    if (forecast->numerator && !forecast->is_complete && degree >= forecast->degree &&
        state->workshop.work - forecast->work >= cost) {
        compare_series(forecast, state, degree);
        forecast->work = state->workshop.work;
    }
}
