#include "solve/solutions.h"

#include "poly/builder.h"

f4_solutions *f4_solutions_new(f4_job *job, void *owner, const f4_ring *ring,
                               const f4_prime *characteristic, f4_summary summary, unsigned wanted)
{
    f4_solutions *self = F4_NEW(job, owner, f4_solutions, 1);
    *self = (f4_solutions){.ring = ring,
                           .characteristic = characteristic,
                           .summary = summary,
                           .wanted = wanted,
                           .parts = characteristic               ? 1
                                    : wanted & F4_COMPLEX_POINTS ? 4
                                                                 : 2};
    f4_hold(job, self, ring);
    if (characteristic)
        f4_hold(job, self, characteristic);
    return self;
}

f4_basis *f4_plain_parametrization(f4_job *job, void *owner, const f4_basis *parametrization)
{
    const f4_prime *characteristic = parametrization->characteristic;
    const size_t minimal = f4_minimal_index(parametrization);
    f4_builder builder =
        f4_builder_start(job, owner, parametrization->ring, characteristic, F4_WIDEST_FIELD);
    for (uint32_t v = 0; F4_FIRST_FORM_ENTRY + v < minimal; v++) {
        fmpq *coefficient = f4_builder_term(&builder, &v);
        f4_scalar_set_word(coefficient, f4_entry_degree(parametrization, F4_FIRST_FORM_ENTRY + v));
        f4_scalar_reduce(coefficient, characteristic);
    }
    f4_builder_end(&builder);
    for (size_t i = minimal; i < parametrization->count; i++) {
        f4_builder_add(&builder, parametrization, i, NULL);
        if (i > minimal)
            fmpq_zero(builder.sum->scalars);
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}
