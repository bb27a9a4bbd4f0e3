/* Monomials packed into words. Each block of the order lays out its degree, if it has one, then its
 * exponents in the sequence in which the order examines them. Multiplying monomials is then adding
 * words, and comparing them is comparing words, with the reverse lexicographic fields inverted.
 *
 * The top bit of every field is clear in a valid monomial, so the sum of two never carries from one
 * field into the next and overflow can be seen afterwards. */
#ifndef F4_MONOMIAL_LAYOUT_H
#define F4_MONOMIAL_LAYOUT_H

#include "monomial/order.h"

enum { F4_NARROWEST_FIELD = 8, F4_WIDEST_FIELD = 64 };

typedef struct f4_place {
    uint32_t word; /* F4_NONE: there is no such field */
    uint32_t shift;
} f4_place;

typedef struct f4_power {
    uint32_t variable;
    uint32_t exponent;
} f4_power;

typedef struct f4_layout {
    const f4_order *order;
    size_t variable_count;
    unsigned bits; /* per field: 8, 16, 32 or 64 */
    size_t words;
    uint64_t field_mask;
    f4_place *exponents;  /* per variable */
    f4_place *degrees;    /* per variable, the degree of its block */
    uint32_t *variables;  /* per field, from each word's low end; F4_NONE for a degree */
    uint64_t *inverted;   /* per word */
    uint64_t *guards;     /* per word, the bits that mean overflow */
    uint64_t *scramblers; /* per word, for hashing */
} f4_layout;

/* The order must outlive the layout. */
f4_layout *f4_layout_new(f4_job *job, void *owner, const f4_order *order, unsigned bits);

/* These return false, and leave garbage, if the result does not fit the layout. */
bool f4_pack(const f4_layout *layout, uint64_t *monomial, const uint32_t *exponents);
bool f4_raise(const f4_layout *layout, uint64_t *monomial, size_t variable, uint64_t exponent);

void f4_unpack(const f4_layout *layout, uint32_t *exponents, const uint64_t *monomial);

/* Writes the variables that occur, in no useful sequence, and returns how many there are. */
size_t f4_list_powers(const f4_layout *layout, f4_power *powers, const uint64_t *monomial);

/* Returns as f4_pack. `spare` has room for all variables. */
bool f4_common_multiple(const f4_layout *layout, uint64_t *multiple, const uint64_t *first,
                        const uint64_t *second, f4_power *spare);

static inline uint32_t f4_exponent(const f4_layout *layout, const uint64_t *monomial,
                                   size_t variable)
{
    const f4_place place = layout->exponents[variable];
    return (uint32_t)((monomial[place.word] >> place.shift) & layout->field_mask);
}

/* Weighted. */
uint64_t f4_degree(const f4_layout *layout, const uint64_t *monomial);

static inline bool f4_overflows(const f4_layout *layout, const uint64_t *monomial)
{
    uint64_t raised = 0;
    for (size_t w = 0; w < layout->words; w++)
        raised |= monomial[w] & layout->guards[w];
    return raised != 0;
}

/* Negative, zero or positive as `first` is smaller than, equal to or larger than `second`. */
static inline int f4_compare(const f4_layout *layout, const uint64_t *first, const uint64_t *second)
{
    for (size_t w = 0; w < layout->words; w++)
        if (first[w] != second[w])
            return (first[w] ^ layout->inverted[w]) > (second[w] ^ layout->inverted[w]) ? 1 : -1;
    return 0;
}

static inline void f4_divide(const f4_layout *layout, uint64_t *quotient, const uint64_t *multiple,
                             const uint64_t *divisor)
{
    for (size_t w = 0; w < layout->words; w++)
        quotient[w] = multiple[w] - divisor[w];
}

static inline bool f4_is_one(const f4_layout *layout, const uint64_t *monomial)
{
    uint64_t any = 0;
    for (size_t w = 0; w < layout->words; w++)
        any |= monomial[w];
    return any == 0;
}

#endif
