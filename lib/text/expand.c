/* The arithmetic of expressions in the input. All of it draws on one budget, a constant plus a
 * multiple of the tokens' size, so that a short text cannot ask for hours or gigabytes. */
#include "text/parser.h"

/* A unit is about the time of one product of small terms. */
enum { BASE_BUDGET = 1 << 23, BUDGET_PER_BYTE = 32, COST_OF_NEW_MONOMIAL = 8 };

void f4_expand_overflow(const f4_parser *parser)
{
    if (parser->table->layout->bits < F4_WIDEST_FIELD)
        f4_fail(parser->job, F4_LIMIT, "the monomials need a wider layout");
    f4_lexer_fail(parser->lexer, parser->place, "an exponent exceeds the limit of %d",
                  F4_MAX_EXPONENT);
}

static void require(const f4_parser *self, double cost)
{
    if (self->spent + cost > BASE_BUDGET + BUDGET_PER_BYTE * (double)self->lexer->consumed)
        f4_lexer_fail(self->lexer, self->place,
                      "the expression is too large to expand: it exceeds the limit on products "
                      "and powers");
}

static void spend(f4_parser *self, double cost)
{
    require(self, cost);
    self->spent += cost;
    f4_tick(self->job, (size_t)(32 * cost));
}

/* Greatest common divisors cost a few logarithms of the smaller operand per byte. */
static void pay_for_pair(f4_parser *self, double bytes, double smaller)
{
    require(self, bytes / 16);
    const double logarithm = f4_bit_length((uint64_t)smaller / 8);
    spend(self, bytes / 128 + bytes * logarithm * logarithm * logarithm / 512);
    if (bytes > 4096) {
        self->number_bytes += (size_t)bytes;
        f4_account(self->job, self, 4 * self->number_bytes);
    }
}

void f4_expand_pay(f4_parser *parser, double bytes)
{
    pay_for_pair(parser, bytes, bytes);
}

void f4_expand_scalar_product(f4_parser *parser, fmpq *product, const fmpq *left, const fmpq *right)
{
    if (!f4_is_finite(parser->field)) {
        const double first = (double)f4_rational_bytes(left);
        const double second = (double)f4_rational_bytes(right);
        pay_for_pair(parser, first + second, F4_MIN(first, second));
    }
    f4_scalar_multiply(product, left, right, parser->field);
}

void f4_expand_scalar_power(f4_parser *parser, fmpq *scalar, uint64_t exponent)
{
    fmpq *square = parser->spare;
    fmpq_swap(square, scalar);
    fmpq_one(scalar);
    if (!f4_is_finite(parser->field))
        require(parser, (double)exponent * (double)(fmpq_height_bits(square) - 1) / 8);
    for (; exponent; exponent >>= 1) {
        if (exponent & 1)
            f4_expand_scalar_product(parser, scalar, scalar, square);
        if (exponent > 1)
            f4_expand_scalar_product(parser, square, square, square);
    }
}

static uint32_t multiply_monomials(f4_parser *self, const uint64_t *left, uint32_t right)
{
    const f4_layout *layout = self->table->layout;
    const uint64_t *other = f4_monomial(self->table, right);
    for (size_t w = 0; w < layout->words; w++)
        self->monomial[w] = left[w] + other[w];
    if (f4_overflows(layout, self->monomial))
        f4_expand_overflow(self);
    const size_t known = self->table->count;
    const uint32_t product = f4_table_insert(self->job, self->table, self->monomial);
    const double words = (double)layout->words;
    spend(self, 1 + words / 16 + (product == known ? COST_OF_NEW_MONOMIAL + words : 0));
    return product;
}

static void add_product_term(f4_parser *self, f4_sum *product, uint32_t monomial)
{
    F4_RESERVE(self->job, self, self->positions, self->table->count);
    while (self->position_count < self->table->count)
        self->positions[self->position_count++] = 0;
    if (self->positions[monomial]) {
        fmpq *total = &product->scalars[self->positions[monomial] - 1];
        if (!f4_is_finite(self->field) && COEFF_IS_MPZ(*fmpq_denref(total)))
            f4_expand_pay(self, (double)f4_rational_bytes(total));
        f4_scalar_add(total, self->spare, self->field);
        return;
    }
    spend(self, 2);
    fmpq_set(f4_sum_append(self->job, product, monomial), self->spare);
    self->positions[monomial] = (uint32_t)product->count;
}

f4_sum *f4_expand_product(f4_parser *parser, void *owner, const f4_sum *left, const f4_sum *right)
{
    require(parser, (double)left->count * (double)right->count);
    f4_sum *product = f4_sum_new(parser->job, owner, parser->field);
    for (size_t i = 0; i < left->count; i++) {
        for (size_t j = 0; j < right->count; j++) {
            const uint32_t monomial = multiply_monomials(
                parser, f4_monomial(parser->table, left->monomials[i]), right->monomials[j]);
            f4_expand_scalar_product(parser, parser->spare, &left->scalars[i], &right->scalars[j]);
            add_product_term(parser, product, monomial);
        }
    }
    for (size_t i = 0; i < product->count; i++)
        parser->positions[product->monomials[i]] = 0;
    f4_sum_combine(parser->job, product, parser->table);
    return product;
}

static f4_sum *power_of_term(f4_parser *self, void *owner, const f4_sum *base, uint64_t exponent)
{
    const f4_layout *layout = self->table->layout;
    f4_sum *power = f4_sum_new(self->job, owner, self->field);
    if (exponent && !base->count)
        return power;
    memset(self->monomial, 0, layout->words * sizeof *self->monomial);
    for (size_t i = 0; exponent && i < layout->variable_count; i++) {
        const uint64_t own = f4_exponent(layout, f4_monomial(self->table, base->monomials[0]), i);
        if (own && !f4_raise(layout, self->monomial, i, own * exponent))
            f4_expand_overflow(self);
    }
    spend(self, (double)layout->words);
    fmpq *scalar =
        f4_sum_append(self->job, power, f4_table_insert(self->job, self->table, self->monomial));
    fmpq_one(scalar);
    if (exponent) {
        fmpq_set(scalar, base->scalars);
        f4_expand_scalar_power(self, scalar, exponent);
    }
    return power;
}

/* Replaces the power by a product. */
static f4_sum *step_power(f4_parser *self, void *owner, f4_sum *power, const f4_sum *factor)
{
    f4_sum *next = f4_expand_product(self, owner, factor, power);
    f4_release(power);
    if (self->ring->extension)
        f4_reduce_generator(self->job, next, self->table, self->ring);
    return next;
}

/* Multiplying by the base again and again is cheaper than squaring for sparse polynomials, but not
 * for the elements of an extension. */
f4_sum *f4_expand_power(f4_parser *parser, void *owner, const f4_sum *base, uint64_t exponent)
{
    if (base->count < 2 || exponent == 0)
        return power_of_term(parser, owner, base, exponent);
    const bool squares = parser->ring->extension && f4_is_constant(base, parser->table);
    require(parser, squares ? 0 : (double)exponent * (double)exponent * (double)base->count / 2);
    f4_sum *power = power_of_term(parser, owner, base, 0);
    for (uint64_t step = squares ? f4_bit_length(exponent) : exponent; step-- > 0;) {
        power = squares ? step_power(parser, owner, power, power) : power;
        if (!squares || exponent >> step & 1)
            power = step_power(parser, owner, power, base);
    }
    return power;
}

void f4_expand_multiple(f4_parser *parser, f4_sum *target, const fmpq *scalar,
                        const uint64_t *monomial, const f4_sum *factor)
{
    for (size_t j = 0; j < factor->count; j++) {
        const uint32_t product = multiply_monomials(parser, monomial, factor->monomials[j]);
        f4_expand_scalar_product(parser, f4_sum_append(parser->job, target, product), scalar,
                                 &factor->scalars[j]);
    }
}
