/* What the kernels for primes below 2^31 share. Their words are signed. */
#ifndef F4_KERNEL_METHODS_NARROW_H
#define F4_KERNEL_METHODS_NARROW_H

#include SET_HEADER

typedef uint32_t coefficient;

typedef struct constants {
    vector large_multiple;
    half fold_factor;
    uint32_t prime;
    const f4_field *field;
    double reciprocal;
} constants;

F4_INLINE constants load_constants(const f4_field *field)
{
    return (constants){.field = field,
                       .prime = (uint32_t)field->prime,
                       .fold_factor = spread_half((int32_t)field->fold_factor),
                       .large_multiple = spread_word(field->large_multiple),
                       .reciprocal = field->real_reciprocal};
}

F4_INLINE vector fold(vector words, const constants *known)
{
    return add_signed_product(low_half(words), to_half(high_half(words)), known->fold_factor);
}

#if VECTOR_LANES == 1
/* A folded word is above -2^62, so the large multiple makes it positive. */
F4_INLINE vector canonical(vector word, const constants *known)
{
    return (vector)f4_residue(known->field, (uint64_t)word + (uint64_t)known->large_multiple);
}

F4_INLINE vector negated_balanced(vector value, const constants *known)
{
    return -f4_balance((uint32_t)value, known->prime);
}
#else
/* From 2^13 on the quotient is off by less than 1, so the remainder fits 32 bits, and only the low
 * halves need be right. Below that, folding first has the same effect. */
F4_INLINE vector canonical(vector words, const constants *known)
{
    if (known->prime >> 13 == 0)
        words = fold(words, known);
    const vector quotient =
        (vector)fused(to_reals(words), spread_real(known->reciprocal), spread_real(ROUNDER));
    const small_vector remainder =
        (small_vector)((unsigned_vector)words -
                       (unsigned_vector)unsigned_product(quotient, spread_word(known->prime)));
    const small_vector low = (small_vector)low_half((vector)remainder);
    return (vector)(low + (low >> 31 & (int32_t)known->prime));
}

/* In the low halves. */
F4_INLINE vector negated_balanced(vector value, const constants *known)
{
    const small_vector low = (small_vector)value;
    return (vector)(((low > (int32_t)(known->prime / 2)) & (int32_t)known->prime) - low);
}
#endif

#endif
