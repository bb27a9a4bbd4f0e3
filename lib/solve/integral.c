#include "solve/integral.h"

#include "base/threads.h"

typedef struct clearing {
    f4_integral *result;
    const f4_parametrization *parametrization;
} clearing;

/* Sets the scale to the common denominator, for now. */
static void clear_denominators(f4_job *job, void *scope, void *data, size_t index)
{
    const clearing *work = data;
    const size_t length = work->result->summary.distinct;
    fmpq *coefficients = f4_parametrization_entry(job, scope, work->parametrization, index);
    fmpz_poly_struct *polynomial =
        index ? &work->result->numerators[index - 1] : work->result->minimal;
    fmpz *denominator = fmpq_denref(work->result->scales - 1 + index);
    for (size_t k = 0; k < length; k++) {
        if (!fmpz_divisible(denominator, fmpq_denref(&coefficients[k])))
            fmpz_lcm(denominator, denominator, fmpq_denref(&coefficients[k]));
        f4_tick(job, 4 * f4_integer_work(denominator));
    }
    if (index == 0)
        fmpz_poly_set_coeff_fmpz(polynomial, (slong)length, denominator);
    for (size_t k = length; k-- > 0;) {
        fmpz *factor = fmpq_denref(&coefficients[k]);
        fmpz_divexact(factor, denominator, factor);
        fmpz_mul(factor, factor, fmpq_numref(&coefficients[k]));
        fmpz_poly_set_coeff_fmpz(polynomial, (slong)k, factor);
        f4_tick(job, 4 * f4_integer_work(denominator));
    }
}

/* The numerator of T itself is T w' - d w. */
static bool form_gives_parameter(f4_job *job, f4_integral *self,
                                 const f4_parametrization *parametrization)
{
    fmpz_poly_struct *difference = f4_new_integer_polynomials(job, self, 1);
    fmpz *common = f4_new_integers(job, difference, 2);
    fmpz *factor = common + 1;
    fmpz_one(common);
    for (size_t v = 0; v < self->summary.variable_count; v++)
        fmpz_lcm(common, common, fmpq_denref(&self->scales[v]));
    fmpz_poly_shift_left(difference, self->derivative, 1);
    fmpz_set_ui(factor, self->summary.distinct);
    fmpz_poly_scalar_submul_fmpz(difference, self->minimal, factor);
    fmpz_poly_scalar_mul_fmpz(difference, difference, common);
    for (size_t v = 0; v < self->summary.variable_count; v++, f4_poll(job)) {
        fmpz_divexact(factor, common, fmpq_denref(&self->scales[v]));
        fmpz_mul(factor, factor, fmpq_numref(&self->scales[v]));
        fmpz_mul_ui(factor, factor, parametrization->form[v]);
        fmpz_poly_scalar_submul_fmpz(difference, &self->numerators[v], factor);
    }
    const bool agrees = fmpz_poly_is_zero(difference);
    f4_release(difference);
    return agrees;
}

f4_integral *f4_integral_new(f4_job *job, void *owner, const f4_parametrization *parametrization)
{
    const f4_summary summary = parametrization->summary;
    const size_t functions = summary.variable_count + 1;
    f4_integral *self = F4_NEW(job, owner, f4_integral, 1);
    fmpz_poly_struct *polynomials = f4_new_integer_polynomials(job, self, functions + 2);
    *self = (f4_integral){.summary = summary,
                          .minimal = polynomials,
                          .derivative = polynomials + 1,
                          .numerators = polynomials + 2,
                          .scales = f4_new_rationals(job, self, functions + 1) + 1};
    f4_parallel(job, functions + 1, clear_denominators, &(clearing){self, parametrization});
    f4_account(job, polynomials, (functions + 2) * f4_integer_polynomial_bytes(self->minimal));
    fmpz_poly_derivative(self->derivative, self->minimal);
    for (size_t i = 0; i < functions; i++) {
        fmpz_set(fmpq_numref(&self->scales[i]), fmpz_poly_lead(self->minimal));
        fmpq_canonicalise(&self->scales[i]);
    }
    return fmpz_poly_is_squarefree(self->minimal) &&
                   form_gives_parameter(job, self, parametrization)
               ? self
               : NULL;
}
