/* The solutions of a system, described by polynomials in one variable T.
 *
 * The linear form T takes a different value t at each solution, and w is the product of the T - t.
 * A function y on the solutions has the numerator N, the sum of y(t) w / (T - t), so that y = N /
 * w' at each. Over the rationals, numerators are far smaller than y as a polynomial in T.
 *
 * All this is kept as a list of monic polynomials, so that it is lifted as a basis is:
 *
 *     T^(dimension + 1), and if the dimension is 0:
 *     T^degree
 *     T^c            for the coefficient c of each variable in the form
 *     w              of degree d
 *     T^d + N        for each variable, and then for the multiplicity */
#ifndef F4_SOLVE_PARAMETRIZATION_H
#define F4_SOLVE_PARAMETRIZATION_H

#include "poly/basis.h"

enum { F4_FIRST_FORM_ENTRY = 2 };

typedef struct f4_summary {
    int64_t dimension;
    size_t degree;   /* 0 unless the dimension is */
    size_t distinct; /* the same */
    size_t variable_count;
} f4_summary;

f4_summary f4_summary_of(const f4_basis *parametrization);

/* The exponent of the lead of one polynomial. */
uint32_t f4_entry_degree(const f4_basis *parametrization, size_t index);

/* The index of w. The numerators follow it. */
static inline size_t f4_minimal_index(const f4_basis *parametrization)
{
    return parametrization->count / 2;
}

/* The whole list for a dimension other than 0, in which case `form` is not read. Otherwise the
 * caller sets the coefficients of w and the numerators: `distinct` each, descending, in memory that
 * the result owns. */
f4_basis *f4_parametrization_shell(f4_job *job, void *owner, const f4_prime *characteristic,
                                   f4_summary summary, const uint32_t *form);

/* Writes the coefficients of polynomial `index` below its lead, ascending. */
void f4_entry_coefficients(fmpq *coefficients, const f4_basis *parametrization, size_t index);

#endif
