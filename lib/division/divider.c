#include "division/divider.h"

#include "echelon/reduce.h"
#include "poly/builder.h"

f4_divider *f4_divider_new(f4_job *job, void *owner, const f4_basis *set)
{
    f4_divider *self = F4_ZEROED(job, owner, f4_divider, 1);
    self->job = job;
    self->ring = set->ring;
    self->set = set = f4_with_minimal(job, self, set);
    f4_store *store = self->store = f4_store_new(job, self, set, false);
    self->is_used = F4_ZEROED(job, self, bool, set->count);
    f4_load_minimal_part(job, store, self->is_used, set);

    const size_t variables = set->ring->variable_count;
    uint32_t *exponents = F4_NEW(job, self, uint32_t, store->element_count * variables);
    for (size_t e = 0; e < store->element_count; e++)
        f4_table_unpack(store->table, exponents + e * variables, store->elements[e].lead);
    self->pairs = f4_pairs_new(job, self, variables, set->ring->order->weights);
    f4_pairs_add(job, self->pairs, exponents, store->element_count, 0);
    self->reducers =
        (f4_reducers){.divisors = self->pairs->divisors, .elements = self->pairs->minimal};
    f4_release(exponents);
    return self;
}

static f4_symbolic *preprocess(f4_divider *self, const f4_source *sources, size_t count)
{
    f4_symbolic *symbolic;
    const f4_part part = {.sources = sources, .count = count};
    while (!(symbolic = f4_preprocess(self->job, self, self->store, &self->reducers, &part)))
        f4_table_widen(self->job, self->store->table);
    f4_report_matrix(self->job, symbolic->plan.member_count, symbolic->plan.column_count);
    return symbolic;
}

static f4_reduction *run_plan(const f4_divider *self, void *owner, const f4_plan *plan,
                              const f4_request *request)
{
    const f4_store *store = self->store;
    if (f4_is_finite(store->field))
        return f4_reduce_matrix(self->job, owner, &(f4_matrix){store->field, plan, store->rows},
                                request);
    uint32_t *lengths = F4_NEW(self->job, owner, uint32_t, store->element_count);
    for (size_t e = 0; e < store->element_count; e++)
        lengths[e] = store->batches[store->elements[e].batch].length;
    f4_reduction *reduction = f4_rational_normal_forms(self->job, owner, plan, store->rows, lengths,
                                                       store->element_count);
    f4_release(lengths);
    return reduction;
}

static const uint32_t *monomials_of(f4_divider *self, void *owner, const f4_symbolic *symbolic,
                                    f4_sparse_row row)
{
    uint32_t *monomials = F4_NEW(self->job, owner, uint32_t, row.length);
    for (size_t j = 0; j < row.length; j++)
        monomials[j] =
            f4_table_insert(self->job, self->store->table,
                            f4_monomial(symbolic->table, symbolic->monomials[row.columns[j]]));
    f4_tick(self->job, 16 * (size_t)row.length);
    return monomials;
}

/* The remainders of the elements from `first` on, which have no lead. */
static f4_basis *reduce_elements(f4_divider *self, void *owner, size_t first)
{
    f4_job *job = self->job;
    const size_t count = self->store->element_count - first;
    f4_basis *result =
        f4_basis_shell(job, owner, self->ring, self->store->table, self->set->field, count);
    f4_source *sources = F4_NEW(job, self, f4_source, count);
    for (size_t i = 0; i < count; i++)
        sources[i] = (f4_source){(uint32_t)(first + i), F4_NONE};
    f4_symbolic *symbolic = preprocess(self, sources, count);
    const f4_reduction *reduction =
        run_plan(self, result, &symbolic->plan, &(f4_request){.normal_forms = true});

    const uint32_t *monomials = NULL;
    for (size_t i = 0; i < count; i++) {
        const f4_sparse_row *row = &reduction->rows[i];
        if (i == 0 || row->columns != row[-1].columns || row->length != row[-1].length)
            monomials = monomials_of(self, result, symbolic, *row);
        result->polynomials[symbolic->plan.members[i].element - first] =
            (f4_polynomial){F4_NONE, row->length, monomials, row->values};
    }
    self->store->element_count = first;
    f4_release(symbolic);
    f4_release(sources);
    return result;
}

f4_basis *f4_divider_reduce(f4_divider *divider, void *owner, const f4_basis *polynomials)
{
    f4_store *store = divider->store;
    const size_t batches = store->batch_count;
    f4_basis *result =
        reduce_elements(divider, owner, f4_store_add_inputs(divider->job, store, polynomials));
    while (store->batch_count > batches)
        f4_release(store->batches[--store->batch_count].block);
    return result;
}

bool f4_divider_annuls(f4_divider *divider, const f4_basis *polynomials)
{
    f4_basis *remainders = f4_divider_reduce(divider, divider, polynomials);
    const bool are_zero = f4_are_all_zero(remainders);
    f4_release(remainders);
    return are_zero;
}

static bool annuls_pairs(f4_divider *self, uint64_t degree, f4_certainty wanted)
{
    /* One missed row is one wrong answer, so the risks of the matrices do not add up. */
    enum { ODDS = 65 };
    size_t count;
    f4_pair *pairs = f4_pairs_select(self->job, self, self->pairs, degree, &count);
    f4_source *sources = F4_NEW(self->job, pairs, f4_source, count);
    for (size_t i = 0; i < count; i++)
        sources[i] = (f4_source){pairs[i].older, pairs[i].newer};
    f4_symbolic *symbolic = preprocess(self, sources, count);
    const f4_reduction *reduction =
        run_plan(self, symbolic, &symbolic->plan, &(f4_request){.certainty = wanted, .odds = ODDS});
    bool vanished = true;
    for (size_t i = 0; i < reduction->count; i++)
        vanished &= reduction->rows[i].lead == F4_NONE && reduction->rows[i].length == 0;
    f4_release(symbolic);
    f4_release(pairs);
    return vanished;
}

bool f4_divider_is_groebner(f4_divider *divider, uint64_t degree, f4_certainty wanted)
{
    const f4_basis *set = divider->set;
    f4_basis *unused =
        f4_basis_shell(divider->job, divider, set->ring, set->table, set->field, set->count);
    for (size_t i = 0; i < set->count; i++)
        if (!divider->is_used[i])
            unused->polynomials[i] = set->polynomials[i];
    bool passes = f4_divider_annuls(divider, unused);
    while (passes && f4_pairs_least_degree(divider->pairs) < degree)
        passes = annuls_pairs(divider, f4_pairs_least_degree(divider->pairs),
                              F4_MAX(wanted, F4_PROBABLE));
    return passes;
}

bool f4_is_basis_containing(f4_job *job, void *owner, const f4_basis *candidate,
                            const f4_basis *system, f4_certainty wanted)
{
    f4_divider *divider = f4_divider_new(job, owner, candidate);
    const bool holds =
        f4_divider_annuls(divider, system) && f4_divider_is_groebner(divider, F4_NO_DEGREE, wanted);
    f4_release(divider);
    return holds;
}

f4_basis *f4_interreduce(f4_job *job, void *owner, const f4_basis *basis)
{
    f4_divider *divider = f4_divider_new(job, owner, basis);
    f4_store *store = divider->store;
    const size_t count = store->element_count;
    for (size_t e = 0; e < count; e++) {
        const f4_element tail = {store->elements[e].batch, F4_NONE, store->elements[e].start};
        f4_store_add_element(job, store, tail, store->rows[e]);
    }
    f4_basis *reduced = reduce_elements(divider, owner, count);
    for (size_t e = 0; e < count; e++) {
        /* Rows that share their monomials all start with the first, perhaps above the lead. */
        f4_term first = f4_terms(reduced, e);
        f4_polynomial *polynomial = &reduced->polynomials[e];
        const size_t zeros =
            polynomial->length - (f4_next_term(&first) ? first.rest.length + 1 : 0);
        *polynomial = (f4_polynomial){store->elements[e].lead, polynomial->length - (uint32_t)zeros,
                                      polynomial->monomials + zeros,
                                      f4_at(basis->field, polynomial->coefficients, zeros)};
    }
    /* A minimal polynomial has the least lead after 1. */
    if (basis->ring->extension && f4_polynomial_degree(reduced, 0))
        memmove(reduced->polynomials, reduced->polynomials + 1,
                --reduced->count * sizeof *reduced->polynomials);
    reduced->certainty = basis->certainty;
    f4_release(divider);
    return reduced;
}
