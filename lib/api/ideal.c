#include "api/context.h"
#include "components/components.h"
#include "dispatch/dispatch.h"
#include "operations/operations.h"
#include "poly/builder.h"

#define IDEAL(system) f4_without_conditions(job, scope, system)

f4_status f4_reduce(f4_ctx *ctx, f4_basis **normal_forms, const f4_basis *system,
                    const f4_basis *polynomials)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, normal_forms);
    F4_REQUIRE(system, polynomials);
    return F4_HAND_OUT(
        ctx, normal_forms,
        f4_compacted(job, scope, f4_normal_forms(job, scope, IDEAL(system), polynomials)));
}

f4_status f4_contains(f4_ctx *ctx, int *answers, const f4_basis *system,
                      const f4_basis *polynomials)
{
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(system, polynomials);
    F4_REQUIRE_ARRAY(answers, polynomials->count);
    const f4_basis *forms = f4_normal_forms(job, scope, IDEAL(system), polynomials);
    for (size_t i = 0; i < polynomials->count; i++)
        answers[i] = f4_leading_monomial(forms, i) == F4_NONE;
    return f4_leave(ctx, F4_OK);
}

f4_status f4_is_groebner(f4_ctx *ctx, int *answer, const f4_basis *polynomials)
{
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(answer, polynomials);
    const f4_basis *equations = f4_equations_of(job, scope, polynomials);
    *answer = f4_is_groebner_basis(job, scope, equations) &&
              (!f4_has_conditions(polynomials) ||
               f4_are_all_zero(f4_normal_forms(job, scope, equations, IDEAL(polynomials))));
    return f4_leave(ctx, F4_OK);
}

f4_status f4_hilbert(f4_ctx *ctx, int64_t *dimension, f4_basis **series, const f4_basis *system)
{
    F4_CLEAR(series);
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(system);
    int64_t found;
    f4_basis *data = f4_hilbert_data(job, scope, &found, IDEAL(system));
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
    return F4_HAND_OUT(ctx, monomials, f4_list_standard_monomials(job, scope, IDEAL(system)));
}

f4_status f4_eliminate(f4_ctx *ctx, f4_basis **basis, const f4_basis *system,
                       const size_t *variables, size_t count)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, basis);
    F4_REQUIRE(system);
    F4_REQUIRE_ARRAY(variables, count);
    return F4_HAND_OUT(ctx, basis,
                       f4_elimination_ideal(job, scope, IDEAL(system), variables, count));
}

f4_status f4_saturate(f4_ctx *ctx, f4_basis **basis, const f4_basis *system,
                      const f4_basis *polynomials)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, basis);
    F4_REQUIRE(system, polynomials);
    return F4_HAND_OUT(ctx, basis, f4_saturation(job, scope, IDEAL(system), polynomials));
}

/* A matrix has a column for each polynomial as it is written, and these no longer generate. */
static const f4_basis *as_written(f4_job *job, const f4_basis *system)
{
    if (f4_has_conditions(system))
        f4_fail(job, F4_INVALID,
                "cofactors and syzygies are not possible with conditions or denominators; "
                "take the system's basis first");
    return system;
}

f4_status f4_cofactors(f4_ctx *ctx, f4_basis **matrix, const f4_basis *system,
                       const f4_basis *polynomials)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, matrix);
    F4_REQUIRE(system, polynomials);
    return F4_HAND_OUT(ctx, matrix,
                       f4_cofactor_matrix(job, scope, as_written(job, system), polynomials));
}

f4_status f4_syzygies(f4_ctx *ctx, f4_basis **matrix, const f4_basis *system)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, matrix);
    F4_REQUIRE(system);
    return F4_HAND_OUT(ctx, matrix, f4_syzygy_matrix(job, scope, as_written(job, system)));
}

f4_status f4_intersect(f4_ctx *ctx, f4_basis **basis, const f4_basis *system, const f4_basis *other)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, basis);
    F4_REQUIRE(system, other);
    const f4_basis *second = f4_into_ring_of(job, scope, system, IDEAL(other));
    return F4_HAND_OUT(ctx, basis, f4_intersection(job, scope, IDEAL(system), second));
}

f4_status f4_ideal_quotient(f4_ctx *ctx, f4_basis **basis, const f4_basis *system,
                            const f4_basis *other)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, basis);
    F4_REQUIRE(system, other);
    const f4_basis *second = f4_into_ring_of(job, scope, system, IDEAL(other));
    return F4_HAND_OUT(ctx, basis, f4_colon_ideal(job, scope, IDEAL(system), second));
}

f4_status f4_decompose(f4_ctx *ctx, f4_basis ***components, size_t *count, const f4_basis *system)
{
    if (count)
        *count = 0;
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, components);
    F4_REQUIRE(count, system);
    const f4_components primes = f4_minimal_primes(job, scope, system, 0);
    f4_basis **bases = F4_NEW(job, scope, f4_basis *, primes.count);
    for (size_t i = 0; i < primes.count; i++)
        bases[i] = f4_in_order_of(job, scope, primes.items[i].basis, system);
    for (*count = 0; *count < primes.count; ++*count)
        f4_adopt(NULL, bases[*count]);
    return F4_HAND_OUT(ctx, components, bases);
}

f4_status f4_radical(f4_ctx *ctx, f4_basis **basis, const f4_basis *system)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, basis);
    F4_REQUIRE(system);
    return F4_HAND_OUT(ctx, basis, f4_radical_ideal(job, scope, system));
}
