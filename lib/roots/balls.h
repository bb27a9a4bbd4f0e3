/* Arb's balls, as blocks own them. */
#ifndef F4_ROOTS_BALLS_H
#define F4_ROOTS_BALLS_H

#include "base/numbers.h"

/* They start as exact zeros, and so do those that f4_reserve adds. */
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

#endif
