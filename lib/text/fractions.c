/* Division by polynomials. Each divisor becomes a condition, so no common factor need be cancelled,
 * and a denominator is just their exponents. */
#include "text/parser.h"

static bool are_equal(const f4_sum *first, const f4_sum *second)
{
    bool same = first->count == second->count;
    for (size_t j = 0; same && j < first->count; j++)
        same = first->monomials[j] == second->monomials[j] &&
               fmpq_equal(&first->scalars[j], &second->scalars[j]);
    return same;
}

static size_t divisor_number(f4_parser *parser, const f4_sum *divisor)
{
    f4_expand_pay(parser, 128 * (double)parser->divisor_count);
    for (size_t i = 0; i < parser->divisor_count; i++)
        if (are_equal(parser->divisors[i], divisor))
            return i;
    f4_sum *copy = f4_expand_power(parser, parser, divisor, 1);
    F4_PUSH(parser->job, parser, parser->divisors, parser->divisor_count) = copy;
    return parser->divisor_count - 1;
}

static uint32_t power_of(const f4_fraction *self, size_t divisor)
{
    return divisor < self->count ? self->powers[divisor] : 0;
}

static void raise_power(f4_parser *parser, f4_fraction *self, size_t divisor, uint64_t more)
{
    while (self->count <= divisor)
        F4_PUSH(parser->job, parser, self->powers, self->count) = 0;
    if (self->powers[divisor] + more > F4_MAX_EXPONENT)
        f4_lexer_fail(parser->lexer, parser->place, "an exponent exceeds the limit of %d",
                      F4_MAX_EXPONENT);
    self->powers[divisor] += (uint32_t)more;
}

/* The top stays the same block, if there is one. */
static void multiply(f4_parser *parser, f4_fraction *self, const f4_sum *base, uint64_t exponent)
{
    if (!exponent)
        return;
    if (!self->top) {
        self->top = f4_expand_power(parser, parser, base, exponent);
        return;
    }
    void *scope = f4_scope(parser->job, parser);
    f4_sum_combine(parser->job, self->top, parser->table);
    f4_sum *product =
        f4_expand_product(parser, scope, self->top,
                          exponent > 1 ? f4_expand_power(parser, scope, base, exponent) : base);
    self->top->count = 0;
    for (size_t j = 0; j < product->count; j++)
        fmpq_swap(f4_sum_append(parser->job, self->top, product->monomials[j]),
                  &product->scalars[j]);
    f4_release(scope);
}

void f4_fraction_apply(f4_parser *parser, f4_fraction *self, f4_fraction factor, uint64_t exponent,
                       bool divides)
{
    if (divides)
        raise_power(parser, self, divisor_number(parser, factor.top), exponent);
    else
        multiply(parser, self, factor.top, exponent);
    f4_expand_pay(parser, 128 * (double)factor.count);
    for (size_t i = 0; i < factor.count; i++) {
        if (divides)
            multiply(parser, self, parser->divisors[i], factor.powers[i] * exponent);
        else
            raise_power(parser, self, i, factor.powers[i] * exponent);
    }
}

void f4_fractions_align(f4_parser *parser, f4_fraction *first, f4_fraction *second)
{
    f4_expand_pay(parser, 128 * (double)F4_MAX(first->count, second->count));
    for (size_t i = 0; i < F4_MAX(first->count, second->count); i++) {
        const uint32_t most = F4_MAX(power_of(first, i), power_of(second, i));
        multiply(parser, first, parser->divisors[i], most - power_of(first, i));
        multiply(parser, second, parser->divisors[i], most - power_of(second, i));
        raise_power(parser, first, i, most - power_of(first, i));
    }
}

void f4_fraction_sign(f4_parser *parser, f4_fraction *self)
{
    for (size_t i = 0; i < self->count; i++)
        multiply(parser, self, parser->divisors[i], self->powers[i] % 2);
}
