/* The operations that read the quotient off one basis. */
#include "base/sort.h"
#include "dispatch/dispatch.h"
#include "operations/operations.h"
#include "parameters/parameters.h"
#include "poly/hilbert.h"
#include "quotient/quotient.h"
#include "rational/primes.h"
#include "route/route.h"

const f4_basis *f4_into_ring_of(f4_job *job, void *owner, const f4_basis *system,
                                const f4_basis *polynomials)
{
    if (f4_has_conditions(polynomials))
        f4_fail(job, F4_INVALID,
                "only a system may have conditions or denominators, not the polynomials that go "
                "with it");
    if (f4_is_finite(polynomials->field) && !f4_same_field(polynomials->field, system->field))
        f4_fail(job, F4_INVALID, "the polynomials have characteristic %s, but the system has %s",
                polynomials->field->digits, system->field->digits);
    const f4_ring *own = polynomials->ring;
    if (own->extension && (!system->ring->extension ||
                           strcmp(own->extension->name, system->ring->extension->name) != 0))
        f4_fail(job, F4_INVALID, "the polynomials are over %.200s, but the system is over %.200s",
                own->extension->name, f4_field_name(system));
    uint32_t *places = F4_NEW(job, owner, uint32_t, own->variable_count);
    for (size_t v = 0; v < own->variable_count; v++) {
        places[v] = f4_ring_find(system->ring, own->names[v], strlen(own->names[v]));
        if (places[v] == F4_NONE)
            f4_fail(job, F4_INVALID,
                    "the polynomials have the variable '%.100s', which the system lacks",
                    own->names[v]);
    }
    return f4_rebuild(job, owner, polynomials, system->ring, system->field, places);
}

static const f4_basis *basis_of(f4_job *job, void *owner, const f4_basis *system)
{
    const bool is_known = f4_is_known_basis(system, f4_wanted_certainty(job));
    return is_known ? system : f4_find_reduced_basis(job, owner, system);
}

f4_basis *f4_normal_forms(f4_job *job, void *owner, const f4_basis *system,
                          const f4_basis *polynomials)
{
    const f4_basis *dividends = f4_into_ring_of(job, owner, system, polynomials);
    const f4_basis *basis = basis_of(job, owner, system);
    if (f4_has_parameters(system->ring))
        return f4_parametric_normal_forms(job, owner, basis, dividends);
    return f4_divider_reduce(f4_divider_new(job, owner, basis), owner, dividends);
}

/* A basis whose leads are those of the ideal, in the unknowns. */
static const f4_basis *basis_for_leads(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_basis *basis = basis_of(job, owner, system);
    return system->ring->parameter_count ? f4_leads_in_unknowns(job, owner, basis) : basis;
}

f4_basis *f4_hilbert_data(f4_job *job, void *owner, int64_t *dimension, const f4_basis *system)
{
    const f4_ring *ring = system->ring;
    const size_t variables = f4_unknown_count(ring);
    const f4_ring *graded = f4_parametric_ring(job, owner, ring->variable_count, ring->names, NULL,
                                               ring->parameter_count, ring->extension);
    const f4_basis *basis =
        basis_for_leads(job, owner,
                        f4_order_equal(graded->order, ring->order)
                            ? system
                            : f4_rebuild(job, owner, system, graded, system->field, NULL));
    const f4_exponent_list minimal = f4_list_leads(job, owner, basis);
    const f4_series *numerator = f4_hilbert_numerator(job, owner, &minimal, NULL);
    fmpz *degree = f4_new_integers(job, owner, 1);
    *dimension = f4_dimension_and_degree(job, owner, degree, numerator, variables);

    f4_builder builder = f4_series_builder(job, owner);
    for (size_t i = 0; i < numerator->count; i++)
        f4_series_builder_term(&builder, numerator->degrees[i], &numerator->coefficients[i]);
    f4_builder_end(&builder);
    f4_series_builder_term(&builder, 0, degree);
    f4_builder_end(&builder);
    return f4_builder_finish(&builder);
}

f4_basis *f4_list_standard_monomials(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_basis *basis = basis_for_leads(job, owner, system);
    const f4_table *table = f4_standard_monomials(job, owner, basis, SIZE_MAX);
    if (!table)
        f4_fail(job, F4_INVALID,
                "the ideal has positive dimension, so the quotient has no finite basis");
    uint32_t *sorted = f4_identity(job, owner, table->count);
    f4_table_sort(job, owner, table, sorted, table->count);
    f4_basis *monomials =
        f4_basis_shell(job, owner, basis->ring, table, basis->field, table->count);
    for (size_t i = 0; i < table->count; i++)
        monomials->polynomials[i].lead = sorted[table->count - 1 - i];
    return monomials;
}

size_t f4_degree_of_basis(f4_job *job, void *owner, const f4_basis *basis)
{
    enum { LARGEST = 1 << 20 };
    void *scope = f4_scope(job, owner);
    const f4_table *standard =
        f4_standard_monomials(job, scope, f4_leads_in_unknowns(job, scope, basis), LARGEST);
    const size_t degree = standard ? standard->count : SIZE_MAX;
    f4_release(scope);
    return degree;
}

bool f4_is_groebner_basis(f4_job *job, void *owner, const f4_basis *polynomials)
{
    const f4_certainty wanted = f4_wanted_certainty(job);
    f4_refuse_parameters(job, polynomials->ring, "Buchberger's test");
    if (!polynomials->ring->extension || f4_is_finite(polynomials->field)) {
        const f4_basis *set =
            polynomials->ring->extension ? f4_embedded(job, owner, polynomials) : polynomials;
        return f4_divider_is_groebner(f4_divider_new(job, owner, set), F4_NO_DEGREE, wanted);
    }
    /* Over a number field a random prime usually says no at once. A yes needs all the leads of the
     * ideal. */
    if (wanted != F4_PROVED) {
        const f4_basis *image = f4_embedded(
            job, owner, f4_next_image(f4_primes_new(job, owner, polynomials), owner, true));
        if (!f4_divider_is_groebner(f4_divider_new(job, owner, image), F4_NO_DEGREE, wanted))
            return false;
    }
    return f4_divider_annuls(
        f4_divider_new(job, owner, f4_leads_in_unknowns(job, owner, polynomials)),
        basis_for_leads(job, owner, polynomials));
}
