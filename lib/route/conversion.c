/* From a reduced basis under a graded order to the one under a ring's order, without pairs. */
#include "route/route.h"

#include "quotient/krylov.h"

/* A Gröbner basis whose leads stay the same is one under the other order too. */
static bool keeps_leads(f4_job *job, void *owner, const f4_basis *basis, const f4_ring *ring)
{
    f4_table *table = f4_table_new(job, owner, ring->order, F4_NARROWEST_FIELD);
    const f4_importer *importer = f4_importer_new(job, table, table, basis->table);
    bool kept = true;
    for (size_t i = 0; i < basis->count && kept; i++) {
        const uint32_t lead = f4_import(importer, f4_leading_monomial(basis, i));
        for (f4_term term = f4_terms(basis, i); kept && f4_next_term(&term);)
            kept = f4_table_compare(table, lead, f4_import(importer, term.monomial)) >= 0;
    }
    f4_release(table);
    return kept;
}

f4_basis *f4_convert(f4_job *job, void *owner, const f4_basis *basis, const f4_ring *ring,
                     size_t largest_degree)
{
    void *scope = f4_scope(job, owner);
    f4_basis *result = NULL;
    f4_quotient *quotient = NULL;
    if (keeps_leads(job, scope, basis, ring))
        result =
            f4_interreduce(job, owner, f4_rebuild(job, scope, basis, ring, basis->field, NULL));
    else
        quotient = f4_quotient_new(job, scope, basis, largest_degree);
    if (quotient && quotient->dimension) {
        if (strcmp(ring->order->name, "lex") == 0)
            result = f4_shape_basis(quotient, owner, ring);
        if (!result)
            result = f4_fglm(quotient, owner, ring);
    }
    if (result)
        result->certainty = basis->certainty;
    f4_release(scope);
    return result;
}

f4_basis *f4_finish_sequel(f4_job *job, void *owner, const f4_basis *graded,
                           const f4_basis *homogeneous, const f4_ring *ring)
{
    f4_basis *result = f4_dehomogenise(job, owner, homogeneous, ring);
    result->certainty = F4_MIN(graded->certainty, homogeneous->certainty);
    return result;
}
