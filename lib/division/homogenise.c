/* Homogenising with a new last unknown, of weight 1. The orders are those of the unknowns. */
#include "division/divider.h"

#include "base/sort.h"
#include "poly/builder.h"

static const char *extended_order(f4_job *job, void *owner, const f4_order *order)
{
    if (order->block_count == 1 && order->blocks[0].kind == F4_GREVLEX)
        return f4_order_graded_name(job, owner, order, 1);
    f4_buffer name = {job, owner, NULL, 0};
    f4_buffer_format(&name, "%s/lex:1", f4_order_restricted_name(job, owner, order, NULL));
    return name.bytes;
}

f4_basis *f4_homogenise(f4_job *job, void *owner, const f4_basis *system, const f4_order *order)
{
    const size_t variables = order->variable_count;
    const size_t generators = system->ring->extension != NULL;
    const f4_ring *ring =
        f4_parametric_ring(job, owner, variables + 1 + generators, NULL,
                           extended_order(job, owner, order), generators, system->ring->extension);
    f4_builder builder = f4_builder_start(job, owner, ring, system->field);
    const uint32_t *weights = f4_unknown_weights(job, builder.sum, system->ring);
    for (size_t i = 0; i < system->count; i++) {
        const uint64_t degree = f4_degree_range(system, i, weights).highest;
        for (f4_term term = f4_terms(system, i); f4_next_term(&term);) {
            f4_table_unpack(system->table, builder.exponents, term.monomial);
            const uint64_t missing = degree - f4_weighted_degree(order, builder.exponents);
            builder.exponents[variables + generators] = builder.exponents[variables];
            builder.exponents[variables] = (uint32_t)F4_MIN(missing, UINT32_MAX);
            f4_term_scalar(&term, f4_builder_term(&builder, builder.exponents));
        }
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}

f4_basis *f4_dehomogenise(f4_job *job, void *owner, const f4_basis *basis, const f4_ring *ring)
{
    const size_t unknowns = ring->variable_count - (ring->extension != NULL);
    uint32_t *places = f4_identity(job, owner, unknowns + 2);
    places[unknowns] = F4_NONE;
    places[unknowns + 1]--;
    f4_basis *affine = f4_rebuild(job, owner, basis, ring, basis->field, places);
    affine->certainty = basis->certainty;
    f4_basis *reduced = f4_interreduce(job, owner, affine);
    f4_release(affine);
    return reduced;
}
