#include "quotient/krylov.h"

#include <math.h>

#include "base/sort.h"

/* The first chain stays first. */
static void sort_by_decreasing_length(f4_operator *self)
{
    uint32_t *sequence = f4_identity(self->job, self, self->chain_count);
    uint64_t *keys = F4_NEW(self->job, sequence, uint64_t, self->chain_count);
    const f4_chain *chains =
        F4_COPY(self->job, sequence, f4_chain, self->chains, self->chain_count);
    for (size_t i = 0; i < self->chain_count; i++)
        keys[i] = i ? UINT32_MAX - chains[i].length : 0;
    f4_sort_by_key(self->job, sequence, sequence, self->chain_count, keys);
    for (size_t i = 0; i < self->chain_count; i++)
        self->chains[i] = chains[sequence[i]];
    f4_release(sequence);
}

/* The slots of some chains, each from its start to its end. */
static uint32_t *list_slots(const f4_operator *self, void *owner, size_t first, size_t end,
                            size_t *count)
{
    uint32_t *slots = F4_NEW(self->job, owner, uint32_t, self->dimension);
    *count = 0;
    for (const f4_chain *chain = self->chains + first; chain < self->chains + end;
         *count += chain++->length)
        for (uint32_t k = chain->length, slot = chain->end; k-- > 0; slot = self->previous[slot])
            slots[*count + k] = slot;
    return slots;
}

static void *pick(const f4_operator *self, void *target, const void *vector, const uint32_t *slots,
                  size_t count)
{
    f4_row_pick(self->field, target, vector, slots, count);
    f4_tick(self->job, count);
    return target;
}

/* The operator on the span of some chains, modulo that of the others. */
static f4_operator *restrict_to(const f4_operator *whole, void *owner, size_t first, size_t end)
{
    f4_operator *part = F4_NEW(whole->job, owner, f4_operator, 1);
    size_t dimension;
    uint32_t *slots = list_slots(whole, part, first, end, &dimension);
    *part = (f4_operator){
        .job = whole->job,
        .field = whole->field,
        .dimension = dimension,
        .previous = F4_NEW(whole->job, part, uint32_t, dimension),
        .chains = F4_COPY(whole->job, part, f4_chain, whole->chains + first, end - first),
        .chain_count = end - first,
        .arena = {.owner = part}};
    uint32_t slot = 0;
    for (f4_chain *chain = part->chains; chain < part->chains + part->chain_count; chain++) {
        for (uint32_t k = 0; k < chain->length; k++, slot++)
            part->previous[slot] = k ? slot - 1 : (uint32_t)dimension;
        chain->end = slot - 1;
        chain->relation = pick(whole, f4_operator_vector(part), chain->relation, slots, dimension);
    }
    f4_release(slots);
    return part;
}

/* The operator must have one chain. */
static void record(f4_krylov *result, const f4_operator *self)
{
    f4_job *job = self->job;
    size_t degree;
    const uint32_t *slots = list_slots(self, result, 0, 1, &degree);
    void *rows = f4_row_new(job, result, self->field, (self->variable_count + 1) * degree);
    F4_PUSH(job, result, result->factors, result->factor_count) =
        (f4_monic){degree, pick(self, rows, self->chains[0].relation, slots, degree)};
    if (self->variable_count)
        result->variables = F4_NEW(job, result, void *, self->variable_count);
    for (size_t v = 0; v < self->variable_count; v++)
        result->variables[v] = pick(self, f4_at(self->field, rows, (v + 1) * degree),
                                    self->variables[v], slots, degree);
    f4_release(slots);
}

/* With s growing chains among t, an exchange takes about 2 s^2 scalar products to choose, and its
 * share of the passes over the relations is t D / s vector operations, each some twenty times
 * cheaper. */
static size_t growing_count(const f4_operator *self)
{
    enum { MOST = 64 };
    const size_t balanced =
        (size_t)cbrt((double)self->chain_count * (double)self->dimension / 20) + 1;
    return F4_MIN(F4_MIN(balanced, (size_t)MOST), (self->chain_count + 1) / 3);
}

f4_krylov *f4_krylov_new(f4_quotient *quotient, void *owner, const uint32_t *form,
                         bool wants_all_factors)
{
    f4_job *job = quotient->job;
    f4_krylov *result = F4_ZEROED(job, owner, f4_krylov, 1);
    f4_operator **stack = F4_NEW(job, result, f4_operator *, quotient->dimension + 1);
    stack[0] = f4_operator_new(quotient, result, form);
    f4_report_matrix(job, stack[0]->chain_count, quotient->dimension);
    for (size_t depth = 1; depth;) {
        f4_operator *top = stack[depth - 1];
        if (top->chain_count == 1) {
            record(result, top);
            f4_release(stack[--depth]);
            continue;
        }
        const size_t growing = growing_count(top);
        sort_by_decreasing_length(top);
        f4_grow_chains(top, growing);
        if (top->chain_count == growing)
            continue;
        depth--;
        if (wants_all_factors)
            stack[depth++] = restrict_to(top, result, growing, top->chain_count);
        stack[depth++] = restrict_to(top, result, 0, growing);
        f4_release(top);
    }
    f4_release(stack);
    return result;
}

fmpz_poly_struct *f4_krylov_product(f4_job *job, void *owner, const f4_krylov *krylov,
                                    const f4_field *field)
{
    fmpz_poly_struct *product = f4_new_integer_polynomials(job, owner, 2);
    fmpz_poly_one(product);
    for (size_t i = 0; i < krylov->factor_count; i++) {
        f4_univariate_set(product + 1, field, krylov->factors[i].coefficients,
                          krylov->factors[i].degree, true);
        fmpz_poly_mul(product, product, product + 1);
        f4_univariate_reduce(product, field);
        f4_tick(job, 64 * (size_t)product->length);
    }
    return product;
}

fmpz_poly_struct *f4_minimal_polynomial(f4_quotient *quotient, void *owner, size_t variable)
{
    f4_job *job = quotient->job;
    uint32_t *form = f4_variable_form(job, owner, quotient->basis->ring->variable_count, variable);
    const f4_monic first = f4_krylov_new(quotient, form, form, false)->factors[0];
    fmpz_poly_struct *minimal = f4_new_integer_polynomials(job, owner, 2);
    f4_univariate_set(minimal, quotient->field, first.coefficients, first.degree, true);
    f4_release(form);
    return minimal;
}

f4_basis *f4_shape_basis(f4_quotient *quotient, void *owner, const f4_ring *ring)
{
    f4_job *job = quotient->job;
    const f4_field *field = quotient->basis->field;
    const size_t last = ring->variable_count - 1;
    const size_t degree = quotient->dimension;
    uint32_t *exponents = f4_variable_form(job, owner, last + 1, last);
    const f4_krylov *krylov = f4_krylov_new(quotient, exponents, exponents, false);
    if (!krylov->variables) {
        f4_release(exponents);
        return NULL;
    }
    f4_table *table = f4_shared_table(job, exponents, ring, F4_NARROWEST_FIELD);
    f4_basis *shape = f4_basis_shell(job, owner, ring, table, field, last + 1);
    uint32_t *powers = F4_NEW(job, shape, uint32_t, degree + 1);
    for (size_t j = 0; j <= degree; j++) {
        exponents[last] = (uint32_t)(degree - j);
        powers[j] = f4_table_insert_exponents(job, table, exponents);
    }
    for (size_t v = 0; v <= last; exponents[v++] = 0) {
        const void *ascending = v < last ? krylov->variables[v] : krylov->factors[0].coefficients;
        void *row = f4_row_new(job, shape, field, degree);
        for (size_t j = 0; j < degree; j++)
            f4_value_set(field, f4_at(field, row, degree - 1 - j), f4_at(field, ascending, j));
        if (v < last)
            f4_row_negate(field, row, row, degree);
        exponents[v] = 1;
        const uint32_t lead =
            v < last ? f4_table_insert_exponents(job, table, exponents) : powers[0];
        shape->polynomials[last - v] = (f4_polynomial){lead, (uint32_t)degree, powers + 1, row};
    }
    f4_release(exponents);
    return shape;
}
