#include "kernel/value.h"

void f4_value_from_integer(void *target, size_t width, const fmpz *integer)
{
    if (width <= sizeof(uint64_t))
        f4_set_at(target, width, 0, fmpz_get_ui(integer));
    else
        fmpz_get_ui_array(target, (slong)(width / sizeof(mp_limb_t)), integer);
}

void f4_value_to_integer(fmpz *integer, const void *value, size_t width)
{
    if (width <= sizeof(uint64_t))
        fmpz_set_ui(integer, f4_get_at(value, width, 0));
    else
        fmpz_set_ui_array(integer, value, (slong)(width / sizeof(mp_limb_t)));
}

void f4_wide_negate(const f4_prime *prime, void *target, const void *value)
{
    if (f4_get_at(value, prime->width, 0))
        mpn_sub_n(target, prime->limbs, value, (mp_size_t)prime->limb_count);
    else
        memset(target, 0, prime->width);
}

void f4_wide_reduce(const f4_prime *prime, void *target, const mp_limb_t *limbs, size_t count)
{
    mp_limb_t quotient[F4_MOST_LIMBS + 2];
    mpn_tdiv_qr(quotient, target, 0, limbs, (mp_size_t)count, prime->limbs,
                (mp_size_t)prime->limb_count);
}

void f4_wide_add_product(const f4_prime *prime, void *total, const void *left, const void *right)
{
    const mp_size_t count = (mp_size_t)prime->limb_count;
    mp_limb_t sum[2 * F4_MOST_LIMBS];
    mpn_mul_n(sum, left, right, count);
    mpn_add(sum, sum, 2 * count, total, count);
    f4_wide_reduce(prime, total, sum, 2 * prime->limb_count);
}

void f4_value_invert(const f4_field *field, void *target, const void *value)
{
    if (!field->wide) {
        f4_set_at(target, field->width, 0, f4_invert(field, f4_get_at(value, field->width, 0)));
        return;
    }
    fmpz integer = 0;
    f4_value_to_integer(&integer, value, field->width);
    fmpz_invmod(&integer, &integer, &field->wide->value);
    f4_value_from_integer(target, field->width, &integer);
    fmpz_clear(&integer);
}

void f4_random_values(const f4_field *field, f4_random *random, void *values, size_t count)
{
    const f4_prime *prime = field->wide;
    for (size_t i = 0; !prime && i < count; i++)
        f4_set_at(values, field->width, i, f4_random_below(random, field->prime));
    for (mp_limb_t *limbs = values; prime && count;) {
        const size_t top = prime->limb_count - 1;
        for (size_t i = 0; i <= top; i++)
            limbs[i] = f4_random_word(random);
        limbs[top] >>= 64 - f4_bit_length(prime->limbs[top]);
        if (mpn_cmp(limbs, prime->limbs, (mp_size_t)prime->limb_count) < 0) {
            limbs += prime->limb_count;
            count--;
        }
    }
}

void f4_dot(const f4_field *field, void *target, const void *left, const void *right, size_t count)
{
    const size_t width = field->width;
    if (width == sizeof(uint32_t)) {
        f4_uint128 total = 0;
        for (size_t k = 0; k < count; k++)
            total += (f4_uint128)(f4_get_at(left, width, k) * f4_get_at(right, width, k));
        f4_set_at(target, width, 0,
                  n_ll_mod_preinv((uint64_t)(total >> 64), (uint64_t)total, field->prime,
                                  field->modulus.ninv));
    } else if (width == sizeof(uint64_t)) {
        uint64_t total = 0;
        for (size_t k = 0; k < count; k++)
            total = f4_add_product(total, f4_get_at(left, width, k), f4_get_at(right, width, k),
                                   field->modulus);
        f4_set_at(target, width, 0, total);
    } else {
        memset(target, 0, width);
        for (size_t k = 0; k < count; k++)
            f4_wide_add_product(field->wide, target, f4_advance(left, width, k),
                                f4_advance(right, width, k));
    }
}

void f4_add_multiple(const f4_field *field, void *target, const void *source, size_t count,
                     const void *factor)
{
    for (size_t k = 0; k < count; k++)
        f4_value_add_product(field, f4_advance(target, field->width, k),
                             f4_advance(source, field->width, k), factor);
}

void f4_scale(const f4_field *field, void *coefficients, size_t count, const void *factor)
{
    const uint64_t word = f4_get_at(factor, field->width, 0);
    if (word == 1)
        return;
    if (field->wide) {
        for (char *each = coefficients; count--; each += field->width) {
            f4_value product = {.limbs = {0}};
            f4_wide_add_product(field->wide, &product, each, factor);
            memcpy(each, &product, field->width);
        }
        return;
    }
    if (field->width == sizeof(uint64_t)) {
        uint64_t *values = coefficients;
        for (size_t i = 0; i < count; i++)
            values[i] = nmod_mul(values[i], word, field->modulus);
        return;
    }
    /* Shoup's product, which compilers vectorise: the quotient is short by at most one. */
    uint32_t *values = coefficients;
    const uint32_t prime = (uint32_t)field->prime;
    const uint32_t ratio = (uint32_t)((word << 32) / prime);
    for (size_t i = 0; i < count; i++) {
        const uint32_t quotient = (uint32_t)(((uint64_t)values[i] * ratio) >> 32);
        const uint32_t remainder = values[i] * (uint32_t)word - quotient * prime;
        values[i] = F4_MIN(remainder, remainder - prime);
    }
}

void f4_divide_by(const f4_field *field, void *coefficients, size_t count, const void *divisor)
{
    f4_value inverse;
    f4_value_invert(field, &inverse, divisor);
    f4_scale(field, coefficients, count, &inverse);
}
