/* Orders the rows of a matrix into steps.
 *
 * Reducers run by increasing column, since a row writes only to the right of its own. Neighbours
 * from one group share a step unless one writes to the other's pivot. */
#include "symbolic/closure.h"

#include "base/sort.h"

typedef struct scheduler {
    f4_job *job;
    f4_symbolic *symbolic;
    const f4_store *store;
    f4_member *members;
} scheduler;

/* Puts a row in the latest step or, unless it `joins`, in a new one. */
static void add_row(const scheduler *self, f4_multiple row, bool joins)
{
    f4_plan *plan = &self->symbolic->plan;
    const f4_group *group = &self->symbolic->groups[row.group];
    const uint32_t length = self->store->batches[group->batch].length;
    if (!joins)
        plan->steps[plan->step_count++] =
            (f4_step){.first = (uint32_t)plan->member_count, .start = length, .group = row.group};
    f4_step *step = &plan->steps[plan->step_count - 1];
    step->start = F4_MIN(step->start, self->store->elements[row.element].start);
    step->length = length - step->start;
    step->map = group->map + step->start;
    step->count++;
    self->members[plan->member_count++] = (f4_member){row.element, row.lead};
    f4_tick(self->job, 16);
}

/* Small leads first: they reach fewer reducers, and a trace keeps the first independent sources. A
 * second, stable sort then gathers each group at the rank of its first row, to make one step. */
static void schedule_sources(const scheduler *self, f4_closure *closure)
{
    f4_job *job = self->job;
    f4_plan *plan = &self->symbolic->plan;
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

    for (size_t i = 0; i < count; i++)
        add_row(self, sources[sequence[i]],
                i && sources[sequence[i - 1]].group == sources[sequence[i]].group);
    plan->source_count = count;
    plan->source_step_count = plan->step_count;
    f4_release(sequence);
}

/* Whether the first row stays clear of the second's pivot. No pivot lies between two neighbours, so
 * only the last entry of the map before the second's start can be that column. */
static bool can_share_step(const scheduler *self, f4_multiple first, f4_multiple second)
{
    if (first.group != second.group)
        return false;
    const uint32_t start = self->store->elements[second.element].start;
    return start == self->store->elements[first.element].start ||
           self->symbolic->groups[first.group].map[start - 1] != second.lead;
}

/* By increasing column. A column has at most one, so they are put in their places and closed up. */
static const f4_multiple *sort_reducers(f4_job *job, f4_closure *closure, size_t columns)
{
    f4_multiple *sorted =
        memset(F4_NEW(job, closure, f4_multiple, columns), 0xff, columns * sizeof *sorted);
    for (size_t i = 0; i < closure->reducer_count; i++)
        sorted[closure->reducers[i].lead] = closure->reducers[i];
    for (size_t column = 0, count = 0; column < columns; column++) {
        sorted[count] = sorted[column];
        count += sorted[count].lead != F4_NONE;
    }
    return sorted;
}

void f4_schedule(f4_job *job, f4_symbolic *symbolic, const f4_store *store, f4_closure *closure)
{
    enum { AHEAD = 16 };
    f4_plan *plan = &symbolic->plan;
    const size_t rows = closure->source_count + closure->reducer_count;
    const scheduler self = {job, symbolic, store, F4_NEW(job, symbolic, f4_member, rows)};
    plan->steps = F4_NEW(job, symbolic, f4_step, rows);
    plan->members = self.members;
    schedule_sources(&self, closure);

    const f4_multiple *reducers = sort_reducers(job, closure, plan->column_count);
    for (size_t i = 0; i < closure->reducer_count; i++) {
        if (i + AHEAD < closure->reducer_count)
            __builtin_prefetch(&symbolic->groups[reducers[i + AHEAD].group]);
        add_row(&self, reducers[i], i && can_share_step(&self, reducers[i - 1], reducers[i]));
    }
}
