/* Prime fields below 2^64 that need neither a job nor a library. */
#ifndef F4_TESTS_FIELDS_H
#define F4_TESTS_FIELDS_H

#include "kernel/kernel.h"

/* It is no block, and has no name. */
static inline f4_field word_field(mp_limb_t prime, f4_cpu cap)
{
    f4_field field;
    f4_prepare_prime_field(&field, &prime, 1, cap);
    field.limbs = NULL;
    return field;
}

static inline uint64_t get_at(const f4_field *field, const void *row, size_t index)
{
    return f4_value_word(field, f4_at(field, row, index));
}

static inline void set_at(const f4_field *field, void *row, size_t index, uint64_t word)
{
    f4_value_set_word(field, f4_at(field, row, index), word);
}

#endif
