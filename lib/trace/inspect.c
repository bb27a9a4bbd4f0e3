/* What the records of a trace show of the computation. */
#include "base/sort.h"
#include "poly/builder.h"
#include "trace/format.h"

uint64_t f4_trace_degree(const f4_trace *trace, size_t element)
{
    const uint32_t lead = trace->leads[element];
    return lead == F4_NONE ? 0 : f4_degree(trace->table->layout, f4_monomial(trace->table, lead));
}

bool f4_trace_has_degree_fall(const f4_trace *trace, bool skips_final_rounds)
{
    for (size_t r = 0, element = trace->input_count; r < trace->record_count; r++) {
        const f4_round round = trace->rounds[trace->records[r].round];
        for (size_t i = 0; i < trace->records[r].new_count; i++, element++)
            if (!(skips_final_rounds && round.is_final) &&
                f4_trace_degree(trace, element) != round.degree)
                return true;
    }
    return false;
}

f4_exponent_list f4_trace_leads(f4_job *job, void *owner, const f4_trace *trace)
{
    const size_t variables = trace->ring->variable_count;
    const size_t count = trace->output_count;
    uint32_t *exponents = F4_NEW(job, owner, uint32_t, count * variables);
    for (size_t i = 0; i < count; i++)
        f4_table_unpack(trace->table, exponents + i * variables,
                        trace->leads[trace->outputs[i].element]);
    return (f4_exponent_list){exponents, variables, f4_identity(job, owner, count), count};
}

static void list_exponents(f4_builder *list)
{
    fmpq_one(f4_builder_term(list, list->exponents));
    f4_builder_end(list);
}

static void list_lead(f4_builder *list, const f4_trace *trace, size_t element)
{
    if (trace->leads[element] == F4_NONE) {
        f4_builder_end(list);
        return;
    }
    f4_table_unpack(trace->table, list->exponents, trace->leads[element]);
    list_exponents(list);
}

static void list_rows(f4_builder *list, const f4_trace *trace, const f4_record *record,
                      size_t elements, f4_trace_part part)
{
    const size_t variables = trace->ring->variable_count;
    const bool wants_sources = part == F4_SIGMA_MULTIPLIERS || part == F4_SIGMA_LEADS;
    const bool wants_leads = part == F4_SIGMA_LEADS || part == F4_THETA_LEADS;
    f4_unpacked *unpacked = f4_record_unpack(list->job, list->sum, trace, record, elements);
    const f4_plan *plan = &unpacked->plan;
    f4_cursor monomials = {list->job, record->monomials,
                           record->monomials + record->monomials_size};
    for (size_t i = 0; i < record->new_count; i++)
        f4_get_monomial(&monomials, list->exponents, variables);

    size_t chosen = 0;
    for (const f4_step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        if (plan->grid)
            f4_grid_exponents(plan->grid, list->exponents, step->shift);
        else
            f4_get_monomial(&monomials, list->exponents, variables);
        for (size_t m = step->first; m < step->first + step->count; m++) {
            const bool is_chosen = chosen < record->new_count && unpacked->profile[chosen] == m;
            chosen += is_chosen;
            if (wants_sources ? !is_chosen : m < plan->source_count)
                continue;
            if (wants_leads)
                list_lead(list, trace, plan->members[m].element);
            else
                list_exponents(list);
        }
    }
    f4_release(unpacked);
}

f4_basis *f4_list_trace_part(f4_job *job, void *owner, const f4_trace *trace, size_t round,
                             f4_trace_part part)
{
    f4_builder list = f4_builder_start(job, owner, trace->ring, trace->field);
    size_t elements = trace->input_count;
    for (size_t r = 0; r < trace->record_count; elements += trace->records[r++].new_count) {
        const f4_record *record = &trace->records[r];
        if (record->round != round)
            continue;
        if (part != F4_GAMMA)
            list_rows(&list, trace, record, elements, part);
        else
            for (size_t i = 0; i < record->new_count; i++)
                list_lead(&list, trace, elements + i);
    }
    return f4_builder_finish(&list);
}
