
#include "division/divider.h"
#include "parameters/black_box.h"
#include "route/route.h"

enum { ODDS = 64, DEGREE_BITS = 32 };

/* A wide prime has no extension, and 2 and 3 none so large. A second point makes up for that. */
struct f4_witness {
    const void *point;
    const f4_basis *basis;
    f4_witness *next;
};

static f4_specialiser *specialiser_over(f4_job *job, void *owner, const f4_basis *polynomials,
                                        const f4_field *field)
{
    if (!f4_is_finite(polynomials->field))
        polynomials = f4_rebuild(job, owner, polynomials, polynomials->ring,
                                 field->base ? field->base : field, NULL);
    return f4_specialiser_new(job, owner, polynomials, field);
}

f4_witness *f4_take_witness(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                            f4_certainty wanted)
{
    f4_witness *first = F4_ZEROED(job, owner, f4_witness, 1);
    const bool is_checked = wanted >= F4_PROBABLE;
    const f4_field *field = is_checked && !f4_is_wide(system->field)
                                ? f4_random_extension(job, first, system->field, ODDS + DEGREE_BITS)
                                : system->field;
    if (is_checked && f4_size_bits(field) < ODDS + DEGREE_BITS)
        first->next = F4_ZEROED(job, first, f4_witness, 1);
    const f4_specialiser *given = specialiser_over(job, first, system, field);
    for (f4_witness *each = first; each; each = each->next) {
        each->point = f4_random_point(job, each, given);
        each->basis = f4_modular_replay(
            job, each, trace, f4_specialised_system(job, each, given, each->point), wanted);
    }
    return first;
}

/* What has the leads of a reduced basis and lies in its ideal is a Gröbner basis too. */
bool f4_witness_agrees(f4_job *job, f4_witness *witness, const f4_basis *candidate)
{
    void *scope = f4_scope(job, witness);
    const f4_specialiser *found = specialiser_over(job, scope, candidate, witness->basis->field);
    bool agrees = true;
    for (const f4_witness *each = witness; each && agrees; each = each->next) {
        const f4_basis *own = f4_specialised_system(job, scope, found, each->point);
        agrees = f4_have_same_leads(own, each->basis) &&
                 f4_divider_annuls(f4_divider_new(job, scope, each->basis), own);
    }
    f4_release(scope);
    return agrees;
}
