#include "monomial/layout.h"

/* Fields fill each word from its most significant end. */
static f4_place next_field(f4_layout *layout, size_t *field, uint64_t largest)
{
    const size_t per_word = 64 / layout->bits;
    const f4_place place = {(uint32_t)(*field / per_word),
                            (uint32_t)(64 - layout->bits * (*field % per_word + 1))};
    largest = F4_MIN(largest, layout->field_mask >> 1);
    layout->guards[place.word] |= (layout->field_mask & ~largest) << place.shift;
    ++*field;
    return place;
}

f4_layout *f4_layout_new(f4_job *job, void *owner, const f4_order *order, unsigned bits)
{
    const size_t variables = order->variable_count;
    size_t fields = variables;
    for (size_t b = 0; b < order->block_count; b++)
        fields += order->blocks[b].kind != F4_LEX;
    const size_t words = f4_divide_up(fields * bits, 64);

    f4_layout *layout = F4_NEW(job, owner, f4_layout, 1);
    f4_place *places = F4_NEW(job, layout, f4_place, 2 * variables);
    uint64_t *masks = F4_ZEROED(job, layout, uint64_t, 3 * words);
    *layout = (f4_layout){.order = order,
                          .variable_count = variables,
                          .bits = bits,
                          .words = words,
                          .field_mask = UINT64_MAX >> (64 - bits),
                          .exponents = places,
                          .degrees = places + variables,
                          .variables = memset(F4_NEW(job, layout, uint32_t, words * 64 / bits),
                                              0xff, words * 64 / bits * sizeof(uint32_t)),
                          .inverted = masks,
                          .guards = masks + words,
                          .scramblers = masks + 2 * words};
    for (size_t w = 0; w < words; w++)
        layout->scramblers[w] = f4_mix(w + 1) | 1;

    size_t field = 0;
    size_t first = 0;
    for (size_t b = 0; b < order->block_count; first += order->blocks[b++].size) {
        const f4_block block = order->blocks[b];
        const f4_place degree =
            block.kind == F4_LEX ? (f4_place){F4_NONE, 0} : next_field(layout, &field, UINT64_MAX);
        for (size_t i = 0; i < block.size; i++) {
            const bool reverse = block.kind == F4_GREVLEX;
            const size_t variable = first + (reverse ? block.size - 1 - i : i);
            const f4_place place = next_field(layout, &field, F4_MAX_EXPONENT);
            layout->exponents[variable] = place;
            layout->degrees[variable] = degree;
            layout->variables[((size_t)place.word * 64 + place.shift) / bits] = (uint32_t)variable;
            if (reverse)
                layout->inverted[place.word] |= layout->field_mask << place.shift;
        }
    }
    return layout;
}

F4_INLINE bool add_to_field(const f4_layout *layout, uint64_t *monomial, f4_place place,
                            uint64_t amount)
{
    monomial[place.word] += amount << place.shift;
    return amount <= layout->field_mask >> 1 &&
           !(monomial[place.word] & layout->guards[place.word]);
}

bool f4_raise(const f4_layout *layout, uint64_t *monomial, size_t variable, uint64_t exponent)
{
    const f4_place degree = layout->degrees[variable];
    return add_to_field(layout, monomial, layout->exponents[variable], exponent) &&
           (degree.word == F4_NONE ||
            add_to_field(layout, monomial, degree, exponent * layout->order->weights[variable]));
}

bool f4_pack(const f4_layout *layout, uint64_t *monomial, const uint32_t *exponents)
{
    memset(monomial, 0, layout->words * sizeof *monomial);
    for (size_t i = 0; i < layout->variable_count; i++)
        if (exponents[i] && !f4_raise(layout, monomial, i, exponents[i]))
            return false;
    return true;
}

/* Visits the fields that are not zero, and stores each exponent in one of the two arrays. */
F4_INLINE size_t scan_fields(const f4_layout *layout, f4_power *powers, uint32_t *exponents,
                             const uint64_t *monomial)
{
    const unsigned scale = f4_lowest_bit(layout->bits);
    size_t count = 0;
    for (size_t w = 0; w < layout->words; w++) {
        for (uint64_t rest = monomial[w]; rest;) {
            const unsigned shift = f4_lowest_bit(rest) & -layout->bits;
            const f4_power power = {layout->variables[(64 * w + shift) >> scale],
                                    (uint32_t)(rest >> shift & layout->field_mask)};
            rest &= ~(layout->field_mask << shift);
            if (power.variable != F4_NONE && powers)
                powers[count++] = power;
            else if (power.variable != F4_NONE)
                exponents[power.variable] = power.exponent;
        }
    }
    return count;
}

size_t f4_list_powers(const f4_layout *layout, f4_power *powers, const uint64_t *monomial)
{
    return scan_fields(layout, powers, NULL, monomial);
}

void f4_unpack(const f4_layout *layout, uint32_t *exponents, const uint64_t *monomial)
{
    enum { MOSTLY_ZERO = 48 }; /* variables */
    const f4_layout local = *layout;
    if (local.variable_count >= MOSTLY_ZERO) {
        memset(exponents, 0, local.variable_count * sizeof *exponents);
        scan_fields(&local, NULL, exponents, monomial);
        return;
    }
    for (size_t i = 0; i < local.variable_count; i++)
        exponents[i] = f4_exponent(&local, monomial, i);
}

bool f4_common_multiple(const f4_layout *layout, uint64_t *multiple, const uint64_t *first,
                        const uint64_t *second, f4_power *spare)
{
    memcpy(multiple, first, layout->words * sizeof *multiple);
    for (size_t i = f4_list_powers(layout, spare, second); i-- > 0;) {
        const uint32_t own = f4_exponent(layout, first, spare[i].variable);
        if (spare[i].exponent > own &&
            !f4_raise(layout, multiple, spare[i].variable, spare[i].exponent - own))
            return false;
    }
    return true;
}

uint64_t f4_degree(const f4_layout *layout, const uint64_t *monomial)
{
    if (f4_order_is_graded(layout->order))
        return monomial[0] >> (64 - layout->bits);
    uint64_t degree = 0;
    for (size_t i = 0; i < layout->variable_count; i++)
        degree += (uint64_t)f4_exponent(layout, monomial, i) * layout->order->weights[i];
    return degree;
}
