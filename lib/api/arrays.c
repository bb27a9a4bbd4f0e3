#include "api/arrays.h"

#include "poly/builder.h"

static void add_term(f4_builder *builder, const f4_arrays *arrays, size_t polynomial, size_t term)
{
    f4_job *job = builder->job;
    const size_t variables = builder->basis->ring->variable_count;
    const f4_field *field = builder->basis->field;
    if (!arrays->exponents || !arrays->coefficients)
        f4_fail(job, F4_INVALID, "there are terms, but `exponents` or `coefficients` is NULL");
    const uint32_t *exponents = arrays->exponents + term * variables;
    for (size_t i = 0; i < variables; i++)
        if (exponents[i] > F4_MAX_EXPONENT)
            f4_fail(job, F4_INVALID, "polynomial %zu has the exponent %u, above the limit of %d",
                    polynomial + 1, exponents[i], F4_MAX_EXPONENT);
    fmpq *scalar = f4_builder_term(builder, exponents);
    arrays->get(job, scalar, arrays->coefficients, term);
    if (!f4_scalar_reduce(scalar, field))
        f4_fail(job, F4_INVALID, "a denominator in polynomial %zu vanishes modulo %s",
                polynomial + 1, field->digits);
}

f4_basis *f4_from_arrays(f4_job *job, void *owner, const f4_ring *ring, const f4_field *field,
                         const f4_arrays *arrays)
{
    if (arrays->count && !arrays->lengths)
        f4_fail(job, F4_INVALID, "there are polynomials, but `lengths` is NULL");
    f4_builder builder = f4_builder_start(job, owner, ring, field, F4_NARROWEST_FIELD);
    for (size_t i = 0, term = 0; i < arrays->count; i++) {
        for (size_t j = 0; j < arrays->lengths[i]; j++)
            add_term(&builder, arrays, i, term++);
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}

void f4_to_arrays(f4_job *job, size_t *lengths, uint32_t *exponents, void *coefficients,
                  f4_put_coefficient *put, const f4_basis *basis)
{
    const size_t variables = basis->ring->variable_count;
    for (size_t i = 0, index = 0; i < basis->count; i++) {
        const size_t first = index;
        for (f4_term term = f4_terms(basis, i); f4_next_term(&term); index++) {
            if (exponents)
                f4_table_unpack(basis->table, exponents + index * variables, term.monomial);
            if (coefficients)
                put(coefficients, index, &term);
            f4_tick(job, 8 + variables);
        }
        if (lengths)
            lengths[i] = index - first;
    }
}
