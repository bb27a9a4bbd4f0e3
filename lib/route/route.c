#include "route/route.h"

#include "engine/align.h"
#include "engine/engine.h"
#include "ideal/homogenise.h"
#include "monomial/importer.h"
#include "poly/builder.h"
#include "quotient/fglm.h"
#include "quotient/krylov.h"
#include "quotient/standard.h"

/* Then the system is a Gröbner basis as it stands. */
static bool has_coprime_leads(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_table *table = system->table;
    bool *occurs = F4_ZEROED(job, owner, bool, system->ring->variable_count);
    bool coprime = true;
    for (size_t i = 0; i < system->count && coprime; i++) {
        const uint32_t lead = f4_leading_monomial(system, i);
        for (size_t v = 0; lead != F4_NONE && v < system->ring->variable_count; v++) {
            if (f4_exponent(table->layout, f4_monomial(table, lead), v)) {
                coprime &= !occurs[v];
                occurs[v] = true;
            }
        }
    }
    f4_release(occurs);
    return coprime;
}

static bool goes_directly(f4_job *job, void *owner, const f4_basis *system, f4_variant variant)
{
    return f4_order_is_graded(system->ring->order) || variant.top_reduces || variant.degree_limit ||
           variant.is_tagged || f4_is_homogeneous(system) || has_coprime_leads(job, owner, system);
}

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

/* The dense matrices must not dwarf a sparse basis. */
static size_t largest_quotient(const f4_basis *basis)
{
    enum { ALWAYS = 1 << 12, NEVER = 1 << 16, SPARSEST = 16 };
    size_t longest = 0;
    for (size_t i = 0; i < basis->count; i++)
        longest = F4_MAX(longest, basis->polynomials[i].length);
    return F4_MIN(F4_MAX(SPARSEST * longest, (size_t)ALWAYS), (size_t)NEVER);
}

/* NULL if the change of order needs a second run of the engine. */
static f4_basis *convert(f4_job *job, void *owner, const f4_basis *basis, const f4_ring *ring)
{
    void *scope = f4_scope(job, owner);
    f4_basis *result = NULL;
    f4_table *standard = NULL;
    if (keeps_leads(job, scope, basis, ring))
        result = f4_interreduce(job, owner,
                                f4_rebuild(job, scope, basis, ring, basis->characteristic, NULL));
    else
        standard = f4_standard_monomials(job, scope, basis, largest_quotient(basis));
    if (standard && standard->count) {
        if (strcmp(ring->order->name, "lex") == 0)
            result = f4_shape_basis(job, owner, basis, standard, ring);
        if (!result)
            result = f4_fglm(f4_quotient_new(job, scope, basis, standard), owner, ring);
    }
    if (result)
        result->certainty = basis->certainty;
    f4_release(scope);
    return result;
}

static f4_basis *finish_sequel(f4_job *job, void *owner, const f4_basis *graded,
                               const f4_basis *homogeneous, const f4_ring *ring)
{
    f4_basis *result = f4_dehomogenise(job, owner, homogeneous, ring);
    result->certainty = F4_MIN(graded->certainty, homogeneous->certainty);
    return result;
}

f4_basis *f4_modular_basis(f4_job *job, void *owner, const f4_basis *system, f4_variant variant,
                           f4_trace **trace)
{
    if (goes_directly(job, owner, system, variant))
        return f4_engine_compute(job, owner, system, variant, trace);

    void *scope = f4_scope(job, owner);
    const f4_ring *ring = system->ring;
    const f4_basis *input =
        f4_in_order(job, scope, system, f4_order_graded_name(job, scope, ring->order, 0));
    const f4_basis *graded = f4_engine_compute(job, scope, input, variant, trace);
    f4_basis *result = convert(job, owner, graded, ring);
    f4_trace *sequel = NULL;
    if (!result) {
        const f4_basis *homogeneous =
            f4_engine_compute(job, scope, f4_homogenise(job, scope, graded, ring->order), variant,
                              trace ? &sequel : NULL);
        result = finish_sequel(job, owner, graded, homogeneous, ring);
    }
    if (trace) {
        const char *name = ring->order->name;
        (*trace)->final_order = F4_COPY(job, *trace, char, name, strlen(name) + 1);
        (*trace)->sequel = f4_adopt(*trace, sequel);
        f4_adopt(owner, *trace);
    }
    f4_release(scope);
    return result;
}

const f4_basis *f4_in_trace_order(f4_job *job, void *owner, const f4_basis *system,
                                  const f4_trace *trace, const char *order)
{
    if (system->ring->variable_count != trace->ring->variable_count)
        f4_check_counts(job, trace, system);
    return f4_in_order(job, owner, system, order);
}

f4_basis *f4_modular_replay(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system)
{
    void *scope = f4_scope(job, owner);
    const f4_basis *input = f4_in_trace_order(job, scope, system, trace, trace->ring->order->name);
    f4_basis *result = f4_engine_replay(job, scope, trace, input);
    if (trace->final_order) {
        const f4_basis *graded = result;
        const f4_ring *ring = f4_ring_reordered(job, scope, system->ring, trace->final_order);
        if (trace->sequel) {
            const f4_basis *homogeneous = f4_engine_replay(
                job, scope, trace->sequel, f4_homogenise(job, scope, graded, ring->order));
            result = finish_sequel(job, scope, graded, homogeneous, ring);
        } else if (!(result = convert(job, scope, graded, ring))) {
            f4_fail(job, F4_MISMATCH,
                    "trace mismatch in round %zu: the change of order needs another route",
                    trace->round_count);
        }
    }
    f4_adopt(owner, result);
    f4_release(scope);
    return result;
}
