#include "parameters/recurrence.h"

size_t f4_find_recurrence(const f4_field *field, void *spare, const void *reversed, size_t count,
                          size_t most)
{
    void *current = f4_row_clear(field, spare, count + 1);
    void *previous = f4_at(field, current, count + 1);
    void *saved = f4_at(field, previous, count + 1);
    f4_value last;
    f4_value_set_word(field, &last, 1);
    f4_value_set_word(field, current, 1);
    f4_value_set_word(field, previous, 1);
    size_t order = 0;
    for (size_t n = 0, gap = 1, previous_order = 0; n < count && n <= most + order; n++, gap++) {
        f4_value discrepancy;
        f4_value negated;
        f4_dot(field, &discrepancy, current, f4_at(field, reversed, count - 1 - n), order + 1);
        if (f4_value_is_zero(field, &discrepancy))
            continue;
        f4_row_copy(field, saved, current, order + 1);
        f4_scale(field, current, order + 1, &last);
        f4_value_negate(field, &negated, &discrepancy);
        f4_add_multiple(field, f4_at(field, current, gap), previous, previous_order + 1, &negated);
        if (2 * order <= n) {
            f4_row_copy(field, previous, saved, order + 1);
            f4_value_set(field, &last, &discrepancy);
            previous_order = order;
            order = n + 1 - order;
            gap = 0;
        }
    }
    return order;
}
