#include "solve/parametrization.h"

static uint32_t exponent_of(const f4_table *table, uint32_t monomial)
{
    return f4_exponent(table->layout, f4_monomial(table, monomial), 0);
}

uint32_t f4_entry_degree(const f4_basis *parametrization, size_t index)
{
    return exponent_of(parametrization->table, parametrization->polynomials[index].lead);
}

f4_summary f4_summary_of(const f4_basis *parametrization)
{
    f4_summary summary = {.dimension = (int64_t)f4_entry_degree(parametrization, 0) - 1};
    if (summary.dimension == 0) {
        summary.degree = f4_entry_degree(parametrization, 1);
        summary.distinct = f4_entry_degree(parametrization, f4_minimal_index(parametrization));
        summary.variable_count = f4_minimal_index(parametrization) - F4_FIRST_FORM_ENTRY;
    }
    return summary;
}

f4_basis *f4_parametrization_shell(f4_job *job, void *owner, const f4_prime *characteristic,
                                   f4_summary summary, const uint32_t *form)
{
    const char *const name = "T";
    void *holder = f4_scope(job, owner);
    const f4_ring *ring = f4_ring_new(job, holder, 1, &name, "lex");
    f4_table *table = f4_shared_table(job, holder, ring, F4_WIDEST_FIELD);
    const size_t minimal = F4_FIRST_FORM_ENTRY + summary.variable_count;
    f4_basis *list = f4_basis_shell(job, owner, ring, table, characteristic,
                                    summary.dimension ? 1 : 2 * minimal);
    uint32_t *powers = F4_NEW(job, list, uint32_t, summary.distinct);
    for (uint32_t k = 0; k < summary.distinct; k++)
        powers[summary.distinct - 1 - k] = f4_table_insert_exponents(job, table, &k);
    for (size_t i = 0; i < list->count; i++) {
        const uint32_t degree = (uint32_t)(i == 0        ? (size_t)(summary.dimension + 1)
                                           : i == 1      ? summary.degree
                                           : i < minimal ? form[i - F4_FIRST_FORM_ENTRY]
                                                         : summary.distinct);
        list->polynomials[i] =
            (f4_polynomial){.lead = f4_table_insert_exponents(job, table, &degree),
                            .length = i < minimal ? 0 : (uint32_t)summary.distinct,
                            .monomials = powers};
    }
    f4_release(holder);
    return list;
}

void f4_entry_coefficients(fmpq *coefficients, const f4_basis *parametrization, size_t index)
{
    for (size_t k = f4_entry_degree(parametrization, index); k-- > 0;)
        fmpq_zero(&coefficients[k]);
    f4_term term = f4_terms(parametrization, index);
    for (f4_next_term(&term); f4_next_term(&term);)
        f4_term_scalar(&term, &coefficients[exponent_of(parametrization->table, term.monomial)]);
}
