#include "base/numbers.h"

F4_ARRAY_FINALIZER(clear_integers, fmpz, fmpz_clear)
F4_ARRAY_FINALIZER(clear_polynomials, fmpz_poly_struct, fmpz_poly_clear)
F4_ARRAY_FINALIZER(clear_word_polynomials, nmod_poly_struct, nmod_poly_clear)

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

/* All bits zero is the zero polynomial. */
fmpz_poly_struct *f4_new_integer_polynomials(f4_job *job, void *owner, size_t count)
{
    fmpz_poly_struct *polynomials = F4_ZEROED(job, owner, fmpz_poly_struct, count);
    f4_set_finalizer(polynomials, clear_polynomials);
    return polynomials;
}

nmod_poly_struct *f4_new_word_polynomials(f4_job *job, void *owner, size_t count, ulong prime)
{
    nmod_poly_struct *polynomials = F4_NEW(job, owner, nmod_poly_struct, count);
    for (size_t i = 0; i < count; i++)
        nmod_poly_init(&polynomials[i], prime);
    f4_set_finalizer(polynomials, clear_word_polynomials);
    return polynomials;
}

/* Neighbours often have the same denominator, which is then stored once. */
static bool repeats(const fmpz *integers, size_t index)
{
    return index >= 2 && fmpz_equal(&integers[index], &integers[index - 2]);
}

/* The bytes of the numbers from `first` on that fill about one piece. Small pieces fit the gaps
 * that freed residues leave. */
static size_t measure_piece(const fmpz *integers, size_t first, size_t count)
{
    enum { PIECE = 1 << 12 };
    size_t bytes = 0;
    for (size_t i = first; i < count && bytes < PIECE; i++)
        if (COEFF_IS_MPZ(integers[i]) && !repeats(integers, i))
            bytes += sizeof(mpz_t) + fmpz_size(&integers[i]) * sizeof(mp_limb_t);
    return bytes;
}

void f4_freeze_rationals(f4_job *job, fmpq *rationals, size_t count)
{
    fmpz *integers = (fmpz *)rationals;
    if (measure_piece(integers, 0, 2 * count) == 0) {
        f4_account(job, rationals, 0);
        f4_set_finalizer(rationals, NULL);
        return;
    }
    /* The originals stay whole until no allocation can fail. */
    fmpz *frozen = F4_COPY(job, rationals, fmpz, integers, 2 * count);
    f4_account(job, rationals, 0);
    char *next = NULL;
    for (size_t i = 0, left = 0; i < 2 * count; i++) {
        if (!COEFF_IS_MPZ(integers[i]))
            continue;
        if (repeats(integers, i)) {
            frozen[i] = frozen[i - 2];
            continue;
        }
        if (!next || !left)
            next = f4_allocate(job, rationals, left = measure_piece(integers, i, 2 * count), 1);
        mpz_srcptr value = COEFF_TO_PTR(integers[i]);
        const size_t bytes = mpz_size(value) * sizeof(mp_limb_t);
        mpz_roinit_n((mpz_ptr)next, memcpy(next + sizeof(mpz_t), mpz_limbs_read(value), bytes),
                     mpz_sgn(value) * (mp_size_t)mpz_size(value));
        frozen[i] = PTR_TO_COEFF(next);
        next += sizeof(mpz_t) + bytes;
        left -= sizeof(mpz_t) + bytes;
    }
    clear_integers(integers, 2 * count * sizeof *integers);
    memcpy(integers, frozen, 2 * count * sizeof *integers);
    f4_release(frozen);
    f4_set_finalizer(rationals, NULL);
}
