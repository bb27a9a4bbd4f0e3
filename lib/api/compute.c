#include <stdio.h>

#include "api/context.h"
#include "dispatch/dispatch.h"
#include "poly/builder.h"
#include "rational/rational.h"
#include "route/batch.h"
#include "text/text.h"

static f4_goal requested_goal(const f4_job *job)
{
    return (f4_goal){.variant = {job->options.top_reduce, job->options.degree_limit},
                     .certainty = f4_wanted_certainty(job)};
}

f4_status f4_compute(f4_ctx *ctx, f4_basis **basis, const f4_basis *system)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, basis);
    F4_REQUIRE(system);
    f4_basis *result = f4_find_basis(job, scope, system, requested_goal(job), NULL);
    return F4_HAND_OUT(ctx, basis, f4_compacted(job, scope, result));
}

f4_status f4_learn(f4_ctx *ctx, f4_basis **basis, f4_trace **trace, const f4_basis *system)
{
    F4_CLEAR(basis);
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, trace);
    F4_REQUIRE(system);
    f4_trace *learned;
    f4_basis *result = f4_find_basis(job, scope, system, requested_goal(job), &learned);
    if (basis)
        *basis = f4_adopt(NULL, f4_compacted(job, scope, result));
    return F4_HAND_OUT(ctx, trace, learned);
}

f4_status f4_replay(f4_ctx *ctx, f4_basis **basis, const f4_trace *trace, const f4_basis *system)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, basis);
    F4_REQUIRE(trace, system);
    return F4_HAND_OUT(ctx, basis,
                       f4_find_basis_by_trace(job, scope, trace, system, f4_wanted_certainty(job)));
}

/* The call succeeds, and its message tells of the first system that did not. */
static f4_status leave_with(f4_ctx *ctx, const char *complaint)
{
    char kept[F4_MESSAGE_SIZE];
    snprintf(kept, sizeof kept, "%s", complaint);
    f4_leave(ctx, F4_OK);
    memcpy(ctx->job.message, kept, strlen(kept) + 1);
    return F4_OK;
}

static f4_status replay_batch(f4_ctx *ctx, f4_basis **bases, f4_status *statuses,
                              const f4_trace *trace, const f4_basis *const *systems, size_t count)
{
    F4_ENTER(ctx, F4_COMPUTING);
    if (!trace || (count && !(bases && statuses && systems)))
        f4_fail(job, F4_INVALID, "f4_replay_batch: the trace or an array is NULL");
    const char *complaint =
        f4_find_bases_by_trace(job, scope, bases, statuses, trace, systems, count);
    for (size_t i = 0; i < count; i++)
        f4_adopt(NULL, bases[i]);
    return leave_with(ctx, complaint);
}

static void set_all(f4_basis **bases, f4_status *statuses, size_t count, f4_status status)
{
    for (size_t i = 0; i < count; i++) {
        if (bases)
            bases[i] = NULL;
        if (statuses)
            statuses[i] = status;
    }
}

f4_status f4_replay_batch(f4_ctx *ctx, f4_basis **bases, f4_status *statuses, const f4_trace *trace,
                          const f4_basis *const *systems, size_t count)
{
    set_all(bases, statuses, count, F4_OK);
    const f4_status status = replay_batch(ctx, bases, statuses, trace, systems, count);
    if (status != F4_OK)
        set_all(bases, statuses, count, status);
    return status;
}

f4_status f4_replay_flat(f4_ctx *ctx, uint64_t *outputs, f4_status *statuses, const f4_trace *trace,
                         const f4_basis *system, const f4_basis *basis, const uint64_t *inputs,
                         size_t count)
{
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(trace, system, basis);
    if (count && !(outputs && statuses && inputs))
        f4_fail(job, F4_INVALID, "f4_replay_flat: an array is NULL");
    f4_refuse_parameters(job, system->ring, "replaying");
    if (f4_has_conditions(system))
        f4_fail(job, F4_INVALID, "flat coefficients are not possible with conditions");
    if (!f4_is_finite(system->field))
        f4_fail(job, F4_INVALID, "flat coefficients need a finite field");
    if (f4_unknown_count(basis->ring) != trace->ring->variable_count ||
        basis->ring->variable_count != system->ring->variable_count ||
        strcmp(basis->ring->order_name, f4_trace_final_order(trace)) != 0)
        f4_fail(job, F4_INVALID, "the basis has other variables, or another order, than the trace");
    for (size_t i = 0; i < basis->count; i++)
        if (f4_leading_monomial(basis, i) == F4_NONE)
            f4_fail(job, F4_INVALID, "polynomial %zu of the basis is zero", i + 1);
    f4_flat_replay flat =
        f4_flat_start(job, scope, trace, system, f4_pattern_of(job, scope, basis));
    flat.has_words = true;
    f4_report_progress(job);
    return leave_with(ctx, f4_flat_run(job, scope, &flat, outputs, statuses, inputs, count,
                                       f4_wanted_certainty(job)));
}

/* The first polynomial, which defines a number field, leaves the list for the ring. */
static f4_basis *over_lifted_field(f4_job *job, void *scope, f4_basis *list, const f4_ring *model)
{
    f4_buffer name = {job, scope, NULL, 0};
    f4_buffer_format(&name, "QQ[%s]/", model->extension->generator);
    f4_put_polynomial(&name, list, 0);
    f4_buffer_append(&name, "", 1);
    f4_basis rest = *list;
    rest.polynomials++;
    rest.count--;
    const f4_ring *ring = f4_extended_ring(
        job, scope, f4_unknown_count(model), model->names, model->order_name,
        f4_read_characteristic(job, scope, name.bytes, (f4_named_field){0}).extension);
    f4_basis *basis = f4_rebuild(job, scope, &rest, ring, list->field, NULL);
    basis->certainty = list->certainty;
    basis->is_truncated = list->is_truncated;
    return basis;
}

f4_status f4_lift(f4_ctx *ctx, f4_basis **basis, int *used, const f4_basis *const *images,
                  size_t count)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, basis);
    F4_REQUIRE_ARRAY(images, count);
    f4_basis *list = f4_lift_bases(job, scope, used, images, count);
    size_t first = 0;
    while (!images[first])
        first++;
    const f4_ring *ring = images[first]->ring;
    return F4_HAND_OUT(ctx, basis,
                       ring->extension ? over_lifted_field(job, scope, list, ring) : list);
}
