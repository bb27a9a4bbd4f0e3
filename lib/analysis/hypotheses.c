#include "analysis/analysis.h"
#include "base/sort.h"
#include "monomial/divisors.h"
#include "poly/hilbert.h"

static uint64_t lead_degree(const f4_trace *trace, size_t element)
{
    const uint32_t lead = trace->leads[element];
    return lead == F4_NONE ? 0 : f4_degree(trace->table->layout, f4_monomial(trace->table, lead));
}

static bool is_square(const f4_trace *trace)
{
    bool square = strcmp(f4_trace_final_order(trace), "grevlex") == 0 && trace->input_count >= 2 &&
                  trace->input_count == trace->ring->variable_count && lead_degree(trace, 0) >= 2;
    for (size_t i = 1; i < trace->input_count && square; i++)
        square = lead_degree(trace, i) == lead_degree(trace, 0);
    return square;
}

static bool has_degree_fall(const f4_trace *trace)
{
    size_t element = trace->input_count;
    for (const f4_record *record = trace->records; record < trace->records + trace->record_count;
         record++) {
        const f4_round round = trace->rounds[record->round];
        for (size_t i = 0; i < record->new_count; i++, element++)
            if (!round.is_final && lead_degree(trace, element) != round.degree)
                return true;
    }
    return false;
}

/* Without a degree fall the leads are those of the ideal of the top forms, and forms are a regular
 * sequence exactly when the numerator of their Hilbert series is the product of the 1 - z^degree.
 */
static bool is_regular(f4_job *job, void *owner, const f4_trace *trace,
                       const f4_exponent_list *leads)
{
    f4_series *difference = f4_series_new(job, owner, true);
    for (size_t i = 0; i < trace->input_count; i++) {
        if (lead_degree(trace, i) == 0)
            return false;
        f4_series_cut(job, difference, lead_degree(trace, i));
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
    const size_t count = trace->output_count;
    uint32_t *exponents = F4_NEW(job, owner, uint32_t, (count + 1) * variables);
    for (size_t i = 0; i < count; i++)
        f4_table_unpack(trace->table, exponents + i * variables,
                        trace->leads[trace->outputs[i].element]);
    const f4_exponent_list leads = {exponents, variables, f4_identity(job, owner, count), count};
    const membership ideal = {job, f4_search_new(job, owner, f4_divisors_new(job, owner, &leads)),
                              exponents + count * variables, variables};
    for (uint32_t g = 0; g < count; g++)
        if (f4_search_first(job, ideal.search, f4_listed(&leads, g)) != g ||
            f4_search_next(ideal.search) != F4_NONE)
            f4_fail(job, F4_INVALID, "the trace is damaged: its basis is not minimal");

    unsigned holding = (is_square(trace) ? F4_SQUARE : 0) | check_shape(&ideal, &leads);
    if (has_degree_fall(trace))
        return holding;
    const f4_order *order = trace->ring->order;
    const bool shows_top_forms =
        f4_order_is_graded(order) && !f4_order_has_weights(order) && !trace->is_truncated;
    return holding | F4_NO_DEGREE_FALL |
           (shows_top_forms && is_regular(job, owner, trace, &leads) ? F4_REGULAR : 0);
}
