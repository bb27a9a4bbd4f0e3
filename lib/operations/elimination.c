/* The operations that eliminate variables: some of the system's own, or new ones. */
#include "dispatch/dispatch.h"
#include "operations/operations.h"
#include "poly/builder.h"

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
    return f4_eliminate_front(job, owner,
                              f4_rebuild(job, owner, system,
                                         f4_with_front_block(job, owner, count, ring),
                                         system->field, places),
                              ring);
}

f4_basis *f4_saturation(f4_job *job, void *owner, const f4_basis *system,
                        const f4_basis *polynomials)
{
    const f4_basis *factors = f4_into_ring_of(job, owner, system, polynomials);
    if (factors->count == 0)
        return f4_find_reduced_basis(job, owner, system);
    return f4_eliminate_front(job, owner, f4_with_inverses(job, owner, system, factors),
                              system->ring);
}
