/* Single values of a finite field, by address. A target may be an operand too. Of the rationals,
 * only the tests and f4_value_set take values. */
#ifndef F4_FIELD_VALUE_H
#define F4_FIELD_VALUE_H

#include "field/bits.h"
#include "field/field.h"

/* Room for one. */
typedef union f4_value {
    uint32_t narrow;
    uint64_t words[F4_LARGEST_EXTENSION];
} f4_value;

/* The cases below in which a value is not a word. */
void f4_long_set_word(const f4_field *field, void *target, uint64_t word);
bool f4_long_is_zero(const f4_field *field, const void *value);
void f4_long_negate(const f4_field *field, void *target, const void *value);
void f4_long_add_product(const f4_field *field, void *target, const void *total, const void *left,
                         const void *right);

/* Any unsigned word modulo a prime that fits one. */
static inline uint64_t f4_residue(const f4_field *field, uint64_t word)
{
    const uint64_t quotient = (uint64_t)(((f4_uint128)word * field->reciprocal) >> 64);
    const uint64_t remainder = word - quotient * field->prime;
    return remainder >= field->prime ? remainder - field->prime : remainder;
}

/* total + a b, without a branch that chance decides. */
F4_INLINE uint64_t f4_add_product(uint64_t total, uint64_t a, uint64_t b, nmod_t modulus)
{
    const uint64_t missing = modulus.n - nmod_mul(a, b, modulus);
    return total - missing + (modulus.n & -(uint64_t)(total < missing));
}

/* In [0, p). The field must have word values. */
F4_INLINE uint64_t f4_value_word(const f4_field *field, const void *value)
{
    return field->kind == F4_SHORT_PRIME ? *(const uint32_t *)value : *(const uint64_t *)value;
}

/* Any word, which it takes modulo the characteristic. */
F4_INLINE void f4_value_set_word(const f4_field *field, void *target, uint64_t word)
{
    if (word >= field->prime && !f4_is_wide(field))
        word = f4_residue(field, word);
    if (field->kind == F4_SHORT_PRIME)
        *(uint32_t *)target = (uint32_t)word;
    else if (field->kind == F4_WORD_PRIME)
        *(uint64_t *)target = word;
    else
        f4_long_set_word(field, target, word);
}

static inline const void *f4_one(const f4_field *field)
{
    return field->one;
}

F4_INLINE bool f4_value_is_zero(const f4_field *field, const void *value)
{
    return f4_has_word_values(field) ? !f4_value_word(field, value) : f4_long_is_zero(field, value);
}

F4_INLINE bool f4_value_is_one(const f4_field *field, const void *value)
{
    return f4_has_word_values(field) ? f4_value_word(field, value) == 1
           : field->kind == F4_BITS  ? f4_read_bit(value, 0)
                                     : !memcmp(value, field->one, field->width);
}

/* A rational is only borrowed: the target must not outlive the source, nor be cleared. */
F4_INLINE void f4_value_set(const f4_field *field, void *target, const void *value)
{
    if (field->kind == F4_SHORT_PRIME)
        *(uint32_t *)target = *(const uint32_t *)value;
    else if (field->kind == F4_WORD_PRIME)
        *(uint64_t *)target = *(const uint64_t *)value;
    else if (field->kind == F4_BITS)
        f4_write_bits(target, 0, 1, f4_read_bit(value, 0));
    else if (field->width == 1)
        *(uint8_t *)target = *(const uint8_t *)value;
    else
        memmove(target, value, field->width);
}

F4_INLINE void f4_value_negate(const f4_field *field, void *target, const void *value)
{
    if (f4_has_word_values(field))
        f4_value_set_word(field, target, nmod_neg(f4_value_word(field, value), field->modulus));
    else
        f4_long_negate(field, target, value);
}

/* target = total + left * right, where a NULL total is zero. */
__attribute__((nonnull(2))) F4_INLINE void f4_value_fuse(const f4_field *field, void *target,
                                                         const void *total, const void *left,
                                                         const void *right)
{
    if (field->kind == F4_SHORT_PRIME)
        *(uint32_t *)target = (uint32_t)f4_residue(field, (total ? *(const uint32_t *)total : 0) +
                                                              f4_value_word(field, left) *
                                                                  f4_value_word(field, right));
    else if (field->kind == F4_WORD_PRIME)
        *(uint64_t *)target =
            f4_add_product(total ? *(const uint64_t *)total : 0, *(const uint64_t *)left,
                           *(const uint64_t *)right, field->modulus);
    else
        f4_long_add_product(field, target, total, left, right);
}

F4_INLINE void f4_value_add_product(const f4_field *field, void *total, const void *left,
                                    const void *right)
{
    f4_value_fuse(field, total, total, left, right);
}

F4_INLINE void f4_value_multiply(const f4_field *field, void *target, const void *left,
                                 const void *right)
{
    f4_value_fuse(field, target, NULL, left, right);
}

F4_INLINE void f4_value_add(const f4_field *field, void *total, const void *addend)
{
    f4_value_fuse(field, total, total, addend, field->one);
}

F4_INLINE void f4_value_subtract(const f4_field *field, void *target, const void *left,
                                 const void *right)
{
    f4_value negated;
    f4_value_negate(field, &negated, right);
    f4_value_fuse(field, target, left, &negated, field->one);
}

/* The value must not be zero. */
void f4_value_invert(const f4_field *field, void *target, const void *value);

/* In an extension of odd characteristic: multiplies by its generator t. */
void f4_value_times_generator(const f4_field *field, void *value);

/* The same in a binary one, for a value that is padded to so many words. */
F4_INLINE void f4_binary_times_generator(const f4_field *field, uint64_t *value, const size_t words)
{
    const size_t top = field->degree - 1;
    const uint64_t carry = f4_test_bit(value, top);
    value[top / 64] ^= carry << top % 64;
    for (size_t w = words; w-- > 0;)
        value[w] = (value[w] << 1 | (w ? value[w - 1] >> 63 : 0)) ^ (field->feedback[w] & -carry);
}

/* In any field of word characteristic: the coefficient of t^k. */
uint64_t f4_value_coordinate(const f4_field *field, const void *value, size_t k);

/* A value is named by an integer below the size of the field: its residue or, in an extension, the
 * number that has its coordinates as digits to the base p. */
void f4_value_from_integer(const f4_field *field, void *target, const fmpz *integer);
void f4_value_to_integer(const f4_field *field, fmpz *integer, const void *value);

/* Modulo a wide prime: reduces a number of at least its limbs, and at most twice as many and one.
 */
void f4_wide_reduce(const f4_field *field, void *target, const mp_limb_t *limbs, size_t count);

#endif
