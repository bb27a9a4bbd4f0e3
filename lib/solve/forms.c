/* The linear forms that are tried as T, in a sequence that does not depend on the prime: so images
 * computed apart agree on the form. Small ones come first, since each bit of the coefficients adds
 * about a bit per solution to those of the parametrisation. */
#include "solve/separation.h"

#include <math.h>

/* Each of the first combinations has four times the range of the one before. */
enum { GROWING_FORMS = 12, LARGEST_COEFFICIENT = 1 << 30 };

/* One coefficient from each of n ranges, so that they are distinct: symmetric systems need that. */
static void spread(const f4_forms *forms, size_t index, uint64_t range)
{
    const size_t count = forms->variable_count;
    range = F4_MIN(range, LARGEST_COEFFICIENT / count);
    for (size_t v = 0; v < count; v++)
        forms->form[v] =
            (uint32_t)(1 + (count - 1 - v) * range + f4_mix(index * count + v + 1) % range);
}

/* Lists the forms whose first nonzero coefficient is 1; returns false past the last. */
static bool enumerate(const f4_forms *forms, uint64_t index, uint64_t prime)
{
    size_t first = forms->variable_count;
    for (uint64_t block = 1; first > 0 && index >= block; block *= prime, first--)
        index -= block;
    for (size_t v = forms->variable_count; v-- > first; index /= prime)
        forms->form[v] = (uint32_t)(index % prime);
    if (first > 0)
        forms->form[first - 1] = 1;
    return first > 0;
}

bool f4_next_form(f4_forms *forms, uint64_t prime)
{
    enum { MOST_VARIABLES_FOR_POWERS = 12, FEW_FORMS = 1 << 14 };
    const size_t count = forms->variable_count;
    const size_t index = f4_combinations_tried(forms);
    memset(forms->form, 0, count * sizeof *forms->form);
    if (forms->tried++ < forms->lone_variables) {
        forms->form[count - forms->tried] = 1;
    } else if (index == 1 && count <= MOST_VARIABLES_FOR_POWERS) {
        /* Distinct subsets have distinct sums, which separates the permutations of a solution. */
        for (size_t v = 0; v < count; v++)
            forms->form[v] = 1U << (count - 1 - v);
    } else if (index < GROWING_FORMS || pow((double)prime, (double)count - 1) > FEW_FORMS) {
        spread(forms, index, (uint64_t)3 << 2 * F4_MIN(index, 16));
    } else {
        return enumerate(forms, index - GROWING_FORMS, prime);
    }
    return true;
}
