#include "field/field.h"

#include <inttypes.h>

#include "base/numbers.h"
#include "kernel/kernel.h"

static const fmpq rational_one = {1, 1};

const f4_field f4_rationals = {
    .kind = F4_RATIONALS, .digits = "0", .degree = 1, .width = sizeof(fmpq), .one = &rational_one};

/* The number is kept outside FLINT's pools, for the reason that base/numbers.h gives. */
typedef struct prime_field {
    f4_field field;
    mp_limb_t limbs[F4_MOST_LIMBS];
    mpz_t number;
    char digits[F4_MOST_DIGITS + 2];
} prime_field;

static const f4_field *from_limbs(f4_job *job, void *holder, const mp_limb_t *limbs, size_t count)
{
    prime_field *self = F4_NEW(job, holder, prime_field, 1);
    f4_field *field = &self->field;
    mpz_roinit_n(self->number, memcpy(self->limbs, limbs, count * sizeof *limbs), (mp_size_t)count);
    f4_prepare_prime_field(field, self->limbs, count, job->options.cpu);
    field->characteristic =
        field->prime <= COEFF_MAX ? (fmpz)field->prime : (fmpz)PTR_TO_COEFF(self->number);
    field->digits = mpz_get_str(self->digits, 10, self->number);
    if (f4_is_wide(field))
        f4_prepare_wide_field(field);
    f4_share(job, holder, self);
    return field;
}

const f4_field *f4_word_field(f4_job *job, void *holder, uint64_t characteristic)
{
    return characteristic ? from_limbs(job, holder, &(mp_limb_t){characteristic}, 1)
                          : &f4_rationals;
}

const f4_field *f4_prime_field(f4_job *job, void *holder, const fmpz *characteristic)
{
    if (fmpz_abs_fits_ui(characteristic))
        return f4_word_field(job, holder, fmpz_get_ui(characteristic));
    return from_limbs(job, holder, mpz_limbs_read(COEFF_TO_PTR(*characteristic)),
                      fmpz_size(characteristic));
}

const f4_field *f4_checked_field(f4_job *job, void *holder, uint64_t characteristic)
{
    if (characteristic && !f4_is_prime(characteristic))
        f4_fail(job, F4_INVALID, "the characteristic %" PRIu64 " is not a prime", characteristic);
    return f4_word_field(job, holder, characteristic);
}

static const f4_field *extend(f4_job *job, void *holder, const f4_field *base,
                              const void *reduction, size_t degree)
{
    f4_field *field = F4_NEW(job, holder, f4_field, 1);
    base = f4_word_field(job, field, base->prime);
    *field = *base;
    field->base = base;
    field->degree = degree;
    field->reduction = f4_duplicate(job, field, reduction, degree, base->width);
    if (field->prime == 2)
        f4_prepare_binary_field(field);
    else
        f4_prepare_extension(job, field);
    f4_share(job, holder, field);
    return field;
}

const f4_field *f4_extension_field(f4_job *job, void *holder, const nmod_poly_struct *minimal)
{
    const f4_field *base = f4_word_field(job, holder, minimal->mod.n);
    const size_t degree = (size_t)minimal->length - 1;
    uint64_t reduction[F4_LARGEST_BINARY_EXTENSION];
    for (size_t k = 0; k < degree; k++)
        f4_value_set_word(base, f4_at(base, reduction, k),
                          nmod_neg(minimal->coeffs[k], minimal->mod));
    return extend(job, holder, base, reduction, degree);
}

void f4_minimal_polynomial_of(const f4_field *field, nmod_poly_struct *minimal)
{
    nmod_poly_set_coeff_ui(minimal, (slong)field->degree, 1);
    for (size_t k = 0; k < field->degree; k++)
        nmod_poly_set_coeff_ui(
            minimal, (slong)k,
            nmod_neg(f4_value_word(field->base, f4_at(field->base, field->reduction, k)),
                     minimal->mod));
}

const f4_field *f4_random_extension(f4_job *job, void *holder, const f4_field *base, size_t bits)
{
    const size_t degree =
        F4_MIN(f4_divide_up(bits, f4_size_bits(base)), (size_t)F4_LARGEST_EXTENSION);
    nmod_poly_struct *minimal = f4_new_word_polynomials(job, holder, 1, base->prime);
    nmod_poly_set_coeff_ui(minimal, (slong)degree, 1);
    do
        for (size_t k = 0; k < degree; k++)
            nmod_poly_set_coeff_ui(minimal, (slong)k, f4_random_below(&job->random, base->prime));
    while (!nmod_poly_is_irreducible(minimal));
    return f4_extension_field(job, holder, minimal);
}

const f4_field *f4_field_for(f4_job *job, void *holder, const f4_field *field)
{
    if (field->kernel && field->cpu != job->options.cpu)
        field = field->base ? extend(job, holder, field->base, field->reduction, field->degree)
                            : f4_prime_field(job, holder, &field->characteristic);
    job->kernel_name = field->kernel ? field->kernel->name : job->kernel_name;
    return field;
}

const f4_field *f4_compact_field(f4_job *job, void *holder, const f4_field *field)
{
    /* A place in a row of bits needs the top of an address, which some allocators tag. */
    if (field->prime == 2 && field->degree == 1 && !((uintptr_t)holder >> 56)) {
        f4_field *bits = (f4_field *)f4_word_field(job, holder, 2);
        f4_prepare_binary_field(bits);
        field = bits;
    }
    return f4_field_for(job, holder, field);
}

bool f4_same_field(const f4_field *first, const f4_field *second)
{
    return fmpz_equal(&first->characteristic, &second->characteristic) &&
           first->degree == second->degree &&
           (!first->base ||
            f4_row_equal(first->base, first->reduction, second->reduction, first->degree));
}

const f4_field *f4_hold_field(f4_job *job, void *owner, const f4_field *field)
{
    if (field != &f4_rationals)
        f4_hold(job, owner, field);
    return field;
}
