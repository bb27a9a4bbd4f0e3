/* Loads the minimal part of a set of polynomials into a store; see f4_divider. */
#include "division/divider.h"

#include "base/sort.h"

static bool has_smaller_lead(const void *data, uint32_t first, uint32_t second)
{
    const f4_basis *set = data;
    return f4_table_compare(set->table, f4_leading_monomial(set, first),
                            f4_leading_monomial(set, second)) < 0;
}

static uint32_t *find_minimal(f4_job *job, void *owner, const f4_basis *set, size_t *count)
{
    const size_t variables = set->ring->variable_count;
    uint32_t *sorted = F4_NEW(job, owner, uint32_t, set->count);
    uint32_t *exponents = F4_NEW(job, owner, uint32_t, set->count * variables);
    f4_exponent_list leads = {exponents, variables, sorted, 0};
    for (uint32_t i = 0; i < set->count; i++) {
        if (f4_leading_monomial(set, i) != F4_NONE) {
            f4_table_unpack(set->table, exponents + i * variables, f4_leading_monomial(set, i));
            sorted[leads.count++] = i;
        }
    }
    f4_sort(job, owner, sorted, leads.count, has_smaller_lead, set);
    f4_search *search = f4_search_new(job, owner, f4_divisors_new(job, owner, &leads));
    *count = 0;
    for (size_t i = 0; i < leads.count; i++)
        if (f4_search_first(job, search, f4_listed(&leads, i)) == i)
            sorted[(*count)++] = sorted[i];
    return sorted;
}

/* The polynomial after its leading term, which goes to `lead`. */
static f4_polynomial tail_of(const f4_basis *set, size_t index, f4_term *lead)
{
    *lead = f4_terms(set, index);
    f4_next_term(lead);
    return lead->rest;
}

/* Polynomials whose lists of monomials end at the same address came from one batch, and form one
 * again. */
static uint32_t *find_batches(f4_job *job, void *owner, f4_store *store,
                              const f4_importer *importer, const f4_basis *set,
                              const uint32_t *minimal, size_t count)
{
    uint32_t *batches = F4_NEW(job, owner, uint32_t, count);
    uint32_t *sequence = f4_identity(job, owner, count);
    uint64_t *ends = F4_NEW(job, owner, uint64_t, count);
    for (size_t i = 0; i < count; i++) {
        const f4_polynomial *polynomial = &set->polynomials[minimal[i]];
        ends[i] =
            (uintptr_t)polynomial->monomials + polynomial->length * sizeof *polynomial->monomials;
    }
    f4_sort_by_key(job, owner, sequence, count, ends);
    for (size_t begin = 0, end = 0; begin < count; begin = end) {
        f4_polynomial longest = {0};
        for (; end < count && ends[sequence[end]] == ends[sequence[begin]]; end++) {
            f4_term lead;
            const f4_polynomial tail = tail_of(set, minimal[sequence[end]], &lead);
            longest = tail.length > longest.length ? tail : longest;
            batches[sequence[end]] = (uint32_t)store->batch_count;
        }
        uint32_t *support = F4_NEW(job, store, uint32_t, longest.length);
        for (size_t j = 0; j < longest.length; j++)
            support[j] = f4_import(importer, longest.monomials[j]);
        f4_store_add_batch(job, store, support, longest.length, support);
        f4_tick(job, 64 + (size_t)longest.length);
    }
    return batches;
}

void f4_load_minimal_part(f4_job *job, f4_store *store, bool *is_used, const f4_basis *set)
{
    f4_importer *importer = f4_importer_new(job, store, store->table, set->table);
    size_t count;
    const uint32_t *minimal = find_minimal(job, importer, set, &count);
    const uint32_t *batches = find_batches(job, importer, store, importer, set, minimal, count);
    for (size_t i = 0; i < count; i++) {
        f4_term lead;
        const f4_batch batch = store->batches[batches[i]];
        const f4_polynomial tail = tail_of(set, minimal[i], &lead);
        f4_element element = {batches[i], f4_import(importer, lead.monomial), 0};
        element.start =
            (uint32_t)f4_table_count_above(store->table, batch.support, batch.length, element.lead);
        const void *row = f4_row_over(job, store, set->field, batch.length - tail.length,
                                      tail.coefficients, tail.length, lead.value);
        f4_store_add_element(job, store, element, row);
        is_used[minimal[i]] = true;
        f4_tick(job, 64 + (size_t)batch.length);
    }
    f4_release(importer);
}
