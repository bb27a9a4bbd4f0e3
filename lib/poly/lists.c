/* Lists of FLINT's polynomials, to and from bases. */
#include "poly/multivariate.h"

f4_basis *f4_part_of(f4_job *job, void *owner, const f4_basis *list, size_t first, size_t count)
{
    f4_basis *view = f4_equations_of(job, owner, list);
    view->polynomials += first;
    view->count = count;
    view->certainty = F4_NOT_A_RESULT;
    return view;
}

f4_basis *f4_unit_ideal(f4_job *job, void *owner, const f4_basis *model)
{
    f4_builder builder = f4_builder_start(job, owner, model->ring, model->field);
    f4_builder_add_term(&builder, 1);
    f4_builder_end(&builder);
    return f4_builder_finish(&builder);
}

bool f4_is_listed(f4_multivariates list, const f4_multivariate *item)
{
    for (size_t i = 0; i < list.count; i++)
        if (f4_multivariate_equal(list.items[i], item))
            return true;
    return false;
}

f4_multivariates f4_copy_list(f4_job *job, void *owner, f4_multivariates list)
{
    list.items = list.count ? F4_COPY(job, owner, f4_multivariate *, list.items, list.count) : NULL;
    return list;
}

f4_multivariates f4_list_of_basis(const f4_multivariate_ring *ring, void *owner,
                                  const f4_basis *basis, const uint32_t *places)
{
    f4_multivariates list = {0};
    fmpq *scalar = f4_new_rationals(ring->job, owner, 1);
    uint32_t *exponents = F4_ZEROED(ring->job, scalar, uint32_t, ring->variable_count);
    for (size_t i = 0; basis && i < basis->count; i++) {
        f4_multivariate *next = f4_multivariate_new(ring, owner);
        for (f4_term term = f4_terms(basis, i); f4_next_term(&term);) {
            const uint64_t *monomial = f4_monomial(basis->table, term.monomial);
            for (size_t v = 0; v < basis->ring->variable_count; v++)
                if (!places || places[v] != F4_NONE)
                    exponents[places ? places[v] : v] =
                        f4_exponent(basis->table->layout, monomial, v);
            f4_term_scalar(&term, scalar);
            f4_multivariate_append(next, scalar, exponents);
        }
        f4_multivariate_close(next);
        if (next->length)
            f4_append_multivariate(owner, &list, next);
    }
    f4_release(scalar);
    return list;
}

void f4_builder_add_list(f4_builder *builder, f4_multivariates list, const uint32_t *places)
{
    fmpq *scalar = f4_new_rationals(builder->job, builder->sum, 1);
    for (size_t i = 0; i < list.count; i++) {
        const f4_multivariate *next = list.items[i];
        uint32_t *exponents = F4_NEW(builder->job, scalar, uint32_t, next->ring->variable_count);
        for (size_t k = 0; k < next->length; k++) {
            f4_multivariate_term(next, scalar, exponents, k);
            for (size_t v = 0; v < builder->basis->ring->variable_count; v++) {
                const size_t place = places ? places[v] : v;
                builder->exponents[v] = place < next->ring->variable_count ? exponents[place] : 0;
            }
            fmpq_swap(f4_builder_term(builder, builder->exponents), scalar);
        }
        f4_builder_end(builder);
    }
    f4_release(scalar);
}

f4_basis *f4_basis_of_list(f4_job *job, void *owner, const f4_ring *ring, const f4_field *field,
                           f4_multivariates list, const uint32_t *places)
{
    f4_builder builder = f4_builder_start(job, owner, ring, field);
    f4_builder_add_list(&builder, list, places);
    return f4_builder_finish(&builder);
}
