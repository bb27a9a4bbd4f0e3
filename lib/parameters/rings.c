#include "parameters/parameters.h"
#include "poly/builder.h"

f4_basis *f4_with_parameters(f4_job *job, void *owner, const f4_basis *system,
                             const size_t *parameters, size_t count, const char *order)
{
    f4_refuse_extension(job, system->ring, "choosing parameters");
    const size_t total = system->ring->variable_count;
    uint32_t *places = F4_ZEROED(job, owner, uint32_t, total);
    for (size_t i = 0; i < count; i++) {
        if (parameters[i] >= total)
            f4_fail(job, F4_INVALID, "there is no variable %zu to be a parameter", parameters[i]);
        if (places[parameters[i]])
            f4_fail(job, F4_INVALID, "parameter '%.100s' is listed twice",
                    system->ring->names[parameters[i]]);
        places[parameters[i]] = 1;
    }
    if (count == total)
        f4_fail(job, F4_INVALID, "at least one variable must not be a parameter");
    const char **names = F4_NEW(job, places, const char *, total);
    for (uint32_t v = 0, front = 0, back = (uint32_t)(total - count); v < total; v++) {
        places[v] = places[v] ? back++ : front++;
        names[places[v]] = system->ring->names[v];
    }
    return f4_rebuild(job, owner, system,
                      f4_parametric_ring(job, places, total, names, order, count, NULL),
                      system->field, places);
}

f4_basis *f4_without_parameters(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_ring *ring = f4_ring_reordered(job, owner, system->ring, system->ring->order->name);
    return f4_rebuild(job, owner, system, ring, system->field, NULL);
}

/* The leads increase, so only an earlier one can divide. */
f4_basis *f4_minimal_over_parameters(f4_job *job, void *owner, const f4_basis *basis,
                                     const f4_ring *ring)
{
    f4_basis *result = f4_rebuild(job, owner, basis, ring, basis->field, NULL);
    const f4_exponent_list leads = f4_list_leads(job, result, result);
    result->count = 0;
    for (size_t i = 0; i < basis->count; i++, f4_tick(job, i)) {
        size_t v = 0;
        for (size_t k = 0; k < i && v < f4_unknown_count(ring); k++)
            for (v = 0;
                 v < f4_unknown_count(ring) && f4_listed(&leads, k)[v] <= f4_listed(&leads, i)[v];)
                v++;
        if (v < f4_unknown_count(ring))
            result->polynomials[result->count++] = result->polynomials[i];
    }
    return result;
}

f4_basis *f4_leads_in_unknowns(f4_job *job, void *owner, const f4_basis *basis)
{
    return f4_rebuild(job, owner, f4_leading_monomials(job, owner, basis),
                      f4_unknowns_ring(job, owner, basis->ring), basis->field, NULL);
}
