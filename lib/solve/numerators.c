/* The parametrisation over a prime field, once a separating form is known. */
#include "solve/separation.h"

#include "matrix/product.h"

/* With y = sum of y_k T^k, its numerator is the sum of y_k (T^k w' mod w). As a dense product this
 * is several times faster than FLINT's polynomial arithmetic, up to degrees of many thousands
 * if the prime fits a word, and otherwise up to some hundreds. */
static void find_numerators(f4_job *job, void *owner, const f4_field *field,
                            void *const *numerators, size_t count, const f4_krylov *powers,
                            const void *minimal, const void *derivative, size_t degree)
{
    const size_t length = powers->factors[0].degree;
    void *rows = f4_row_zeroed(job, owner, field, (F4_MAX_DEPTH + 1) * (degree + 1));
    void *multipliers = f4_row_new(job, rows, field, F4_MAX_DEPTH * count);
    const void *sources[F4_MAX_DEPTH];
    void *row = f4_row_copy(field, rows, derivative, degree);
    for (size_t first = 0; first < length; first += F4_MAX_DEPTH) {
        const size_t depth = F4_MIN(length - first, (size_t)F4_MAX_DEPTH);
        row = f4_row_copy(field, rows, row, degree);
        for (size_t k = 0; k < depth; k++) {
            sources[k] = row;
            f4_row_of_column(field, f4_at(field, multipliers, k * count), powers->variables, count,
                             first + k);
            /* The next is T times this, less its top coefficient times w. */
            row = f4_row_copy(field, f4_at(field, row, degree + 1), f4_at(field, row, 1), degree);
            f4_subtract_product(job, &(f4_product){field, &row, 1, &minimal, 1,
                                                   .multipliers = sources[k], .end = degree});
        }
        f4_row_negate(field, multipliers, multipliers, depth * count);
        f4_subtract_product(job, &(f4_product){field, numerators, count, sources, depth,
                                               multipliers, .end = degree});
    }
    f4_release(rows);
}

f4_parametrization *f4_parametrize(f4_job *job, void *owner, const f4_field *field,
                                   const f4_krylov *powers, const fmpz_poly_struct *characteristic,
                                   const uint32_t *form, size_t variable_count)
{
    const f4_monic generated = powers->factors[0];
    fmpz_poly_struct *minimal = f4_new_integer_polynomials(job, owner, 3);
    fmpz_poly_struct *derivative = minimal + 1;
    fmpz_poly_struct *weights = minimal + 2;
    if (characteristic)
        f4_squarefree_part(job, minimal, field, minimal, weights, characteristic);
    else
        f4_univariate_set(minimal, field, generated.coefficients, generated.degree, true);
    fmpz_poly_derivative(derivative, minimal);
    f4_univariate_reduce(derivative, field);

    const size_t distinct = (size_t)fmpz_poly_degree(minimal);
    const f4_summary summary = {.degree = characteristic ? (size_t)fmpz_poly_degree(characteristic)
                                                         : distinct,
                                .distinct = distinct,
                                .variable_count = variable_count};
    f4_parametrization *result = f4_parametrization_new(job, owner, field, summary, form);
    f4_basis *list = result->list;
    void **rows = F4_NEW(job, minimal, void *, list->count);
    enum { LONG = 512 };
    const bool is_dense = !f4_is_wide(field) || distinct < LONG;
    fmpz_poly_struct *numerator = f4_new_integer_polynomials(job, minimal, 1);
    for (size_t i = 0; i < list->count; i++) {
        const bool is_variable = i && i <= variable_count;
        if (is_variable && !is_dense) {
            f4_univariate_set(numerator, field, powers->variables[i - 1], generated.degree, false);
            f4_multiply_modulo(job, minimal, field, numerator, derivative, minimal);
        }
        list->polynomials[i].coefficients = rows[i] = f4_descending_row(job, list, field,
                                                                        is_variable ? numerator
                                                                        : i         ? weights
                                                                                    : minimal,
                                                                        distinct);
    }
    if (is_dense)
        find_numerators(job, minimal, field, rows + 1, variable_count, powers, rows[0],
                        f4_descending_row(job, minimal, field, derivative, distinct), distinct);
    f4_release(minimal);
    return result;
}
