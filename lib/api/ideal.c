#include "api/context.h"
#include "operations/operations.h"
#include "poly/builder.h"

f4_status f4_reduce(f4_ctx *ctx, f4_basis **normal_forms, const f4_basis *system,
                    const f4_basis *polynomials)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, normal_forms);
    F4_REQUIRE(system, polynomials);
    return F4_HAND_OUT(ctx, normal_forms,
                       f4_compacted(job, scope, f4_normal_forms(job, scope, system, polynomials)));
}

f4_status f4_contains(f4_ctx *ctx, int *answers, const f4_basis *system,
                      const f4_basis *polynomials)
{
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(system, polynomials);
    F4_REQUIRE_ARRAY(answers, polynomials->count);
    const f4_basis *forms = f4_normal_forms(job, scope, system, polynomials);
    for (size_t i = 0; i < polynomials->count; i++)
        answers[i] = f4_leading_monomial(forms, i) == F4_NONE;
    return f4_leave(ctx, F4_OK);
}

f4_status f4_is_groebner(f4_ctx *ctx, int *answer, const f4_basis *polynomials)
{
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(answer, polynomials);
    *answer = f4_is_groebner_basis(job, scope, polynomials);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_hilbert(f4_ctx *ctx, int64_t *dimension, f4_basis **series, const f4_basis *system)
{
    F4_CLEAR(series);
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(system);
    int64_t found;
    f4_basis *data = f4_hilbert_data(job, scope, &found, system);
    if (dimension)
        *dimension = found;
    if (series)
        *series = f4_adopt(NULL, data);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_quotient_basis(f4_ctx *ctx, f4_basis **monomials, const f4_basis *system)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, monomials);
    F4_REQUIRE(system);
    return F4_HAND_OUT(ctx, monomials, f4_list_standard_monomials(job, scope, system));
}

f4_status f4_eliminate(f4_ctx *ctx, f4_basis **basis, const f4_basis *system,
                       const size_t *variables, size_t count)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, basis);
    F4_REQUIRE(system);
    F4_REQUIRE_ARRAY(variables, count);
    return F4_HAND_OUT(ctx, basis, f4_elimination_ideal(job, scope, system, variables, count));
}

f4_status f4_saturate(f4_ctx *ctx, f4_basis **basis, const f4_basis *system,
                      const f4_basis *polynomials)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, basis);
    F4_REQUIRE(system, polynomials);
    return F4_HAND_OUT(ctx, basis, f4_saturation(job, scope, system, polynomials));
}

f4_status f4_cofactors(f4_ctx *ctx, f4_basis **matrix, const f4_basis *system,
                       const f4_basis *polynomials)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, matrix);
    F4_REQUIRE(system, polynomials);
    return F4_HAND_OUT(ctx, matrix, f4_cofactor_matrix(job, scope, system, polynomials));
}
