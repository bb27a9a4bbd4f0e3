#include "echelon/plan/plan.h"

static void link_steps(f4_job *job, void *owner, f4_plan *plan)
{
    uint32_t *latest = F4_ZEROED(job, owner, uint32_t, plan->group_count);
    for (uint32_t s = 0; s < plan->step_count; s++) {
        f4_step *step = &plan->steps[s];
        step->deferred = 0;
        step->has_next = false;
        step->previous = latest[step->group] - 1;
        if (step->previous != F4_NONE)
            plan->steps[step->previous].has_next = true;
        if (s >= plan->source_step_count)
            latest[step->group] = s + 1;
    }
    f4_release(latest);
}

static void find_deferred(f4_plan *plan, uint32_t last)
{
    const f4_step *step = &plan->steps[last];
    const size_t pivot = plan->members[step->first + step->count - 1].column;
    uint32_t deferred =
        step->length - (uint32_t)f4_map_count_below(f4_step_map(plan, step), pivot + 1);
    for (uint32_t s = last; s != F4_NONE; s = plan->steps[s].previous)
        deferred = F4_MIN(deferred, plan->steps[s].length);
    for (uint32_t s = last; s != F4_NONE; s = plan->steps[s].previous)
        plan->steps[s].deferred = deferred;
}

void f4_plan_complete(f4_job *job, void *owner, f4_plan *plan)
{
    uint32_t *columns = F4_ZEROED(job, owner, uint32_t, plan->column_count);
    for (size_t m = plan->source_count; m < plan->member_count; m++)
        columns[plan->members[m].column] = 1;
    plan->free_count = 0;
    for (size_t column = 0; column < plan->column_count; column++)
        if (!columns[column])
            columns[plan->free_count++] = (uint32_t)column;
    plan->free_columns = columns;

    link_steps(job, owner, plan);
    plan->entry_count = 0;
    plan->map_total = 0;
    for (uint32_t s = (uint32_t)plan->step_count; s-- > 0;) {
        const f4_step *step = &plan->steps[s];
        if (step->previous != F4_NONE && !step->has_next)
            find_deferred(plan, s);
        plan->entry_count += (size_t)step->count * step->length;
        plan->map_total += step->length - (step->has_next ? step->deferred : 0);
    }
    f4_tick(job, plan->column_count + plan->member_count);
}

/* The steps of a group still use ends of one map, since all are cut at the same column. */
f4_plan *f4_plan_cut(f4_job *job, void *owner, const f4_plan *whole, size_t end)
{
    size_t count = whole->source_step_count;
    while (count < whole->step_count && whole->members[whole->steps[count].first].column < end)
        count++;
    f4_plan *head = F4_COPY(job, owner, f4_plan, whole, 1);
    head->steps = F4_COPY(job, head, f4_step, whole->steps, count);
    head->step_count = count;
    head->column_count = end;
    head->block_count = f4_count_below(whole->block_ends, whole->block_count, end);
    for (f4_step *step = head->steps; step < head->steps + count; step++) {
        step->length = (uint32_t)f4_map_count_below(f4_step_map(whole, step), end);
        while (step->first >= whole->source_count &&
               whole->members[step->first + step->count - 1].column >= end)
            step->count--;
        head->member_count = step->first + step->count;
        f4_tick(job, 32);
    }
    f4_member *members = F4_COPY(job, head, f4_member, whole->members, head->member_count);
    for (size_t source = 0; source < head->source_count; source++)
        if (members[source].column >= end)
            members[source].column = F4_NONE;
    head->members = members;
    f4_plan_complete(job, head, head);
    return head;
}

size_t f4_count_below(const uint32_t *numbers, size_t count, size_t bound)
{
    size_t low = 0;
    if (count == 0 || numbers[0] >= bound)
        return 0;
    F4_BISECT(low, count, numbers[middle] < bound);
    return low;
}

f4_sparse_row f4_row_beyond_lead(const f4_field *field, f4_sparse_row row)
{
    const size_t skipped =
        row.lead == F4_NONE ? 0 : f4_count_below(row.columns, row.length, row.lead + 1);
    return (f4_sparse_row){row.lead, row.length - (uint32_t)skipped, row.columns + skipped,
                           f4_at(field, row.values, skipped)};
}

const f4_step *f4_source_step(const f4_plan *plan, size_t source)
{
    size_t after = 1;
    size_t end = plan->source_step_count;
    F4_BISECT(after, end, plan->steps[middle].first <= source);
    return &plan->steps[after - 1];
}

f4_sparse_row f4_source_row(f4_job *job, void *owner, const f4_matrix *matrix, size_t source)
{
    const f4_step *step = f4_source_step(matrix->plan, source);
    f4_sparse_row row = f4_member_row(matrix, step, source);
    if (matrix->plan->grid)
        row.columns = f4_map_columns(f4_step_map(matrix->plan, step),
                                     F4_NEW(job, owner, uint32_t, row.length));
    return f4_row_beyond_lead(matrix->field, row);
}
