/* The operations that eliminate variables: some of the system's own, or new ones. */
#include "base/sort.h"
#include "dispatch/dispatch.h"
#include "operations/operations.h"
#include "rational/rational.h"

static const f4_ring *with_front_block(f4_job *job, void *owner, size_t count, const f4_ring *ring)
{
    f4_buffer order = {job, owner, NULL, 0};
    f4_buffer_format(
        &order, "grevlex:%zu/%s", count,
        f4_order_restricted_name(job, owner, f4_unknowns_ring(job, owner, ring)->order, NULL));
    return f4_parametric_ring(job, owner, count + ring->variable_count, NULL, order.bytes,
                              ring->parameter_count, ring->extension);
}

/* The basis of the system, whose ring is with_front_block's, intersected with `ring`. */
static f4_basis *eliminate_front(f4_job *job, void *owner, const f4_basis *system,
                                 const f4_ring *ring)
{
    const size_t count = system->ring->variable_count - ring->variable_count;
    const bool lifts_part = !f4_is_finite(system->field) && f4_wanted_certainty(job) != F4_PROVED &&
                            !f4_has_parameters(ring);
    const f4_basis *basis =
        lifts_part ? f4_probable_part(job, owner, NULL, system, count)
                   : f4_keep_eliminated(f4_find_reduced_basis(job, owner, system), count);
    uint32_t *places = F4_NEW(job, owner, uint32_t, system->ring->variable_count);
    for (size_t v = 0; v < system->ring->variable_count; v++)
        places[v] = v < count ? F4_NONE : (uint32_t)(v - count);
    f4_basis *result = f4_rebuild(job, owner, basis, ring, basis->field, places);
    result->certainty = basis->certainty;
    return result;
}

f4_basis *f4_elimination_ideal(f4_job *job, void *owner, const f4_basis *system,
                               const size_t *variables, size_t count)
{
    const size_t total = system->ring->variable_count;
    const size_t parameters = system->ring->parameter_count;
    uint32_t *places = F4_ZEROED(job, owner, uint32_t, total);
    for (size_t i = 0; i < count; i++) {
        if (variables[i] >= total)
            f4_fail(job, F4_INVALID, "there is no variable %zu to eliminate", variables[i]);
        if (variables[i] >= total - parameters)
            f4_fail(job, F4_INVALID, "the %s '%.100s' cannot be eliminated",
                    system->ring->extension ? "generator" : "parameter",
                    system->ring->names[variables[i]]);
        if (places[variables[i]] == F4_NONE)
            f4_fail(job, F4_INVALID, "variable '%.100s' is listed twice",
                    system->ring->names[variables[i]]);
        places[variables[i]] = F4_NONE;
    }
    if (count == total - parameters)
        f4_fail(job, F4_INVALID, "at least one variable must remain");
    if (count == 0)
        return f4_find_reduced_basis(job, owner, system);

    const char *order = f4_order_restricted_name(
        job, owner, f4_unknowns_ring(job, owner, system->ring)->order, places);
    const char **names = F4_NEW(job, owner, const char *, total);
    for (uint32_t v = 0, front = 0, back = (uint32_t)count; v < total; v++) {
        places[v] = places[v] == F4_NONE ? front++ : back++;
        names[places[v]] = system->ring->names[v];
    }
    const f4_ring *ring = f4_parametric_ring(job, owner, total - count, names + count, order,
                                             parameters, system->ring->extension);
    return eliminate_front(job, owner,
                           f4_rebuild(job, owner, system, with_front_block(job, owner, count, ring),
                                      system->field, places),
                           ring);
}

/* The saturation by f is what remains of the ideal and t f - 1 once t is eliminated. */
f4_basis *f4_saturation(f4_job *job, void *owner, const f4_basis *system,
                        const f4_basis *polynomials)
{
    const f4_basis *factors = f4_into_ring_of(job, owner, system, polynomials);
    const size_t count = factors->count;
    if (count == 0)
        return f4_find_reduced_basis(job, owner, system);
    const f4_ring *extended = with_front_block(job, owner, count, system->ring);
    const uint32_t *places = f4_identity(job, owner, extended->variable_count) + count;
    f4_builder builder = f4_builder_start(job, owner, extended, system->field);
    f4_builder_add_all(&builder, system, places);
    for (size_t i = 0; i < count; i++) {
        memset(builder.exponents, 0, extended->variable_count * sizeof *builder.exponents);
        f4_builder_add_term(&builder, -1);
        builder.exponents[i] = 1;
        f4_builder_add(&builder, factors, i, places);
        f4_builder_end(&builder);
    }
    return eliminate_front(job, owner, f4_builder_finish(&builder), system->ring);
}
