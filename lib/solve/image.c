#include "solve/image.h"

#include "echelon/dense/product.h"
#include "poly/hilbert.h"

/* With y = sum of y_k T^k, its numerator is the sum of y_k (T^k w' mod w). As a dense product this
 * is several times faster than FLINT's polynomial arithmetic, up to degrees of many thousands. */
static void find_numerators(f4_job *job, void *owner, const f4_field *field,
                            void *const *numerators, size_t count, const f4_krylov *powers,
                            const void *minimal, const void *derivative, size_t degree)
{
    const size_t width = field->width;
    const size_t length = powers->factors[0].degree;
    char *rows = f4_allocate_zeroed(job, owner, (F4_MAX_DEPTH + 1) * (degree + 1), width);
    char *values = f4_allocate(job, rows, F4_MAX_DEPTH * count, width);
    const void *sources[F4_MAX_DEPTH];
    const void *multipliers[F4_MAX_DEPTH];
    void *row = memcpy(rows, derivative, degree * width);
    for (size_t first = 0; first < length; first += F4_MAX_DEPTH) {
        const size_t depth = F4_MIN(length - first, (size_t)F4_MAX_DEPTH);
        row = memmove(rows, row, degree * width);
        for (size_t k = 0; k < depth; k++) {
            sources[k] = row;
            multipliers[k] = f4_advance(values, width, k * count);
            for (size_t v = 0; v < count; v++)
                f4_value_negate(field, f4_advance(values, width, k * count + v),
                                f4_advance(powers->variables[v], width, first + k));
            row = memcpy(f4_advance(row, width, degree + 1), f4_advance(row, width, 1),
                         degree * width);
            f4_subtract_product(job, &(f4_product){.field = field,
                                                   .targets = &row,
                                                   .target_count = 1,
                                                   .sources = &minimal,
                                                   .multipliers = &sources[k],
                                                   .source_count = 1,
                                                   .end = degree});
        }
        f4_subtract_product(job, &(f4_product){.field = field,
                                               .targets = numerators,
                                               .target_count = count,
                                               .sources = sources,
                                               .multipliers = multipliers,
                                               .source_count = depth,
                                               .end = degree});
    }
    f4_release(rows);
}

f4_basis *f4_parametrize(f4_job *job, void *owner, const f4_prime *prime, const f4_krylov *powers,
                         const fmpz_poly_struct *characteristic, const uint32_t *form,
                         size_t variable_count)
{
    const f4_field field = f4_field_for(job, prime);
    const f4_monic generated = powers->factors[0];
    fmpz_poly_struct *minimal = f4_new_integer_polynomials(job, owner, 3);
    fmpz_poly_struct *derivative = minimal + 1;
    fmpz_poly_struct *weights = characteristic ? minimal + 2 : derivative;
    if (characteristic)
        f4_squarefree_part(job, minimal, prime, minimal, weights, characteristic);
    else
        f4_univariate_set(minimal, prime, generated.coefficients, generated.degree, true);
    fmpz_poly_derivative(derivative, minimal);
    f4_univariate_reduce(derivative, prime);

    const size_t distinct = (size_t)fmpz_poly_degree(minimal);
    const f4_summary summary = {.degree = characteristic ? (size_t)fmpz_poly_degree(characteristic)
                                                         : distinct,
                                .distinct = distinct,
                                .variable_count = variable_count};
    f4_basis *list = f4_parametrization_shell(job, owner, prime, summary, form);
    void **rows = F4_NEW(job, minimal, void *, variable_count + 2);
    rows[0] = f4_descending_row(job, list, prime, minimal, distinct);
    for (size_t v = 0; v < variable_count; v++)
        rows[1 + v] = f4_allocate_zeroed(job, list, distinct, field.width);
    rows[1 + variable_count] = f4_descending_row(job, list, prime, weights, distinct);
    find_numerators(job, minimal, &field, rows + 1, variable_count, powers, rows[0],
                    f4_descending_row(job, minimal, prime, derivative, distinct), distinct);
    for (size_t i = 0; i < variable_count + 2; i++)
        list->polynomials[f4_minimal_index(list) + i].coefficients = rows[i];
    f4_release(minimal);
    return list;
}

f4_basis *f4_parametrize_dimension(f4_job *job, void *owner, const f4_basis *basis)
{
    fmpz *degree = f4_new_integers(job, owner, 1);
    const f4_summary summary = {.dimension = f4_dimension_of_basis(job, degree, degree, basis)};
    f4_release(degree);
    f4_basis *list = f4_parametrization_shell(job, owner, basis->characteristic, summary, NULL);
    list->certainty = basis->certainty;
    return list;
}
