#include "analysis/analysis.h"
#include "poly/hilbert.h"

static bool is_square(const f4_trace *trace)
{
    bool square = strcmp(f4_trace_final_order(trace), "grevlex") == 0 && trace->input_count >= 2 &&
                  trace->input_count == trace->ring->variable_count &&
                  f4_trace_degree(trace, 0) >= 2;
    for (size_t i = 1; i < trace->input_count && square; i++)
        square = f4_trace_degree(trace, i) == f4_trace_degree(trace, 0);
    return square;
}

/* Without a degree fall the leads are those of the ideal of the top forms, and forms are a regular
 * sequence exactly when the numerator of their Hilbert series is the product of the 1 - z^degree.
 */
static bool is_regular(f4_job *job, void *owner, const f4_trace *trace,
                       const f4_exponent_list *leads)
{
    f4_series *difference = f4_series_new(job, owner, true);
    for (size_t i = 0; i < trace->input_count; i++) {
        if (f4_trace_degree(trace, i) == 0)
            return false;
        f4_series_cut(job, difference, f4_trace_degree(trace, i));
    }
    const fmpz minus_one = -1;
    f4_series_add(job, difference, f4_hilbert_numerator(job, owner, leads, NULL), &minus_one, 0);
    return difference->count == 0;
}

typedef struct membership {
    f4_job *job;
    f4_search *search;
    uint32_t *monomial;
    size_t variables;
} membership;

/* Whether the ideal holds the lead with one factor `from` replaced by `to`, and, if `gathered`,
 * with all factors before `to` replaced by it as well. */
static bool holds_after_move(const membership *self, const uint32_t *lead, size_t from, size_t to,
                             bool gathered)
{
    uint32_t *monomial = memcpy(self->monomial, lead, self->variables * sizeof *lead);
    uint64_t exponent = (uint64_t)monomial[to] + 1;
    monomial[from]--;
    for (size_t i = 0; gathered && i < to; i++) {
        exponent += monomial[i];
        monomial[i] = 0;
    }
    monomial[to] = (uint32_t)F4_MIN(exponent, UINT32_MAX);
    return f4_search_first(self->job, self->search, monomial) != F4_NONE;
}

/* An ideal that survives moving a factor to the previous variable survives every move to the left.
 * All monomials above a generator in its degree then arise by such moves from the gathered ones. */
static unsigned check_shape(const membership *self, const f4_exponent_list *leads)
{
    unsigned holding = F4_STABLE | F4_MORENO_SOCIAS;
    for (size_t g = 0; g < leads->count && holding; g++) {
        const uint32_t *lead = f4_listed(leads, g);
        size_t last = 0;
        for (size_t v = 1; v < self->variables; v++) {
            if (!lead[v])
                continue;
            last = v;
            if (!holds_after_move(self, lead, v, v - 1, false) ||
                !holds_after_move(self, lead, v, v - 1, true))
                holding &= ~(unsigned)F4_MORENO_SOCIAS;
        }
        for (size_t v = 0; v < last && holding; v++)
            if (!holds_after_move(self, lead, last, v, false))
                holding = 0;
    }
    return holding;
}

unsigned f4_check_hypotheses(f4_job *job, void *owner, const f4_trace *trace)
{
    const size_t variables = trace->ring->variable_count;
    const f4_exponent_list leads = f4_trace_leads(job, owner, trace);
    const membership ideal = {job, f4_search_new(job, owner, f4_divisors_new(job, owner, &leads)),
                              F4_NEW(job, owner, uint32_t, variables), variables};
    for (uint32_t g = 0; g < leads.count; g++)
        if (f4_search_first(job, ideal.search, f4_listed(&leads, g)) != g ||
            f4_search_next(ideal.search, SIZE_MAX) != F4_NONE)
            f4_fail(job, F4_INVALID, "the trace is damaged: its basis is not minimal");

    unsigned holding = (is_square(trace) ? F4_SQUARE : 0) | check_shape(&ideal, &leads);
    if (f4_trace_has_degree_fall(trace, true))
        return holding;
    const f4_order *order = trace->ring->order;
    const bool shows_top_forms =
        f4_order_is_graded(order) && !f4_order_has_weights(order) && !trace->is_truncated;
    return holding | F4_NO_DEGREE_FALL |
           (shows_top_forms && is_regular(job, owner, trace, &leads) ? F4_REGULAR : 0);
}
