/* The roots of a squarefree polynomial with integer coefficients. Whatever heuristics find them,
 * every claim here is checked in exact or ball arithmetic. */
#ifndef F4_ROOTS_ROOTS_H
#define F4_ROOTS_ROOTS_H

#include "base/numbers.h"

/* Arb's balls, as blocks. They start as exact zeros, and so do those that f4_reserve adds. */
arb_ptr f4_new_balls(f4_job *job, void *owner, size_t count);
acb_ptr f4_new_complex_balls(f4_job *job, void *owner, size_t count);

/* The coefficients, exactly. */
acb_ptr f4_ball_coefficients(f4_job *job, void *owner, const fmpz_poly_struct *polynomial);

/* What `count` products at that precision count for f4_tick. */
static inline size_t f4_ball_work(size_t count, slong precision)
{
    const size_t limbs = (size_t)precision / 64;
    return count * (64 + limbs * F4_MIN(limbs, 256) / 2);
}

/* Divides the rational roots out of the polynomial, and returns them. */
fmpq *f4_remove_rational_roots(f4_job *job, void *owner, fmpz_poly_struct *polynomial,
                               size_t *count);

/* The rest is for a polynomial with no rational root. */
typedef struct f4_equation {
    const fmpz_poly_struct *polynomial;
    acb_srcptr coefficients;
    slong degree;
} f4_equation;

f4_equation f4_equation_of(f4_job *job, void *owner, const fmpz_poly_struct *polynomial);

/* A real root lies strictly between two exact numbers. Any other lies in the first ball, and is the
 * only one in the second, where Newton's method converges to it. */
typedef struct f4_root {
    acb_struct bounds[2];
    bool is_real;
    slong loss; /* an estimate of the bits that cancel when the polynomial is evaluated nearby */
} f4_root;

/* A list that starts empty, and whose entries start as zero when it is reserved. */
f4_root *f4_new_roots(f4_job *job, void *owner);

f4_root *f4_isolate_real_roots(f4_job *job, void *owner, const f4_equation *equation,
                               size_t *count);

/* Returns the real roots and then, if they are wanted, those with a positive imaginary part. */
f4_root *f4_isolate_roots(f4_job *job, void *owner, const f4_equation *equation, bool wants_complex,
                          size_t *count);

/* Sets `ball` to the root, with at least that many bits of relative accuracy. */
void f4_refine_root(f4_job *job, void *owner, acb_ptr ball, f4_root *root,
                    const f4_equation *equation, slong bits);

/* The value and, unless that is NULL, the derivative's value at an exact point. */
void f4_evaluate(f4_job *job, acb_ptr value, acb_ptr derivative, const f4_equation *equation,
                 acb_srcptr point, slong precision);

#endif
