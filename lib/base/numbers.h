/* Big numbers that blocks own, so that a failure frees them too. */
#ifndef F4_BASE_NUMBERS_H
#define F4_BASE_NUMBERS_H

#include "base/flint.h"
#include "base/memory.h"

/* The integers start as 0 and the rationals as 0/1; rationals that f4_reserve adds later must be
 * assigned before they are read. */
fmpz *f4_new_integers(f4_job *job, void *owner, size_t count);
fmpq *f4_new_rationals(f4_job *job, void *owner, size_t count);
fmpz_poly_struct *f4_new_integer_polynomials(f4_job *job, void *owner, size_t count);
nmod_poly_struct *f4_new_word_polynomials(f4_job *job, void *owner, size_t count, ulong prime);

/* Makes a block from f4_new_rationals read-only, with its digits in memory of its own. All that a
 * handle keeps is frozen: FLINT cuts its numbers from blocks of 70 KB that belong to a thread, and
 * one live number pins a whole block. */
void f4_freeze_rationals(f4_job *job, fmpq *rationals, size_t count);

/* The memory that a number holds beyond its own word. */
static inline size_t f4_integer_bytes(const fmpz *value)
{
    enum { BOOKKEEPING = 32 };
    return COEFF_IS_MPZ(*value)
               ? BOOKKEEPING + sizeof(mp_limb_t) * (mpz_size(COEFF_TO_PTR(*value)) + 1)
               : 0;
}

static inline size_t f4_rational_bytes(const fmpq *value)
{
    return f4_integer_bytes(fmpq_numref(value)) + f4_integer_bytes(fmpq_denref(value));
}

/* Roughly what a product of two numbers of this size counts for f4_tick. */
static inline size_t f4_integer_work(const fmpz *value)
{
    return 16 + 4 * f4_integer_bytes(value);
}

static inline size_t f4_integer_polynomial_bytes(const fmpz_poly_struct *polynomial)
{
    size_t bytes = (size_t)polynomial->alloc * sizeof(fmpz);
    for (slong k = 0; k < polynomial->length; k++)
        bytes += f4_integer_bytes(&polynomial->coeffs[k]);
    return bytes;
}

#endif
