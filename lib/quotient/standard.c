/* The standard monomials of a Gröbner basis: those that no lead divides. */
#include "quotient/quotient.h"

#include "monomial/staircase.h"

bool f4_has_finite_staircase(f4_job *job, void *owner, const f4_basis *basis)
{
    void *scope = f4_scope(job, owner);
    const f4_exponent_list leads = f4_list_leads(job, scope, basis);
    const bool is_finite = f4_staircase_is_finite(job, scope, &leads);
    f4_release(scope);
    return is_finite;
}

f4_table *f4_standard_monomials(f4_job *job, void *holder, const f4_basis *basis, size_t limit)
{
    if (!f4_has_finite_staircase(job, holder, basis))
        return NULL;
    f4_table *table = f4_shared_table(job, holder, basis->ring, F4_NARROWEST_FIELD);
    void *scope = f4_scope(job, holder);
    const f4_exponent_list leads = f4_list_leads(job, scope, basis);
    f4_search *search = f4_search_new(job, scope, f4_divisors_new(job, scope, &leads));
    uint32_t *exponents = F4_ZEROED(job, scope, uint32_t, leads.variable_count);
    if (f4_search_first(job, search, exponents) == F4_NONE)
        f4_table_insert_exponents(job, table, exponents);

    /* Each is reached once: from its quotient by its first variable. */
    for (uint32_t next = 0; next < table->count && table->count <= limit; next++) {
        f4_table_unpack(table, exponents, next);
        for (size_t v = 0; v < leads.variable_count && (v == 0 || !exponents[v - 1]); v++) {
            exponents[v]++;
            if (f4_search_first(job, search, exponents) == F4_NONE)
                f4_table_insert_exponents(job, table, exponents);
            exponents[v]--;
        }
    }
    f4_release(scope);
    return table->count <= limit ? table : NULL;
}
