#include "quotient/quotient.h"

#include "poly/builder.h"

f4_quotient *f4_quotient_new(f4_job *job, void *owner, const f4_basis *basis, size_t limit)
{
    f4_quotient *self = F4_NEW(job, owner, f4_quotient, 1);
    f4_table *table = f4_standard_monomials(job, self, basis, limit);
    if (!table) {
        f4_release(self);
        return NULL;
    }
    *self = (f4_quotient){.job = job,
                          .basis = basis,
                          .field = f4_field_for(job, self, basis->field),
                          .dimension = table->count,
                          .table = table,
                          .importer = f4_importer_new(job, self, table, basis->table),
                          .exponents = F4_NEW(job, self, uint32_t, basis->ring->variable_count)};
    for (size_t i = 0; i < basis->count; i++)
        f4_import(self->importer, f4_leading_monomial(basis, i));
    return self;
}

f4_quotient *f4_quotient_of(f4_job *job, void *owner, const f4_basis *basis)
{
    enum { LARGEST_DIMENSION = 1 << 20 };
    f4_quotient *self = f4_quotient_new(job, owner, basis, LARGEST_DIMENSION);
    if (!self && f4_has_finite_staircase(job, owner, basis))
        f4_fail(job, F4_LIMIT, "there are more than %d solutions, counted with multiplicity",
                LARGEST_DIMENSION);
    return self;
}

uint32_t f4_quotient_successor(f4_quotient *self, uint32_t slot, size_t variable)
{
    f4_table_unpack(self->table, self->exponents, slot);
    self->exponents[variable]++;
    return f4_table_insert_exponents(self->job, self->table, self->exponents);
}

uint32_t *f4_variable_form(f4_job *job, void *owner, size_t variable_count, size_t variable)
{
    uint32_t *form = F4_ZEROED(job, owner, uint32_t, variable_count);
    form[variable] = 1;
    return form;
}

static void add_terms(const f4_field *field, void *vector, const f4_importer *importer,
                      f4_term term, const void *factor)
{
    f4_tick(importer->job, f4_row_bytes(field, term.rest.length));
    while (f4_next_term(&term))
        f4_value_add_product(field, f4_at(field, vector, f4_import(importer, term.monomial)),
                             term.value, factor);
}

/* Returns false, having done nothing, unless the monomial is standard or a lead. */
static bool subtract_directly(const f4_quotient *self, void *vector, uint32_t monomial,
                              const void *factor)
{
    if (monomial < self->dimension) {
        void *target = f4_at(self->field, vector, monomial);
        f4_value_subtract(self->field, target, target, factor);
    } else if (monomial < self->dimension + self->basis->count) {
        f4_term tail = f4_terms(self->basis, monomial - self->dimension);
        f4_next_term(&tail);
        add_terms(self->field, vector, self->importer, tail, factor);
    }
    return monomial < self->dimension + self->basis->count;
}

static void subtract_remainders(f4_quotient *self, void *const *targets, f4_basis *dividends)
{
    if (!self->divider)
        self->divider = f4_divider_new(self->job, self, self->basis);
    const f4_basis *remainders = f4_divider_reduce(self->divider, dividends, dividends);
    const f4_importer *importer =
        f4_importer_new(self->job, dividends, self->table, remainders->table);
    f4_value minus_one;
    f4_value_negate(self->field, &minus_one, f4_one(self->field));
    for (size_t i = 0; i < dividends->count; i++)
        add_terms(self->field, targets[i], importer, f4_terms(remainders, i), &minus_one);
}

/* What cannot be read off the basis is divided by it, all at once. */
void f4_quotient_subtract(f4_quotient *self, void *const *targets, const uint32_t *slots,
                          size_t count, const uint32_t *form)
{
    f4_job *job = self->job;
    void **awaiting = F4_NEW(job, self, void *, count);
    f4_builder dividends = {0};
    for (size_t i = 0; i < count; i++) {
        for (size_t v = 0; v < self->basis->ring->variable_count; v++) {
            f4_value factor;
            f4_value_set_word(self->field, &factor, form[v]);
            if (f4_value_is_zero(self->field, &factor) ||
                subtract_directly(self, targets[i], f4_quotient_successor(self, slots[i], v),
                                  &factor))
                continue;
            if (!dividends.basis)
                dividends = f4_builder_start(job, awaiting, self->basis->ring, self->field);
            f4_scalar_set_value(f4_builder_term(&dividends, self->exponents), &factor, self->field);
        }
        if (dividends.basis && dividends.sum->count) {
            awaiting[dividends.basis->count] = targets[i];
            f4_builder_end(&dividends);
        }
    }
    if (dividends.basis)
        subtract_remainders(self, awaiting, dividends.basis);
    f4_release(awaiting);
}
