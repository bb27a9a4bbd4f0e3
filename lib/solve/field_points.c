/* The solutions with coordinates in a prime field. */
#include "solve/solve.h"

#include "base/sort.h"
#include "quotient/krylov.h"

static void add_point(f4_job *job, f4_solutions *solutions, const fmpz *point, size_t multiplicity)
{
    const size_t variables = solutions->ring->variable_count;
    fmpq *numbers = f4_new_rationals(job, solutions, variables);
    for (size_t v = 0; v < variables; v++)
        fmpz_set(fmpq_numref(&numbers[v]), &point[v]);
    f4_freeze_rationals(job, numbers, variables);
    F4_PUSH(job, solutions, solutions->points, solutions->count) =
        (f4_point){.multiplicity = multiplicity, .numbers = numbers};
}

static bool precedes(const void *data, uint32_t first, uint32_t second)
{
    const f4_solutions *solutions = data;
    int difference = 0;
    for (size_t v = 0; v < solutions->ring->variable_count && !difference; v++)
        difference =
            fmpq_cmp(&solutions->points[first].numbers[v], &solutions->points[second].numbers[v]);
    return difference < 0;
}

void f4_sort_field_points(f4_job *job, f4_solutions *solutions)
{
    uint32_t *sequence = f4_identity(job, solutions, solutions->count);
    f4_sort(job, sequence, sequence, solutions->count, precedes, solutions);
    const f4_point *points = F4_COPY(job, sequence, f4_point, solutions->points, solutions->count);
    uint32_t kept = 0;
    for (size_t i = 0; i < solutions->count; i++) {
        solutions->points[kept] = points[sequence[i]];
        kept += !kept || precedes(solutions, kept - 1, kept);
    }
    solutions->count = kept;
    f4_release(sequence);
}

void f4_field_points_from_parametrization(f4_job *job, f4_solutions *solutions,
                                          const f4_parametrization *parametrization)
{
    const f4_field *field = solutions->field;
    const size_t functions = solutions->ring->variable_count + 1;
    const size_t distinct = solutions->summary.distinct;
    fmpz_poly_struct *minimal = f4_new_integer_polynomials(job, solutions, 1);
    /* After w: the variables, the multiplicity and their denominator. */
    void **rows = F4_NEW(job, minimal, void *, functions + 2);
    for (size_t i = 0; i < functions + 2; i++) {
        fmpq *entry = f4_parametrization_entry(job, rows, parametrization, i);
        rows[i] = f4_row_of_scalars(job, rows, field, entry, distinct);
        f4_release(entry);
    }
    f4_univariate_set(minimal, field, rows[0], distinct, true);

    size_t count;
    const fmpz *roots = f4_univariate_roots(job, minimal, field, minimal, &count);
    void *powers = f4_row_new(job, minimal, field, distinct + 1);
    void *values = f4_row_new(job, minimal, field, functions + 1);
    fmpz *point = f4_new_integers(job, minimal, functions);
    for (size_t r = 0; r < count; r++, f4_tick(job, functions * f4_row_bytes(field, distinct))) {
        f4_value root;
        f4_value_from_integer(field, &root, &roots[r]);
        f4_value_set_word(field, powers, 1);
        for (size_t k = 0; k < distinct; k++)
            f4_value_multiply(field, f4_at(field, powers, k + 1), f4_at(field, powers, k), &root);
        for (size_t i = 0; i <= functions; i++)
            f4_dot(field, f4_at(field, values, i), rows[1 + i], powers, distinct);
        if (f4_value_is_zero(field, f4_at(field, values, functions)))
            f4_fail(job, F4_INVALID, "the parametrization's minimal polynomial is not squarefree");
        f4_divide_by(field, values, functions, f4_at(field, values, functions));
        for (size_t i = 0; i < functions; i++)
            f4_value_to_integer(field, &point[i], f4_at(field, values, i));
        add_point(job, solutions, point, fmpz_get_ui(&point[functions - 1]));
    }
    f4_release(minimal);
    f4_sort_field_points(job, solutions);
}

/* Adds the solutions of a quotient, which all share the coordinates of `point` before the variable.
 * Adding the whole power of x - a in the minimal polynomial of x keeps the local algebras with x =
 * a as they are. So once one solution is left, the dimension is its multiplicity. */
static void split(f4_job *job, f4_solutions *solutions, f4_quotient *quotient, fmpz *point,
                  size_t variable, f4_certainty wanted)
{
    solutions->certainty = F4_MIN(solutions->certainty, quotient->basis->certainty);
    bool has_one_value = true;
    for (; has_one_value && variable < solutions->ring->variable_count; variable++) {
        fmpz_poly_struct *minimal = f4_minimal_polynomial(quotient, point, variable);
        fmpz_poly_struct *factor = minimal + 1;
        size_t count;
        const fmpz *roots = f4_univariate_roots(job, minimal, quotient->field, minimal, &count);
        has_one_value = false;
        for (size_t i = 0; i < count; i++) {
            fmpz_set(&point[variable], &roots[i]);
            f4_local_factor(job, minimal, quotient->field, factor, minimal, &roots[i]);
            has_one_value = factor->length == minimal->length;
            if (has_one_value)
                break;
            f4_quotient *part = f4_quotient_modulo(quotient, minimal, variable, factor, wanted);
            split(job, solutions, part, point, variable + 1, wanted);
            f4_release(part);
        }
        f4_release(minimal);
    }
    if (has_one_value)
        add_point(job, solutions, point, quotient->dimension);
}

void f4_field_points_by_splitting(f4_job *job, f4_solutions *solutions, f4_quotient *quotient,
                                  f4_certainty wanted)
{
    fmpz *point = f4_new_integers(job, solutions, solutions->ring->variable_count);
    split(job, solutions, quotient, point, 0, wanted);
    f4_release(point);
    f4_sort_field_points(job, solutions);
}
