/* The minors of a matrix, as the exterior product of its rows. */
#include "operations/operations.h"
#include "questions/questions.h"

/* A block. Minor i has the set of columns that is key i. */
typedef struct minors {
    f4_table *columns;
    f4_multivariates values;
} minors;

static minors *wedge(f4_job *job, void *owner, const minors *left, f4_multivariate *const *row,
                     size_t length)
{
    const size_t words = left->columns->layout->words;
    minors *self = F4_ZEROED(job, owner, minors, 1);
    self->columns = f4_table_of_words(job, self, words);
    uint64_t *set = F4_NEW(job, self, uint64_t, words);
    for (uint32_t i = 0; i < left->values.count; i++) {
        const f4_multivariate *minor = left->values.items[i];
        for (size_t j = 0, passed = 0; j < length && minor->length; j++) {
            memcpy(set, f4_monomial(left->columns, i), words * sizeof *set);
            passed += f4_test_bit(set, j);
            if (f4_test_bit(set, j) || !row[j]->length)
                continue;
            f4_set_bit(set, j);
            const uint32_t number = f4_table_insert(job, self->columns, set);
            if (number == self->values.count)
                f4_append_multivariate(self, &self->values, f4_multivariate_new(minor->ring, self));
            f4_multivariate *total = self->values.items[number];
            f4_multivariate *product = f4_operate(self, F4_PRODUCT, minor, row[j]);
            f4_multivariate_operate(total, passed % 2 ? F4_DIFFERENCE : F4_SUM, total, product);
            f4_release(product);
        }
    }
    return self;
}

f4_basis *f4_jacobian_minors(f4_job *job, void *owner, const f4_basis *polynomials,
                             size_t codimension, const slong *centre)
{
    const f4_ring *own = polynomials->ring;
    const size_t unknowns = f4_unknown_count(own);
    void *scope = f4_scope(job, owner);
    const f4_multivariate_ring *ring =
        f4_multivariate_ring_new(job, scope, polynomials->field, own->variable_count);
    const f4_multivariates list = f4_list_of_basis(ring, scope, polynomials, NULL);
    minors *product = F4_ZEROED(job, scope, minors, 1);
    product->columns = f4_table_of_words(job, product, unknowns / 64 + 1);
    f4_table_insert(job, product->columns, F4_ZEROED(job, product, uint64_t, unknowns / 64 + 1));
    f4_append_multivariate(product, &product->values,
                           f4_multivariate_power(ring, product, 1, 0, 0));
    f4_multivariate **row = F4_NEW(job, scope, f4_multivariate *, unknowns);
    for (size_t i = 0, rank = 0; i < list.count && rank < codimension; i++) {
        for (size_t v = 0; v < unknowns; v++)
            row[v] = f4_derivative(scope, list.items[i], v);
        minors *next = wedge(job, scope, product, row, unknowns);
        const bool is_dependent =
            list.count > codimension &&
            f4_are_all_zero(f4_normal_forms(
                job, next, polynomials,
                f4_basis_of_list(job, next, own, polynomials->field, next->values, NULL)));
        f4_release(is_dependent ? next : product);
        product = is_dependent ? product : next;
        rank += !is_dependent;
    }
    for (size_t v = 0; centre && v < unknowns; v++)
        row[v] = f4_operate(scope, F4_DIFFERENCE, f4_multivariate_power(ring, scope, 1, v, 1),
                            f4_multivariate_power(ring, scope, centre[v], v, 0));
    if (centre)
        product = wedge(job, scope, product, row, unknowns);
    f4_basis *result = f4_basis_of_list(job, owner, own, polynomials->field, product->values, NULL);
    f4_release(scope);
    return result;
}
