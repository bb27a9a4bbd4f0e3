/* Lays a system out on the monomials of the one that a trace was learned on. */
#include "engine/engine.h"

const char *f4_describe_monomial(f4_job *job, void *owner, const f4_ring *ring,
                                 const f4_table *table, uint32_t monomial)
{
    enum { LONGEST = 120 };
    f4_buffer text = {job, owner, NULL, 0};
    for (size_t i = 0; i < ring->variable_count; i++) {
        const uint32_t exponent = f4_exponent(table->layout, f4_monomial(table, monomial), i);
        if (exponent && text.size > LONGEST) {
            f4_buffer_format(&text, "*...");
            break;
        }
        if (exponent)
            f4_buffer_format(&text, "%s%.60s", text.size ? "*" : "", ring->names[i]);
        if (exponent > 1)
            f4_buffer_format(&text, "^%u", exponent);
    }
    return text.size ? text.bytes : "1";
}

void f4_check_counts(f4_job *job, const f4_trace *trace, const f4_basis *system)
{
    if (!f4_has_variables_of(system, trace))
        f4_fail(job, F4_MISMATCH,
                "trace mismatch in round 0: the system has %zu variables, the trace %zu",
                f4_unknown_count(system->ring), trace->ring->variable_count);
    if (!f4_order_equal(system->ring->order, trace->ring->order))
        f4_fail(job, F4_MISMATCH, "trace mismatch in round 0: the trace is for another order");
    if (system->count != trace->input_count)
        f4_fail(job, F4_MISMATCH,
                "trace mismatch in round 0: the system has %zu polynomials, the trace %zu",
                system->count, trace->input_count);
}

void f4_align_input(f4_job *job, void *owner, const f4_field *field, void *row,
                    const f4_trace *trace, const f4_basis *system, size_t input)
{
    const f4_support support = trace->inputs[input];
    const f4_table *learned = trace->table;
    const bool same_layout = learned->layout->bits == system->table->layout->bits;
    uint64_t *spare = same_layout
                          ? NULL
                          : F4_NEW(job, owner, uint64_t,
                                   learned->layout->words + learned->layout->variable_count);
    size_t place = 0;
    for (f4_term term = f4_terms(system, input); f4_next_term(&term); place++) {
        if (same_layout) {
            const uint64_t *monomial = f4_monomial(system->table, term.monomial);
            while (place < support.length &&
                   f4_compare(learned->layout, f4_monomial(learned, support.monomials[place]),
                              monomial))
                place++;
        } else {
            const uint32_t number =
                f4_table_find_from(learned, spare, system->table, term.monomial);
            while (place < support.length && support.monomials[place] != number)
                place++;
        }
        if (place == support.length)
            f4_fail(job, F4_MISMATCH,
                    "trace mismatch in round 0: polynomial %zu has a term in %s, which it lacked "
                    "when the trace was learned",
                    input + 1,
                    f4_describe_monomial(job, owner, system->ring, system->table, term.monomial));
        f4_term_put(&term, field, row, place);
    }
    f4_release(spare);
    f4_tick(job, 16 + support.length * learned->layout->words);
}
