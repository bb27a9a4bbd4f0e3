/* Clears the denominators of a parametrisation over the rationals. */
#include "solve/parametrization.h"

#include "base/threads.h"

typedef struct clearing {
    f4_fraction_free *result;
    const f4_parametrization *parametrization;
} clearing;

/* Sets the scale to the common denominator, for now. */
static void clear_entry(f4_job *job, void *scope, void *data, size_t index)
{
    const clearing *work = data;
    const slong length = (slong)work->result->summary.distinct + 1;
    const fmpq *entry = f4_parametrization_entry(job, scope, work->parametrization, index);
    fmpz_poly_struct *polynomial =
        index ? &work->result->numerators[index - 1] : work->result->minimal;
    fmpz *denominator = fmpq_denref(work->result->scales - 1 + index);
    fmpz_poly_fit_length(polynomial, length);
    _fmpq_vec_get_fmpz_vec_fmpz(polynomial->coeffs, denominator, entry, length);
    _fmpz_poly_set_length(polynomial, length);
    _fmpz_poly_normalise(polynomial);
    f4_tick(job, 8 * (size_t)length * f4_integer_work(denominator));
}

/* The numerator of T itself is the sum of t w / (T - t), which is T w' - d w. */
static bool form_gives_parameter(f4_job *job, f4_fraction_free *self, const uint32_t *form)
{
    const size_t variables = self->summary.variable_count;
    fmpz_poly_struct *difference = f4_new_integer_polynomials(job, self, 1);
    fmpz *factor = f4_new_integers(job, difference, 1);
    fmpz_poly_shift_left(difference, self->derivative, 1);
    fmpz_set_ui(factor, self->summary.distinct);
    fmpz_poly_scalar_submul_fmpz(difference, self->minimal, factor);
    fmpz_poly_scalar_mul_fmpz(difference, difference, &self->whole_scales[variables]);
    for (size_t v = 0; v < variables; v++, f4_poll(job)) {
        fmpz_mul_ui(factor, &self->whole_scales[v], form[v]);
        fmpz_poly_scalar_submul_fmpz(difference, &self->numerators[v], factor);
    }
    const bool agrees = fmpz_poly_is_zero(difference);
    f4_release(difference);
    return agrees;
}

f4_fraction_free *f4_clear_denominators(f4_job *job, void *owner,
                                        const f4_parametrization *parametrization)
{
    const f4_summary summary = parametrization->summary;
    const size_t functions = summary.variable_count + 1;
    f4_fraction_free *self = F4_NEW(job, owner, f4_fraction_free, 1);
    fmpz_poly_struct *polynomials = f4_new_integer_polynomials(job, self, functions + 2);
    *self = (f4_fraction_free){.summary = summary,
                               .minimal = polynomials,
                               .derivative = polynomials + 1,
                               .numerators = polynomials + 2,
                               .scales = f4_new_rationals(job, self, functions + 1) + 1,
                               .whole_scales = f4_new_integers(job, self, functions)};
    f4_parallel(job, functions + 1, clear_entry, &(clearing){self, parametrization});
    f4_account(job, polynomials, (functions + 2) * f4_integer_polynomial_bytes(self->minimal));
    fmpz_poly_derivative(self->derivative, self->minimal);
    for (size_t i = 0; i < functions; i++) {
        fmpz_set(fmpq_numref(&self->scales[i]), fmpz_poly_lead(self->minimal));
        fmpq_canonicalise(&self->scales[i]);
    }
    _fmpq_vec_get_fmpz_vec_fmpz(self->whole_scales, self->whole_scales + functions - 1,
                                self->scales, (slong)functions - 1);
    const bool separates = fmpz_poly_is_squarefree(self->minimal) &&
                           form_gives_parameter(job, self, parametrization->form);
    return separates ? self : NULL;
}
