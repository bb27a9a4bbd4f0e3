/* Single coefficients of a prime field, whatever their width, by address. A target may be an
 * operand too. */
#ifndef F4_KERNEL_VALUE_H
#define F4_KERNEL_VALUE_H

#include "kernel/field.h"

/* Room for one. */
typedef union f4_value {
    uint32_t narrow;
    uint64_t word;
    mp_limb_t limbs[F4_MOST_LIMBS];
} f4_value;

static inline void *f4_advance(const void *coefficients, size_t width, size_t count)
{
    return (char *)coefficients + count * width;
}

/* The coefficient itself if it fits a word, and otherwise UINT64_MAX. */
F4_INLINE uint64_t f4_get_at(const void *coefficients, size_t width, size_t index)
{
    if (width == sizeof(uint32_t))
        return ((const uint32_t *)coefficients)[index];
    const uint64_t *limbs = f4_advance(coefficients, width, index);
    for (size_t i = 1; i < width / sizeof *limbs; i++)
        if (limbs[i])
            return UINT64_MAX;
    return *limbs;
}

F4_INLINE void f4_set_at(void *coefficients, size_t width, size_t index, uint64_t value)
{
    if (width == sizeof(uint32_t)) {
        ((uint32_t *)coefficients)[index] = (uint32_t)value;
        return;
    }
    uint64_t *limbs = f4_advance(coefficients, width, index);
    *limbs = value;
    if (width > sizeof *limbs)
        memset(limbs + 1, 0, width - sizeof *limbs);
}

/* target[to] = source[from]. Returns as f4_get_at. */
F4_INLINE uint64_t f4_copy_at(void *target, size_t to, const void *source, size_t from,
                              size_t width)
{
    const uint64_t value = f4_get_at(source, width, from);
    if (width <= sizeof value)
        f4_set_at(target, width, to, value);
    else
        memmove(f4_advance(target, width, to), f4_advance(source, width, from), width);
    return value;
}

/* Calls a function whose last argument is a width, as a constant where that pays. */
#define F4_BY_WIDTH(width, function, ...)                                                          \
    ((width) == sizeof(uint32_t)   ? function(__VA_ARGS__, sizeof(uint32_t))                       \
     : (width) == sizeof(uint64_t) ? function(__VA_ARGS__, sizeof(uint64_t))                       \
                                   : function(__VA_ARGS__, width))

static inline const void *f4_one(size_t width)
{
    static const f4_value narrow = {.narrow = 1};
    static const f4_value wide = {.limbs = {1}};
    return width == sizeof(uint32_t) ? &narrow : &wide;
}

/* The integer must lie in [0, p). */
void f4_value_from_integer(void *target, size_t width, const fmpz *integer);
void f4_value_to_integer(fmpz *integer, const void *value, size_t width);

/* The wide cases of the functions below. */
void f4_wide_negate(const f4_prime *prime, void *target, const void *value);
void f4_wide_add_product(const f4_prime *prime, void *total, const void *left, const void *right);

/* Reduces a number of `count` limbs, at least the prime's and at most twice as many and one. */
void f4_wide_reduce(const f4_prime *prime, void *target, const mp_limb_t *limbs, size_t count);

F4_INLINE void f4_value_negate(const f4_field *field, void *target, const void *value)
{
    if (field->width > sizeof(uint64_t))
        f4_wide_negate(field->wide, target, value);
    else
        f4_set_at(target, field->width, 0, f4_negate(field, f4_get_at(value, field->width, 0)));
}

F4_INLINE void f4_value_add_product(const f4_field *field, void *total, const void *left,
                                    const void *right)
{
    const size_t width = field->width;
    if (width == sizeof(uint32_t))
        *(uint32_t *)total = (uint32_t)f4_residue(
            field, *(uint32_t *)total + f4_get_at(left, width, 0) * f4_get_at(right, width, 0));
    else if (width == sizeof(uint64_t))
        *(uint64_t *)total = f4_add_product(*(uint64_t *)total, *(const uint64_t *)left,
                                            *(const uint64_t *)right, field->modulus);
    else
        f4_wide_add_product(field->wide, total, left, right);
}

F4_INLINE void f4_value_multiply(const f4_field *field, void *target, const void *left,
                                 const void *right)
{
    f4_value product;
    f4_set_at(&product, field->width, 0, 0);
    f4_value_add_product(field, &product, left, right);
    f4_copy_at(target, 0, &product, 0, field->width);
}

F4_INLINE void f4_value_subtract(const f4_field *field, void *target, const void *left,
                                 const void *right)
{
    f4_value difference;
    f4_value_negate(field, &difference, right);
    f4_value_add_product(field, &difference, left, f4_one(field->width));
    f4_copy_at(target, 0, &difference, 0, field->width);
}

/* The value must not be zero. */
void f4_value_invert(const f4_field *field, void *target, const void *value);

/* Exactly uniform. */
void f4_random_values(const f4_field *field, f4_random *random, void *values, size_t count);

/* Sets the target, which is no operand, to the sum of `count` products. */
void f4_dot(const f4_field *field, void *target, const void *left, const void *right, size_t count);

/* Adds factor times the source to the target. */
void f4_add_multiple(const f4_field *field, void *target, const void *source, size_t count,
                     const void *factor);

/* Multiplies coefficients in place, by a value that is not among them. */
void f4_scale(const f4_field *field, void *coefficients, size_t count, const void *factor);

/* The same for dividing, by any value but zero. */
void f4_divide_by(const f4_field *field, void *coefficients, size_t count, const void *divisor);

#endif
