/* Orders the rows of a matrix into steps.
 *
 * Reducers run by increasing column, since a row writes only to the right of its own. Neighbours
 * from one group share a step unless one writes to the other's pivot. */
#include "symbolic/closure.h"

#include "base/sort.h"

/* Small leads first: they reach fewer reducers, and a trace keeps the first independent sources. A
 * second, stable sort then gathers each group at the rank of its first row, to make one step. */
static void order_sources(f4_job *job, const f4_plan *plan, f4_closure *closure)
{
    const size_t count = closure->source_count;
    const f4_multiple *sources = closure->sources;
    uint32_t *sequence = f4_identity(job, closure, count);
    uint64_t *keys = F4_NEW(job, sequence, uint64_t, count);
    uint32_t *ranks = F4_ZEROED(job, sequence, uint32_t, plan->group_count);
    for (size_t i = 0; i < count; i++)
        keys[i] = sources[i].lead == F4_NONE ? 0 : plan->column_count - sources[i].lead;
    f4_sort_by_key(job, sequence, sequence, count, keys);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t *rank = &ranks[sources[sequence[i]].group];
        keys[sequence[i]] = *rank = *rank ? *rank : i + 1;
    }
    f4_sort_by_key(job, sequence, sequence, count, keys);
    closure->sources = F4_NEW(job, closure, f4_multiple, count);
    for (size_t i = 0; i < count; i++)
        closure->sources[i] = sources[sequence[i]];
    f4_release(sequence);
}

/* A column has at most one reducer, so they are put in their places and closed up. */
void f4_order_rows(f4_job *job, const f4_plan *plan, f4_closure *closure)
{
    order_sources(job, plan, closure);
    const size_t columns = plan->column_count;
    f4_multiple *sorted =
        memset(F4_NEW(job, closure, f4_multiple, columns), 0xff, columns * sizeof *sorted);
    for (size_t i = 0; i < closure->reducer_count; i++)
        sorted[closure->reducers[i].lead] = closure->reducers[i];
    for (size_t column = 0, count = 0; column < columns; column++) {
        sorted[count] = sorted[column];
        count += sorted[count].lead != F4_NONE;
    }
    f4_release(closure->reducers);
    closure->reducers = sorted;
}

/* Puts a row in the latest step or, unless it `joins`, in a new one. */
static void add_row(f4_plan *plan, const f4_closure *closure, f4_multiple row, bool joins)
{
    const f4_element own = closure->store->elements[row.element];
    const uint32_t end = f4_row_end(closure, row.element);
    if (!joins)
        plan->steps[plan->step_count++] =
            (f4_step){.first = (uint32_t)plan->member_count, .start = end, .group = row.group};
    f4_step *step = &plan->steps[plan->step_count - 1];
    step->start = F4_MIN(step->start, own.start);
    step->length = end - step->start;
    step->entries = step->start + (plan->grid ? closure->store->batches[own.batch].support
                                              : closure->groups[row.group].map);
    if (plan->grid && row.lead != F4_NONE)
        step->shift = closure->keys[row.lead] - plan->grid->keys[own.lead];
    step->count++;
    plan->members[plan->member_count++] = (f4_member){row.element, row.lead};
}

/* Whether the latest row stays clear of the next one's pivot. No pivot lies between two neighbours,
 * so only the last entry of the map before the next one's start can be that column. */
static bool can_share_step(const f4_plan *plan, const f4_store *store, f4_multiple next)
{
    const f4_step *step = &plan->steps[plan->step_count - 1];
    const uint32_t start = store->elements[next.element].start;
    return step->group == next.group &&
           (start <= step->start ||
            f4_map_at(f4_step_map(plan, step), start - 1 - step->start) != next.lead);
}

void f4_schedule(f4_job *job, void *owner, f4_plan *plan, const f4_closure *closure)
{
    enum { AHEAD = 16 };
    const size_t rows = closure->source_count + closure->reducer_count;
    plan->members = F4_NEW(job, owner, f4_member, rows);
    plan->steps = F4_NEW(job, owner, f4_step, rows);
    const f4_multiple *sources = closure->sources;
    for (size_t i = 0; i < closure->source_count; i++, f4_tick(job, 16))
        add_row(plan, closure, sources[i], i && sources[i - 1].group == sources[i].group);
    plan->source_count = plan->member_count;
    plan->source_step_count = plan->step_count;

    const f4_multiple *reducers = closure->reducers;
    for (size_t i = 0; i < closure->reducer_count; i++, f4_tick(job, 16)) {
        if (!plan->grid && i + AHEAD < closure->reducer_count)
            __builtin_prefetch(&closure->groups[reducers[i + AHEAD].group]);
        add_row(plan, closure, reducers[i], i && can_share_step(plan, closure->store, reducers[i]));
    }
    f4_plan_complete(job, owner, plan);
}
