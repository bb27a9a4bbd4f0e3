#include "solve/parametrization.h"

#include "poly/builder.h"

f4_parametrization *f4_parametrization_of(f4_job *job, void *owner, f4_basis *list,
                                          f4_summary summary, const uint32_t *form)
{
    f4_parametrization *self = F4_NEW(job, owner, f4_parametrization, 1);
    *self = (f4_parametrization){summary, list->certainty, NULL, f4_adopt(self, list)};
    if (summary.dimension == 0)
        self->form = F4_COPY(job, self, uint32_t, form, summary.variable_count);
    return self;
}

f4_parametrization *f4_parametrization_new(f4_job *job, void *owner, const f4_field *field,
                                           f4_summary summary, const uint32_t *form)
{
    const char *const name = "T";
    void *holder = f4_scope(job, owner);
    const f4_ring *ring = f4_ring_new(job, holder, 1, &name, "lex");
    f4_table *table = f4_shared_table(job, holder, ring, F4_WIDEST_FIELD);
    const size_t count = 1 + summary.variable_count + (summary.degree > summary.distinct);
    f4_basis *list = f4_basis_shell(job, owner, ring, table, field, summary.dimension ? 0 : count);
    const uint32_t degree = (uint32_t)summary.distinct;
    uint32_t *powers = F4_NEW(job, list, uint32_t, (size_t)degree + 1);
    for (uint32_t k = 0; k <= degree; k++)
        powers[degree - k] = f4_table_insert_exponents(job, table, &k);
    for (size_t i = 0; i < list->count; i++)
        list->polynomials[i] = (f4_polynomial){*powers, degree, powers + 1, NULL};
    f4_release(holder);
    return f4_parametrization_of(job, owner, list, summary, form);
}

fmpq *f4_parametrization_entry(f4_job *job, void *owner, const f4_parametrization *self,
                               size_t index)
{
    const f4_basis *list = self->list;
    /* The numerator of the constant 1 is w'. */
    const bool is_derivative = index >= list->count;
    fmpq *coefficients = f4_new_rationals(job, owner, self->summary.distinct + 1);
    f4_term term = f4_terms(list, is_derivative ? 0 : index);
    if (index && !is_derivative)
        f4_next_term(&term);
    while (f4_next_term(&term)) {
        const uint32_t k =
            f4_exponent(list->table->layout, f4_monomial(list->table, term.monomial), 0);
        if (k < is_derivative)
            continue;
        fmpq *coefficient = &coefficients[k - is_derivative];
        f4_term_scalar(&term, coefficient);
        if (is_derivative) {
            fmpq_mul_ui(coefficient, coefficient, k);
            f4_scalar_reduce(coefficient, list->field);
        }
        f4_tick(job, 16 + f4_rational_bytes(coefficient));
    }
    return coefficients;
}

fmpq *f4_parametrization_form(f4_job *job, void *owner, const f4_parametrization *self)
{
    fmpq *form = f4_new_rationals(job, owner, self->summary.variable_count);
    for (size_t v = 0; v < self->summary.variable_count; v++) {
        f4_scalar_set_word(&form[v], self->form[v]);
        f4_scalar_reduce(&form[v], self->list->field);
    }
    return form;
}

static void add_polynomial(f4_builder *builder, fmpq *coefficients, size_t count)
{
    for (uint32_t k = (uint32_t)count; k-- > 0;)
        fmpq_swap(f4_builder_term(builder, &k), &coefficients[k]);
    f4_builder_end(builder);
    f4_release(coefficients);
}

f4_basis *f4_plain_parametrization(f4_job *job, void *owner,
                                   const f4_parametrization *parametrization)
{
    const f4_summary summary = parametrization->summary;
    f4_builder builder =
        f4_builder_start(job, owner, parametrization->list->ring, parametrization->list->field);
    add_polynomial(&builder, f4_parametrization_form(job, owner, parametrization),
                   summary.variable_count);
    for (size_t i = 0; i < summary.variable_count + 2; i++)
        add_polynomial(&builder, f4_parametrization_entry(job, owner, parametrization, i),
                       summary.distinct + 1);
    return f4_builder_finish(&builder);
}
