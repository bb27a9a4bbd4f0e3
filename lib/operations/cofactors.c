/* Input i becomes t f_i - e_i, with new variables t and e_i. Whatever the engine then makes of the
 * inputs reads t g - sum of c_i e_i, with g = sum of c_i f_i. So dividing t h by the basis leaves
 * the cofactors of h, if h is in the ideal. */
#include "base/buffer.h"
#include "base/sort.h"
#include "dispatch/dispatch.h"
#include "ideal/divider.h"
#include "operations/operations.h"
#include "poly/builder.h"

/* The variables are t, the system's, then the e_i and one to spare, so that their block is never
 * empty. */
static const f4_ring *tagged_ring(f4_job *job, void *owner, const f4_basis *system)
{
    const size_t variables = system->ring->variable_count;
    if (1 + variables + system->count + 1 > F4_MAX_VARIABLES)
        f4_fail(job, F4_LIMIT, "cofactors need fewer than %d variables and polynomials together",
                F4_MAX_VARIABLES - 1);
    f4_buffer order = {job, owner, NULL, 0};
    f4_buffer_format(&order, "lex:1/grevlex:%zu/lex", variables);
    return f4_ring_new(job, owner, 1 + variables + system->count + 1, NULL, order.bytes);
}

static f4_basis *tag(f4_job *job, void *owner, const f4_basis *polynomials, const f4_ring *ring,
                     bool are_inputs)
{
    const size_t first_mark = 1 + polynomials->ring->variable_count;
    const uint32_t *places = f4_identity(job, owner, first_mark) + 1;
    f4_builder builder =
        f4_builder_start(job, owner, ring, polynomials->characteristic, F4_NARROWEST_FIELD);
    for (size_t i = 0; i < polynomials->count; i++) {
        builder.exponents[0] = 1;
        f4_builder_add(&builder, polynomials, i, places);
        if (are_inputs) {
            memset(builder.exponents, 0, first_mark * sizeof *builder.exponents);
            builder.exponents[first_mark + i] = 1;
            fmpq *mark = f4_builder_term(&builder, builder.exponents);
            fmpq_one(mark);
            f4_scalar_negate(mark, polynomials->characteristic);
            builder.exponents[first_mark + i] = 0;
        }
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}

/* Substitutes t f_i for each e_i, by dividing under an order in which the e_i lead. */
static bool identities_hold(f4_job *job, void *owner, const f4_basis *basis, const f4_basis *inputs,
                            size_t first_mark)
{
    const size_t total = basis->ring->variable_count;
    const f4_ring *ring = f4_ring_new(job, owner, total, NULL, "lex");
    uint32_t *places = F4_NEW(job, owner, uint32_t, total);
    for (size_t v = 0; v < total; v++)
        places[v] = (uint32_t)((v + total - first_mark) % total);
    return f4_divider_annuls(
        f4_divider_new(job, owner, f4_rebuild(job, owner, inputs, ring, 0, places)),
        f4_rebuild(job, owner, basis, ring, 0, places));
}

static void add_row(f4_builder *matrix, const f4_basis *remainders, size_t index,
                    size_t input_count)
{
    const f4_layout *layout = remainders->table->layout;
    const size_t variables = matrix->basis->ring->variable_count;
    for (size_t i = 0; i < input_count; i++) {
        for (f4_term term = f4_terms(remainders, index); f4_next_term(&term);) {
            const uint64_t *monomial = f4_monomial(remainders->table, term.monomial);
            if (!f4_exponent(layout, monomial, 1 + variables + i))
                continue;
            for (size_t v = 0; v < variables; v++)
                matrix->exponents[v] = f4_exponent(layout, monomial, 1 + v);
            f4_term_scalar(&term, f4_builder_term(matrix, matrix->exponents));
        }
        f4_tick(matrix->job, remainders->polynomials[index].length);
        f4_builder_end(matrix);
    }
}

f4_basis *f4_cofactor_matrix(f4_job *job, void *owner, const f4_basis *system,
                             const f4_basis *polynomials)
{
    f4_refuse_parameters(job, system->ring, "finding cofactors");
    const f4_ring *ring = tagged_ring(job, owner, system);
    const f4_basis *targets =
        tag(job, owner, f4_into_ring_of(job, owner, system, polynomials), ring, false);
    const f4_basis *inputs = tag(job, owner, system, ring, true);
    const f4_basis *basis;
    do
        basis = f4_find_basis(job, owner, inputs, (f4_variant){.is_tagged = true}, NULL);
    while (job->options.exact && !system->characteristic &&
           !identities_hold(job, owner, basis, inputs, 1 + system->ring->variable_count));

    const f4_basis *remainders =
        f4_divider_reduce(f4_divider_new(job, owner, basis), owner, targets);
    f4_builder matrix =
        f4_builder_start(job, owner, system->ring, system->characteristic, F4_NARROWEST_FIELD);
    for (size_t i = 0; i < remainders->count; i++) {
        const uint32_t lead = f4_leading_monomial(remainders, i);
        if (lead != F4_NONE &&
            f4_exponent(remainders->table->layout, f4_monomial(remainders->table, lead), 0))
            f4_fail(job, F4_INVALID, "polynomial %zu is not in the ideal", i + 1);
        add_row(&matrix, remainders, i, system->count);
    }
    return f4_builder_finish(&matrix);
}
