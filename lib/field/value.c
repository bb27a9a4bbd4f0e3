#include "field/row.h"

void f4_long_set_word(const f4_field *field, void *target, uint64_t word)
{
    if (field->kind == F4_BITS) {
        f4_write_bits(target, 0, 1, word);
        return;
    }
    memset(target, 0, field->width);
    memcpy(target, &word, F4_MIN(field->width, sizeof word));
}

bool f4_long_is_zero(const f4_field *field, const void *value)
{
    static const f4_value zero;
    if (field->kind == F4_BITS)
        return !f4_read_bit(value, 0);
    return f4_is_finite(field) ? !memcmp(value, &zero, field->width) : fmpq_is_zero(value);
}

void f4_long_negate(const f4_field *field, void *target, const void *value)
{
    if (field->packed_bits)
        f4_value_set(field, target, value);
    else if (field->base)
        f4_row_negate(field->base, target, value, field->degree);
    else if (f4_long_is_zero(field, value))
        memset(target, 0, field->width);
    else
        mpn_sub_n(target, field->limbs, value, (mp_size_t)field->prime_limbs);
}

void f4_wide_reduce(const f4_field *field, void *target, const mp_limb_t *limbs, size_t count)
{
    mp_limb_t quotient[F4_MOST_LIMBS + 2];
    mpn_tdiv_qr(quotient, target, 0, limbs, (mp_size_t)count, field->limbs,
                (mp_size_t)field->prime_limbs);
}

void f4_value_times_generator(const f4_field *field, void *value)
{
    const f4_field *base = field->base;
    f4_value top;
    f4_value_set(base, &top, f4_at(base, value, field->degree - 1));
    f4_row_copy(base, f4_at(base, value, 1), value, field->degree - 1);
    f4_value_set_word(base, value, 0);
    f4_add_multiple(base, value, field->reduction, field->degree, &top);
}

uint64_t f4_value_coordinate(const f4_field *field, const void *value, size_t k)
{
    if (field->packed_bits)
        return ((const uint8_t *)value)[k / 8] >> k % 8 & 1;
    return field->bits < 32 ? ((const uint32_t *)value)[k] : ((const uint64_t *)value)[k];
}

/* It must be zero so far. */
static void set_coordinate(const f4_field *field, void *value, size_t k, uint64_t word)
{
    if (field->packed_bits)
        ((uint8_t *)value)[k / 8] |= (uint8_t)(word << k % 8);
    else
        f4_value_set_word(field->base, f4_at(field->base, value, k), word);
}

F4_INLINE void add_binary_product(const f4_field *field, void *sum, const void *left,
                                  const void *right, const size_t words)
{
    uint64_t power[F4_LARGEST_BINARY_EXTENSION / 64] = {0};
    memcpy(power, left, field->width);
    for (size_t k = 0; k < field->degree; k++) {
        for (size_t w = 0; w < words; w++)
            ((uint64_t *)sum)[w] ^= power[w] & -f4_value_coordinate(field, right, k);
        f4_binary_times_generator(field, power, words);
    }
}

/* By Horner's rule in the generator. */
static void multiply_in_extension(const f4_field *field, void *product, const void *left,
                                  const void *right)
{
    memset(product, 0, field->width);
    for (size_t k = field->degree; k-- > 0;) {
        f4_value_times_generator(field, product);
        f4_add_multiple(field->base, product, left, field->degree, f4_at(field->base, right, k));
    }
}

void f4_long_add_product(const f4_field *field, void *target, const void *total, const void *left,
                         const void *right)
{
    f4_value sum;
    if (field->kind == F4_BITS) {
        f4_write_bits(target, 0, 1,
                      (total && f4_read_bit(total, 0)) ^
                          (f4_read_bit(left, 0) && f4_read_bit(right, 0)));
        return;
    }
    if (field->kind == F4_BINARY) {
        memset(&sum, 0, sizeof field->feedback);
        if (total)
            f4_value_set(field, &sum, total);
        F4_BY_WORDS(f4_divide_up(field->degree, 64), add_binary_product, field, &sum, left, right);
        f4_value_set(field, target, &sum);
        return;
    }
    if (field->base) {
        multiply_in_extension(field, &sum, left, right);
        if (total)
            f4_add_multiple(field->base, &sum, total, field->degree, field->base->one);
        memcpy(target, &sum, field->width);
        return;
    }
    const mp_size_t count = (mp_size_t)field->prime_limbs;
    mp_limb_t *limbs = (mp_limb_t *)sum.words;
    mpn_mul_n(limbs, left, right, count);
    if (total)
        mpn_add(limbs, limbs, 2 * count, total, count);
    f4_wide_reduce(field, target, limbs, 2 * field->prime_limbs);
}

static void invert_in_extension(const f4_field *field, void *target, const void *value)
{
    nmod_poly_t minimal;
    nmod_poly_t element;
    nmod_poly_init(minimal, field->prime);
    nmod_poly_init(element, field->prime);
    f4_minimal_polynomial_of(field, minimal);
    for (size_t k = 0; k < field->degree; k++)
        nmod_poly_set_coeff_ui(element, (slong)k, f4_value_coordinate(field, value, k));
    nmod_poly_invmod(element, element, minimal);
    memset(target, 0, field->width);
    for (size_t k = 0; k < field->degree; k++)
        set_coordinate(field, target, k, nmod_poly_get_coeff_ui(element, (slong)k));
    nmod_poly_clear(minimal);
    nmod_poly_clear(element);
}

void f4_value_invert(const f4_field *field, void *target, const void *value)
{
    if (f4_value_is_one(field, value)) {
        f4_value_set(field, target, value);
    } else if (f4_has_word_values(field)) {
        f4_value_set_word(field, target, n_invmod(f4_value_word(field, value), field->prime));
    } else if (field->base) {
        invert_in_extension(field, target, value);
    } else {
        fmpz integer = 0;
        f4_value_to_integer(field, &integer, value);
        fmpz_invmod(&integer, &integer, &field->characteristic);
        f4_value_from_integer(field, target, &integer);
        fmpz_clear(&integer);
    }
}

void f4_value_from_integer(const f4_field *field, void *target, const fmpz *integer)
{
    if (f4_has_word_values(field)) {
        f4_value_set_word(field, target, fmpz_get_ui(integer));
    } else if (!field->base) {
        fmpz_get_ui_array(target, (slong)field->prime_limbs, integer);
    } else {
        fmpz rest = 0;
        fmpz_set(&rest, integer);
        memset(target, 0, field->width);
        for (size_t k = 0; k < field->degree; k++, fmpz_fdiv_q_ui(&rest, &rest, field->prime))
            set_coordinate(field, target, k, fmpz_fdiv_ui(&rest, field->prime));
        fmpz_clear(&rest);
    }
}

void f4_value_to_integer(const f4_field *field, fmpz *integer, const void *value)
{
    if (f4_has_word_values(field)) {
        fmpz_set_ui(integer, f4_value_word(field, value));
    } else if (f4_is_wide(field)) {
        fmpz_set_ui_array(integer, value, (slong)field->prime_limbs);
    } else {
        fmpz_zero(integer);
        for (size_t k = field->degree; k-- > 0;) {
            fmpz_mul_ui(integer, integer, field->prime);
            fmpz_add_ui(integer, integer, f4_value_coordinate(field, value, k));
        }
    }
}
