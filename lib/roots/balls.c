/* Arb's balls, as blocks own them. */
#include "roots/roots.h"

F4_ARRAY_FINALIZER(clear_balls, arb_struct, arb_clear)

/* All bits zero is an exact zero. */
arb_ptr f4_new_balls(f4_job *job, void *owner, size_t count)
{
    arb_ptr balls = F4_ZEROED(job, owner, arb_struct, count);
    f4_set_finalizer(balls, clear_balls);
    return balls;
}

acb_ptr f4_new_complex_balls(f4_job *job, void *owner, size_t count)
{
    return (acb_ptr)f4_new_balls(job, owner, 2 * count);
}

acb_ptr f4_ball_coefficients(f4_job *job, void *owner, const fmpz_poly_struct *polynomial)
{
    acb_ptr coefficients = f4_new_complex_balls(job, owner, (size_t)polynomial->length);
    f4_account(job, coefficients, f4_integer_polynomial_bytes(polynomial));
    for (slong k = 0; k < polynomial->length; k++)
        acb_set_fmpz(&coefficients[k], &polynomial->coeffs[k]);
    return coefficients;
}
