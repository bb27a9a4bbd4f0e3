#include "solve/solutions.h"

#include "poly/builder.h"

f4_solutions *f4_solutions_new(f4_job *job, void *owner, const f4_ring *ring, const f4_field *field,
                               f4_summary summary, unsigned wanted)
{
    f4_solutions *self = F4_NEW(job, owner, f4_solutions, 1);
    *self = (f4_solutions){.ring = ring,
                           .field = f4_hold_field(job, self, field),
                           .summary = summary,
                           .wanted = wanted,
                           .parts = f4_is_finite(field)          ? 1
                                    : wanted & F4_COMPLEX_POINTS ? 4
                                                                 : 2};
    f4_hold(job, self, ring);
    return self;
}

static void add_polynomial(f4_builder *builder, fmpq *coefficients, size_t count)
{
    for (uint32_t k = (uint32_t)count; k-- > 0;)
        fmpq_swap(f4_builder_term(builder, &k), &coefficients[k]);
    f4_builder_end(builder);
    f4_release(coefficients);
}

f4_basis *f4_plain_parametrization(f4_job *job, void *owner,
                                   const f4_parametrization *parametrization)
{
    const f4_summary summary = parametrization->summary;
    f4_builder builder = f4_builder_start(job, owner, parametrization->list->ring,
                                          parametrization->list->field, F4_WIDEST_FIELD);
    add_polynomial(&builder, f4_parametrization_form(job, owner, parametrization),
                   summary.variable_count);
    for (size_t i = 0; i < summary.variable_count + 2; i++)
        add_polynomial(&builder, f4_parametrization_entry(job, owner, parametrization, i),
                       summary.distinct + 1);
    return f4_builder_finish(&builder);
}
