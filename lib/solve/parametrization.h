/* The solutions of a system, described by polynomials in one variable T.
 *
 * The linear form T takes a different value t at each solution, and w is the product of the T - t.
 * A function y on the solutions has the numerator N, the sum of y(t) w / (T - t), so that y = N /
 * w' at each. Over the rationals, numerators are far smaller than y as a polynomial in T. */
#ifndef F4_SOLVE_PARAMETRIZATION_H
#define F4_SOLVE_PARAMETRIZATION_H

#include "poly/basis.h"

typedef struct f4_summary {
    int64_t dimension;
    size_t degree;   /* 0 unless the dimension is */
    size_t distinct; /* the same */
    size_t variable_count;
} f4_summary;

/* A block. Unless the dimension is 0, it has no form and its list is empty. */
typedef struct f4_parametrization {
    f4_summary summary;
    f4_certainty certainty;
    const uint32_t *form; /* a coefficient per variable */
    /* Monic, so that it is lifted as a basis is: w, of degree d, then T^d + N for each variable
     * and, if a solution is multiple, for the multiplicity. */
    f4_basis *list;
} f4_parametrization;

/* The caller sets the coefficients of the list: `distinct` each, descending, in memory that it
 * owns. */
f4_parametrization *f4_parametrization_new(f4_job *job, void *owner, const f4_field *field,
                                           f4_summary summary, const uint32_t *form);

/* Takes over a list, and has its certainty. */
f4_parametrization *f4_parametrization_of(f4_job *job, void *owner, f4_basis *list,
                                          f4_summary summary, const uint32_t *form);

/* The d + 1 coefficients, ascending, of w for index 0, then of the numerators of the variables and
 * of the multiplicity, and last of w'. */
fmpq *f4_parametrization_entry(f4_job *job, void *owner, const f4_parametrization *self,
                               size_t index);

/* The coefficients of the form, in the field. */
fmpq *f4_parametrization_form(f4_job *job, void *owner, const f4_parametrization *self);

/* The form as a polynomial whose coefficient of T^i is that of variable i, then w, then the
 * numerator of each variable and of the multiplicity. */
f4_basis *f4_plain_parametrization(f4_job *job, void *owner,
                                   const f4_parametrization *parametrization);

/* One over the rationals, with its denominators cleared. Function i, a variable or last the
 * multiplicity, is scales[i] numerators[i] / derivative at each root of `minimal`. */
typedef struct f4_fraction_free {
    f4_summary summary;
    fmpz_poly_struct *minimal;
    fmpz_poly_struct *derivative;
    fmpz_poly_struct *numerators;
    fmpq *scales;
    fmpz *whole_scales; /* of the variables, times their common denominator, which follows */
} f4_fraction_free;

/* Returns NULL unless it describes as many distinct points as it claims: w is squarefree, and the
 * form takes the value T. */
f4_fraction_free *f4_clear_denominators(f4_job *job, void *owner,
                                        const f4_parametrization *parametrization);

/* With `has_bezout_degree`, the degree is proved already. */
bool f4_prove_parametrization(f4_job *job, void *owner, const f4_basis *system,
                              const f4_parametrization *parametrization, bool has_bezout_degree);

#endif
