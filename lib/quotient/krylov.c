#include "quotient/krylov.h"

#include <math.h>

#include "base/sort.h"
#include "quotient/exchange.h"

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
    for (size_t j = 0; j < count; j++)
        f4_copy_at(target, j, vector, slots[j], self->field.width);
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
    const size_t width = self->field.width;
    size_t degree;
    const uint32_t *slots = list_slots(self, result, 0, 1, &degree);
    char *next = f4_allocate(job, result, (self->variable_count + 1) * degree, width);
    F4_PUSH(job, result, result->factors, result->factor_count) =
        (f4_monic){degree, pick(self, next, self->chains[0].relation, slots, degree)};
    if (self->variable_count)
        result->variables = F4_NEW(job, result, void *, self->variable_count);
    for (size_t v = 0; v < self->variable_count; v++)
        result->variables[v] =
            pick(self, next += degree * width, self->variables[v], slots, degree);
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

f4_krylov *f4_krylov_new(f4_job *job, void *owner, const f4_basis *basis, const f4_table *standard,
                         const uint32_t *form, bool wants_all_factors)
{
    f4_krylov *result = F4_ZEROED(job, owner, f4_krylov, 1);
    f4_operator **stack = F4_NEW(job, result, f4_operator *, standard->count + 1);
    stack[0] = f4_operator_new(job, result, basis, standard, form);
    f4_report_matrix(job, stack[0]->chain_count, standard->count);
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

f4_basis *f4_shape_basis(f4_job *job, void *owner, const f4_basis *basis, const f4_table *standard,
                         const f4_ring *ring)
{
    const size_t last = ring->variable_count - 1;
    const size_t degree = standard->count;
    uint32_t *exponents = f4_variable_form(job, owner, last + 1, last);
    const f4_krylov *krylov = f4_krylov_new(job, exponents, basis, standard, exponents, false);
    if (!krylov->variables) {
        f4_release(exponents);
        return NULL;
    }
    const f4_field field = f4_field_of(basis->characteristic, F4_CPU_PORTABLE);
    f4_table *table = f4_shared_table(job, exponents, ring, F4_NARROWEST_FIELD);
    f4_basis *shape = f4_basis_shell(job, owner, ring, table, basis->characteristic, last + 1);
    uint32_t *powers = F4_NEW(job, shape, uint32_t, degree + 1);
    for (size_t j = 0; j <= degree; j++) {
        exponents[last] = (uint32_t)(degree - j);
        powers[j] = f4_table_insert_exponents(job, table, exponents);
    }
    for (size_t v = 0; v <= last; exponents[v++] = 0) {
        void *row = f4_allocate(job, shape, degree, field.width);
        for (size_t j = 0; j < degree; j++) {
            void *target = f4_advance(row, field.width, degree - 1 - j);
            f4_copy_at(target, 0, v < last ? krylov->variables[v] : krylov->factors[0].coefficients,
                       j, field.width);
            if (v < last)
                f4_value_negate(&field, target, target);
        }
        exponents[v] = 1;
        const uint32_t lead =
            v < last ? f4_table_insert_exponents(job, table, exponents) : powers[0];
        shape->polynomials[last - v] = (f4_polynomial){lead, (uint32_t)degree, powers + 1, row};
    }
    f4_release(exponents);
    return shape;
}
