#include "api/context.h"
#include "engine/engine.h"
#include "poly/builder.h"

static void require_prime(f4_job *job, const f4_basis *system)
{
    if (!system->characteristic)
        f4_fail(job, F4_INVALID, "bases in characteristic 0 are not supported: choose a prime");
}

f4_status f4_compute(f4_ctx *ctx, f4_basis **basis, const f4_basis *system)
{
    F4_CLEAR(basis);
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(basis);
    F4_REQUIRE(system);
    require_prime(job, system);
    *basis = f4_adopt(NULL, f4_engine_compute(job, scope, system, NULL));
    return f4_leave(ctx, F4_OK);
}

f4_status f4_learn(f4_ctx *ctx, f4_basis **basis, f4_trace **trace, const f4_basis *system)
{
    F4_CLEAR(basis);
    F4_CLEAR(trace);
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(trace);
    F4_REQUIRE(system);
    require_prime(job, system);
    f4_trace *learned;
    f4_basis *result = f4_engine_compute(job, scope, system, &learned);
    if (basis)
        *basis = f4_adopt(NULL, result);
    *trace = f4_adopt(NULL, learned);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_replay(f4_ctx *ctx, f4_basis **basis, const f4_trace *trace, const f4_basis *system)
{
    F4_CLEAR(basis);
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(basis);
    F4_REQUIRE(trace);
    F4_REQUIRE(system);
    require_prime(job, system);
    *basis = f4_adopt(NULL, f4_engine_replay(job, scope, trace, system));
    return f4_leave(ctx, F4_OK);
}
