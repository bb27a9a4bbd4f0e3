#include "rational/wide_images.h"

#include "poly/builder.h"
#include "rational/moduli.h"

f4_basis *f4_lift_wide_images(f4_job *job, void *owner, fmpz *culprits,
                              const f4_basis *const *images, size_t count, size_t margin)
{
    f4_builder builder = f4_builder_start(job, owner, images[0]->ring, NULL, F4_NARROWEST_FIELD);
    f4_sum *sum = builder.sum;
    /* Each is 1 modulo its own prime and 0 modulo the others. */
    fmpz *selectors = f4_new_integers(job, sum, count + 2);
    fmpz *product = selectors + count;
    fmpz *value = product + 1;
    fmpz_one(product);
    for (size_t k = 0; k < count; k++)
        fmpz_mul(product, product, &images[k]->characteristic->value);
    for (size_t k = 0; k < count; k++, f4_tick(job, f4_integer_work(product))) {
        fmpz_divexact(&selectors[k], product, &images[k]->characteristic->value);
        fmpz_invmod(value, &selectors[k], &images[k]->characteristic->value);
        fmpz_mul(&selectors[k], &selectors[k], value);
    }
    f4_combiner *combiner = f4_combiner_new(job, sum, f4_plain_modulus(job, sum, product));

    for (size_t i = 0; i < images[0]->count; i++) {
        for (size_t k = 0; k < count; k++) {
            const size_t first = sum->count;
            f4_builder_add(&builder, images[k], i, NULL);
            for (size_t j = first; j < sum->count; j++)
                fmpq_mul_fmpz(&sum->scalars[j], &sum->scalars[j], &selectors[k]);
            f4_sum_combine(job, sum, builder.table);
        }
        for (size_t j = 0; j < sum->count; j++) {
            fmpz_smod(value, fmpq_numref(&sum->scalars[j]), product);
            if (!f4_find_fraction(combiner, &sum->scalars[j], value, margin)) {
                f4_find_culprits(combiner, culprits, value, margin);
                return NULL;
            }
        }
        f4_builder_end(&builder);
    }
    f4_basis *basis = f4_builder_finish(&builder);
    for (f4_polynomial *each = basis->polynomials; each < basis->polynomials + basis->count; each++)
        *each = (f4_polynomial){*each->monomials, each->length - 1, each->monomials + 1,
                                (const fmpq *)each->coefficients + 1};
    basis->certainty = F4_PROBABLE;
    return basis;
}
