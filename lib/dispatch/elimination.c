/* Eliminates new variables, and so saturates: by f, that is what remains of the ideal and t f - 1
 * once t is gone. */
#include "base/sort.h"
#include "dispatch/dispatch.h"
#include "poly/builder.h"
#include "rational/rational.h"

const f4_ring *f4_with_front_block(f4_job *job, void *owner, size_t count, const f4_ring *ring)
{
    f4_buffer order = {job, owner, NULL, 0};
    f4_buffer_format(
        &order, "grevlex:%zu/%s", count,
        f4_order_restricted_name(job, owner, f4_unknowns_ring(job, owner, ring)->order, NULL));
    return f4_parametric_ring(job, owner, count + ring->variable_count, NULL, order.bytes,
                              ring->parameter_count, ring->extension);
}

/* The basis must lack the first variables already. */
static f4_basis *move_back(f4_job *job, void *owner, const f4_basis *basis, const f4_ring *ring)
{
    const size_t count = basis->ring->variable_count - ring->variable_count;
    uint32_t *places = F4_NEW(job, owner, uint32_t, basis->ring->variable_count);
    for (size_t v = 0; v < basis->ring->variable_count; v++)
        places[v] = v < count ? F4_NONE : (uint32_t)(v - count);
    f4_basis *result = f4_rebuild(job, owner, basis, ring, basis->field, places);
    result->certainty = basis->certainty;
    return result;
}

f4_basis *f4_eliminate_front(f4_job *job, void *owner, const f4_basis *system, const f4_ring *ring)
{
    const size_t count = system->ring->variable_count - ring->variable_count;
    const bool lifts_part = !f4_is_finite(system->field) && f4_wanted_certainty(job) != F4_PROVED &&
                            !f4_has_parameters(ring);
    const f4_basis *basis =
        lifts_part ? f4_probable_part(job, owner, NULL, system, count)
                   : f4_keep_eliminated(f4_find_reduced_basis(job, owner, system), count);
    f4_basis *result = move_back(job, owner, basis, ring);
    f4_release(basis);
    return result;
}

f4_basis *f4_with_inverses(f4_job *job, void *owner, const f4_basis *system,
                           const f4_basis *factors)
{
    const f4_ring *extended = f4_with_front_block(job, owner, factors->count, system->ring);
    const uint32_t *places = f4_identity(job, owner, extended->variable_count) + factors->count;
    f4_builder builder = f4_builder_start(job, owner, extended, system->field);
    f4_builder_add_all(&builder, system, places);
    for (size_t i = 0; i < factors->count; i++) {
        memset(builder.exponents, 0, extended->variable_count * sizeof *builder.exponents);
        f4_builder_add_term(&builder, -1);
        builder.exponents[i] = 1;
        f4_builder_add(&builder, factors, i, places);
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}

void f4_refuse_signs(f4_job *job, const f4_basis *system)
{
    if (f4_has_signs(system))
        f4_fail(
            job, F4_INVALID,
            "an inequality concerns real points, so it is only for solving in characteristic 0");
}

const f4_basis *f4_without_conditions(f4_job *job, void *owner, const f4_basis *system)
{
    return f4_has_conditions(system) ? f4_find_reduced_basis(job, owner, system) : system;
}

/* The system's variables under the order of a replayed basis, or NULL unless that eliminates the
 * others. */
static const f4_ring *replayed_ring(f4_job *job, void *owner, const f4_ring *own,
                                    const f4_ring *replayed)
{
    const size_t count = replayed->variable_count - own->variable_count;
    uint32_t *places = F4_ZEROED(job, owner, uint32_t, replayed->variable_count);
    memset(places, 0xff, count * sizeof *places);
    const f4_order *order = f4_unknowns_ring(job, owner, replayed)->order;
    const f4_ring *ring =
        f4_ring_reordered(job, owner, own, f4_order_restricted_name(job, owner, order, places));
    return f4_order_equal(f4_with_front_block(job, owner, count, ring)->order, replayed->order)
               ? ring
               : NULL;
}

f4_basis *f4_find_saturated_basis(f4_job *job, void *owner, const f4_basis *system, f4_goal goal,
                                  const f4_trace *known, f4_trace **learned)
{
    f4_refuse_signs(job, system);
    if (goal.variant.top_reduces || goal.variant.degree_limit)
        f4_fail(job, F4_INVALID, "a partial basis is not possible with conditions");
    const f4_basis *factors = system->conditions[F4_NONZERO];
    const f4_basis *extended = f4_with_inverses(job, owner, system, factors);
    if (!known && !learned)
        return f4_eliminate_front(job, owner, extended, system->ring);
    f4_basis *basis = known ? f4_find_basis_by_trace(job, owner, known, extended, goal.certainty)
                            : f4_find_basis(job, owner, extended, goal, learned);
    const f4_ring *ring = replayed_ring(job, owner, system->ring, basis->ring);
    if (ring)
        return move_back(job, owner, f4_keep_eliminated(basis, factors->count), ring);
    if (!job->options.fallback)
        f4_fail(job, F4_MISMATCH, "trace mismatch: it was not learned with these conditions");
    job->statistics[F4_STATISTIC_FALLBACKS] = 1;
    return f4_eliminate_front(job, owner, extended, system->ring);
}
