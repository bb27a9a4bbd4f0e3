#include <math.h>

#include "components/branch.h"

/* A multiple of the dividend by factors of the initial, less one of the divisor, of lower degree.
 */
static f4_multivariate *pseudo_remainder(void *owner, f4_multivariate *dividend,
                                         f4_multivariate *divisor, f4_multivariate *initial,
                                         size_t variable)
{
    const size_t degree = f4_degree_in(divisor, variable);
    for (f4_multivariate *latest = NULL; f4_degree_in(dividend, variable) >= degree;
         dividend = latest) {
        f4_multivariate *lead = f4_initial(owner, dividend, variable);
        f4_multivariate *common = f4_operate(lead, F4_COMMON_DIVISOR, lead, initial);
        f4_multivariate *part = f4_operate(lead, F4_EXACT_QUOTIENT, lead, common);
        f4_multivariate_operate(part, F4_PRODUCT, part,
                                f4_multivariate_power(lead->ring, lead, 1, variable,
                                                      f4_degree_in(dividend, variable) - degree));
        f4_multivariate_operate(part, F4_PRODUCT, part, divisor);
        f4_multivariate *next = f4_operate(owner, F4_PRODUCT, dividend,
                                           f4_operate(lead, F4_EXACT_QUOTIENT, initial, common));
        f4_multivariate_operate(next, F4_DIFFERENCE, next, part);
        f4_release(lead);
        f4_release(latest);
        latest = next;
    }
    return dividend;
}

/* About the length of that remainder. */
static double remainder_length(f4_multivariate *dividend, f4_multivariate *divisor, size_t variable)
{
    double length = 0;
    for (size_t k = f4_degree_in(divisor, variable), step = 1;
         k <= f4_degree_in(dividend, variable) && length < 1e15; k++, step++)
        length = (length ? length : (double)dividend->length) *
                 (double)(divisor->length + step - 2 + (divisor->length == 1)) / (double)step;
    return length;
}

static double cost_of(f4_branch *self, size_t index, uint32_t variable, double bound)
{
    f4_multivariate *divisor = self->equations.items[index];
    double cost = 0;
    for (size_t k = 0; k < self->equations.count; k++)
        cost += k == index ? 0 : remainder_length(self->equations.items[k], divisor, variable);
    /* Remainders that still have the variable will divide again. */
    const size_t degree = f4_degree_in(divisor, variable);
    if (degree > 1)
        cost =
            cost ? F4_CASE_COST * (double)degree * cost + F4_CHEAP_COST / 2.0 : F4_ALGEBRAIC_COST;
    cost += (double)divisor->length / 4;
    if (cost >= bound)
        return cost;
    f4_multivariate *initial = f4_initial(self, divisor, variable);
    if (f4_total_degree(initial))
        cost = 2 * cost + F4_CASE_COST * (double)f4_open_factors(self, initial, initial).count;
    f4_release(initial);
    return cost;
}

/* Where the dimension may be below 2, a basis does better than any division that raises a degree.
 */
f4_move f4_cheapest_move(f4_branch *self, bool keeps_degrees)
{
    const f4_multivariates list = self->equations;
    f4_move best = {.cost = INFINITY};
    for (uint32_t v = 0; v < self->whole->unknown_count; v++) {
        size_t least = SIZE_MAX;
        size_t holders = 0;
        for (size_t i = 0; i < list.count; i++) {
            const size_t degree = f4_degree_in(list.items[i], v);
            least = degree ? F4_MIN(least, degree) : least;
            holders += degree != 0;
        }
        for (size_t i = 0; i < list.count && (self->variable == F4_NONE || self->variable == v);
             i++) {
            if (f4_degree_in(list.items[i], v) != least ||
                (keeps_degrees &&
                 (least > 1 || (holders > 1 && f4_total_degree(list.items[i]) > 1))))
                continue;
            const double cost = cost_of(self, i, v, best.cost);
            best = cost < best.cost ? (f4_move){i, v, cost} : best;
        }
    }
    return best;
}

/* Returns false if one turns out to be zero. Long ones are dropped. */
static bool divide_nonzero(f4_branch *self, f4_multivariate *divisor, f4_multivariate *initial,
                           size_t variable)
{
    enum { LONGEST = 2000 };
    const f4_multivariates given = self->nonzero;
    self->nonzero = (f4_multivariates){0};
    for (size_t i = 0; i < given.count; i++) {
        if (remainder_length(given.items[i], divisor, variable) > LONGEST)
            continue;
        f4_multivariate *rest = pseudo_remainder(self, given.items[i], divisor, initial, variable);
        if (!rest->length)
            return false;
        if (!f4_degree_in(rest, variable))
            f4_add_factors(self, &self->nonzero, rest);
    }
    return true;
}

bool f4_make_move(f4_branch *self, f4_move chosen)
{
    const uint32_t variable = self->variable = chosen.variable;
    f4_multivariate *divisor = self->equations.items[chosen.index];
    f4_multivariate *initial = f4_initial(self, divisor, variable);
    const f4_multivariates open = f4_open_factors(self, self, initial);
    if (open.count) {
        f4_multivariate *rest = f4_multivariate_power(divisor->ring, self, 1, variable,
                                                      f4_degree_in(divisor, variable));
        f4_multivariate_operate(rest, F4_PRODUCT, rest, initial);
        f4_explore_zeros(self, open, chosen.index,
                         f4_multivariate_operate(rest, F4_DIFFERENCE, divisor, rest));
    }
    f4_add_factors(self, &self->piece.initials, initial);
    bool is_alone = true;
    for (size_t i = 0; i < self->equations.count; i++) {
        f4_multivariate **other = &self->equations.items[i];
        if (i != chosen.index) {
            *other = pseudo_remainder(self, *other, divisor, initial, variable);
            is_alone &= !f4_degree_in(*other, variable);
        }
    }
    if (!is_alone)
        return true;
    self->equations.items[chosen.index] = self->equations.items[--self->equations.count];
    f4_append_multivariate(self, &self->piece.chain, divisor);
    self->piece.mains[self->piece.codimension++] = variable;
    self->variable = F4_NONE;
    return divide_nonzero(self, divisor, initial, variable);
}
