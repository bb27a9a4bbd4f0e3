#include "poly/builder.h"

f4_builder f4_builder_start(f4_job *job, void *owner, const f4_ring *ring, const f4_field *field)
{
    f4_sum *sum = f4_sum_new(job, owner, field);
    f4_table *table = f4_shared_table(job, sum, ring, F4_NARROWEST_FIELD);
    return (f4_builder){.job = job,
                        .basis = f4_basis_shell(job, owner, ring, table, field, 0),
                        .table = table,
                        .sum = sum,
                        .exponents = F4_ZEROED(job, sum, uint32_t, ring->variable_count)};
}

fmpq *f4_builder_term(f4_builder *builder, const uint32_t *exponents)
{
    return f4_sum_append(builder->job, builder->sum,
                         f4_table_insert_exponents(builder->job, builder->table, exponents));
}

void f4_builder_add(f4_builder *builder, const f4_basis *source, size_t index,
                    const uint32_t *places)
{
    const f4_field *field = builder->basis->field;
    const size_t variables = builder->basis->ring->variable_count;
    for (f4_term term = f4_terms(source, index); f4_next_term(&term);) {
        const uint64_t *monomial = f4_monomial(source->table, term.monomial);
        for (size_t i = 0; i < source->ring->variable_count; i++) {
            const size_t place = places ? places[i] : i;
            if (place < variables)
                builder->exponents[place] = f4_exponent(source->table->layout, monomial, i);
        }
        fmpq *scalar = f4_builder_term(builder, builder->exponents);
        f4_term_scalar(&term, scalar);
        if (!f4_is_finite(source->field) && !f4_scalar_reduce(scalar, field))
            f4_fail(builder->job, F4_INVALID, "a denominator in polynomial %zu vanishes modulo %s",
                    index + 1, field->digits);
    }
}

void f4_builder_add_all(f4_builder *builder, const f4_basis *source, const uint32_t *places)
{
    for (size_t i = 0; i < source->count; i++) {
        f4_builder_add(builder, source, i, places);
        f4_builder_end(builder);
    }
}

void f4_builder_add_term(f4_builder *builder, slong coefficient)
{
    fmpq *scalar = f4_builder_term(builder, builder->exponents);
    fmpq_set_si(scalar, coefficient, 1);
    f4_scalar_reduce(scalar, builder->basis->field);
}

void f4_builder_end(f4_builder *builder)
{
    f4_job *job = builder->job;
    f4_basis *basis = builder->basis;
    f4_sum *sum = builder->sum;
    if (basis->count == F4_NONE / 2)
        f4_fail(job, F4_LIMIT, "more than 2^31 polynomials");
    f4_sum_combine(job, sum, builder->table);
    if (basis->ring->extension && sum->field->prime == basis->ring->extension->base->prime)
        f4_reduce_generator(job, sum, builder->table, basis->ring);
    f4_polynomial polynomial = {.lead = F4_NONE, .length = (uint32_t)sum->count};
    if (sum->count) {
        polynomial.monomials = F4_COPY(job, basis, uint32_t, sum->monomials, sum->count);
        polynomial.coefficients =
            f4_row_of_scalars(job, basis, basis->field, sum->scalars, sum->count);
    }
    F4_PUSH(job, basis, basis->polynomials, basis->count) = polynomial;
    sum->count = 0;
    f4_tick(job, 64);
}

f4_basis *f4_builder_finish(f4_builder *builder)
{
    f4_release(builder->sum);
    return builder->basis;
}

static f4_basis *finish_with_conditions(f4_builder *builder, const f4_basis *source,
                                        const uint32_t *places)
{
    f4_basis *result = f4_builder_finish(builder);
    for (size_t r = 0; r < F4_RELATION_COUNT; r++)
        if (source->conditions[r])
            result->conditions[r] = f4_rebuild(builder->job, result, source->conditions[r],
                                               result->ring, result->field, places);
    return result;
}

f4_basis *f4_rebuild(f4_job *job, void *owner, const f4_basis *source, const f4_ring *ring,
                     const f4_field *field, const uint32_t *places)
{
    f4_builder builder = f4_builder_start(job, owner, ring, field);
    f4_builder_add_all(&builder, source, places);
    return finish_with_conditions(&builder, source, places);
}

f4_basis *f4_joined(f4_job *job, void *owner, const f4_basis *first, const f4_basis *second)
{
    const f4_basis *model = first ? first : second;
    if (!model)
        return NULL;
    f4_builder builder = f4_builder_start(job, owner, model->ring, model->field);
    f4_builder_add_all(&builder, model, NULL);
    if (first && second)
        f4_builder_add_all(&builder, second, NULL);
    return f4_builder_finish(&builder);
}

const f4_basis *f4_in_order(f4_job *job, void *owner, const f4_basis *source, const char *order)
{
    if (strcmp(source->ring->order_name, order) == 0)
        return source;
    return f4_rebuild(job, owner, source, f4_ring_reordered(job, owner, source->ring, order),
                      source->field, NULL);
}

f4_basis *f4_compacted(f4_job *job, void *owner, f4_basis *basis)
{
    enum { SMALL_TABLE = 256, MONOMIALS_PER_TERM = 8 };
    size_t terms = basis->count;
    for (size_t i = 0; i < basis->count; i++)
        terms += basis->polynomials[i].length;
    if (basis->table->count < SMALL_TABLE + MONOMIALS_PER_TERM * terms)
        return basis;
    f4_basis *copy = f4_rebuild(job, owner, basis, basis->ring, basis->field, NULL);
    copy->certainty = basis->certainty;
    copy->is_truncated = basis->is_truncated;
    return copy;
}

const f4_basis *f4_with_minimal(f4_job *job, void *owner, const f4_basis *source)
{
    const f4_ring *ring = source->ring;
    if (!ring->extension)
        return source;
    f4_builder builder = f4_builder_start(
        job, owner, f4_ring_new(job, owner, ring->variable_count, ring->names, ring->order->name),
        source->field);
    for (uint32_t k = 0; k <= ring->extension->degree; k++) {
        builder.exponents[ring->variable_count - 1] = k;
        fmpq_set(f4_builder_term(&builder, builder.exponents), &ring->extension->minimal[k]);
    }
    f4_builder_end(&builder);
    f4_builder_add_all(&builder, source, NULL);
    return finish_with_conditions(&builder, source, NULL);
}
