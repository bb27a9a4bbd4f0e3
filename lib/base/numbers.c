#include "base/numbers.h"

static void clear_integers(void *block, size_t size)
{
    fmpz *integers = block;
    for (size_t i = 0; i < size / sizeof *integers; i++)
        fmpz_clear(&integers[i]);
}

fmpz *f4_new_integers(f4_job *job, void *owner, size_t count)
{
    fmpz *integers = F4_ZEROED(job, owner, fmpz, count);
    f4_set_finalizer(integers, clear_integers);
    return integers;
}

fmpq *f4_new_rationals(f4_job *job, void *owner, size_t count)
{
    fmpq *rationals = F4_ZEROED(job, owner, fmpq, count);
    f4_set_finalizer(rationals, clear_integers);
    for (size_t i = 0; i < count; i++)
        fmpq_init(&rationals[i]);
    return rationals;
}

static void clear_polynomials(void *block, size_t size)
{
    fmpz_poly_struct *polynomials = block;
    for (size_t i = 0; i < size / sizeof *polynomials; i++)
        fmpz_poly_clear(&polynomials[i]);
}

/* All bits zero is the zero polynomial. */
fmpz_poly_struct *f4_new_integer_polynomials(f4_job *job, void *owner, size_t count)
{
    fmpz_poly_struct *polynomials = F4_ZEROED(job, owner, fmpz_poly_struct, count);
    f4_set_finalizer(polynomials, clear_polynomials);
    return polynomials;
}

/* Neighbours often have the same denominator, which is then stored once. */
static bool repeats(const fmpz *integers, size_t index)
{
    return index >= 2 && fmpz_equal(&integers[index], &integers[index - 2]);
}

void f4_freeze_rationals(f4_job *job, fmpq *rationals, size_t count)
{
    fmpz *integers = (fmpz *)rationals;
    size_t bytes = 0;
    for (size_t i = 0; i < 2 * count; i++)
        if (COEFF_IS_MPZ(integers[i]) && !repeats(integers, i))
            bytes += sizeof(mpz_t) + fmpz_size(&integers[i]) * sizeof(mp_limb_t);
    f4_account(job, rationals, 0);
    mpz_ptr next = bytes ? f4_allocate(job, rationals, bytes, 1) : NULL;
    for (size_t i = 0; next && i < 2 * count; i++) {
        if (!COEFF_IS_MPZ(integers[i]))
            continue;
        fmpz original = integers[i];
        if (repeats(integers, i)) {
            integers[i] = integers[i - 2];
        } else {
            mpz_srcptr value = COEFF_TO_PTR(original);
            const size_t size = mpz_size(value);
            mp_limb_t *limbs = memcpy(next + 1, mpz_limbs_read(value), size * sizeof *limbs);
            mpz_roinit_n(next, limbs, mpz_sgn(value) * (mp_size_t)size);
            integers[i] = PTR_TO_COEFF(next);
            next = (mpz_ptr)(limbs + size);
        }
        fmpz_clear(&original);
    }
    f4_set_finalizer(rationals, NULL);
}
