#include "echelon/plan/plan.h"

#include "base/threads.h"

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

const f4_step **f4_longest_steps(f4_job *job, void *owner, const f4_plan *plan)
{
    const f4_step **longest = F4_ZEROED(job, owner, const f4_step *, plan->group_count);
    for (const f4_step *step = plan->steps; step < plan->steps + plan->step_count; step++)
        if (!longest[step->group] || step->length > longest[step->group]->length)
            longest[step->group] = step;
    return longest;
}

typedef struct storing {
    const f4_plan *plan;
    const f4_step **longest;
    uint32_t **ends; /* per group, of its map */
} storing;

enum { GROUPS_PER_TASK = 512, AT_ONCE = 3072 };

static void store_some_maps(f4_job *job, F4_UNUSED void *scope, void *data, size_t index)
{
    const storing *self = data;
    const size_t end = F4_MIN((index + 1) * GROUPS_PER_TASK, self->plan->group_count);
    for (size_t g = index * GROUPS_PER_TASK; g < end; g++) {
        const f4_step *step = self->longest[g];
        if (step) {
            f4_map_columns(f4_step_map(self->plan, step), self->ends[g] - step->length);
            f4_tick(job, step->length);
        }
    }
}

void f4_plan_store_maps(f4_job *job, void *owner, f4_plan *plan)
{
    const f4_step **longest = f4_longest_steps(job, owner, plan);
    storing work = {plan, longest, F4_NEW(job, longest, uint32_t *, plan->group_count)};
    size_t total = 0;
    for (size_t g = 0; g < plan->group_count; g++)
        total += longest[g] ? longest[g]->length : 0;
    uint32_t *next = F4_NEW(job, owner, uint32_t, total);
    for (size_t g = 0; g < plan->group_count; g++)
        work.ends[g] = next += longest[g] ? longest[g]->length : 0;
    f4_parallel(job, f4_divide_up(plan->group_count, GROUPS_PER_TASK), store_some_maps, &work);
    plan->steps = F4_COPY(job, owner, f4_step, plan->steps, plan->step_count);
    for (f4_step *step = plan->steps; step < plan->steps + plan->step_count; step++)
        step->entries = work.ends[step->group] - step->length;
    plan->grid = NULL;
    f4_release(longest);
}

void f4_plan_drop_grid(f4_job *job, void *owner, f4_plan *plan)
{
    const f4_plan before = *plan;
    f4_plan_store_maps(job, owner, plan);
    f4_release(before.grid);
    f4_release(before.steps);
}

f4_reach *f4_reach_new(f4_job *job, void *owner, const f4_plan *plan)
{
    f4_reach *reach = F4_NEW(job, owner, f4_reach, 1);
    bool *all = F4_ZEROED(job, reach, bool, 2 * plan->member_count + plan->column_count);
    *reach = (f4_reach){all, all + 2 * plan->member_count, all + plan->member_count};
    return reach;
}

void f4_reach_extend(f4_job *job, f4_reach *reach, const f4_plan *plan)
{
    bool *restrict has_column = reach->has_column;
    for (size_t s = 0; s < plan->step_count; s++) {
        const f4_step *step = &plan->steps[s];
        bool is_needed = false;
        for (size_t m = step->first; m < step->first + step->count; m++) {
            const uint32_t column = plan->members[m].column;
            if (m >= plan->source_count)
                reach->has_member[m] = has_column[column];
            else if (reach->has_member[m] && column != F4_NONE)
                has_column[column] = true;
            is_needed |= reach->has_member[m];
        }
        for (size_t done = 0; is_needed && !reach->has_step[s] && done < step->length;
             done += AT_ONCE) {
            uint32_t room[AT_ONCE];
            const f4_map part =
                f4_map_part(f4_step_map(plan, step), done, F4_MIN(done + AT_ONCE, step->length));
            const uint32_t *columns = f4_map_columns(part, room);
            for (size_t j = 0; j < part.length; j++)
                has_column[columns[j]] = true;
        }
        reach->has_step[s] |= is_needed;
        f4_tick(job, step->count + is_needed * step->length);
    }
}

void f4_update_on(const f4_field *field, f4_update update, f4_map map)
{
    uint32_t columns[AT_ONCE];
    const void *rows[F4_MAX_DEPTH];
    for (size_t done = 0; done < map.length; done += update.length) {
        for (size_t k = 0; done && k < update.depth; k++)
            rows[k] = f4_at(field, update.rows[k], update.length);
        update.rows = done ? rows : update.rows;
        update.length = map.grid ? F4_MIN(map.length - done, (size_t)AT_ONCE) : map.length;
        update.map = f4_map_columns(f4_map_part(map, done, done + update.length), columns);
        (update.targets ? field->kernel->update_transposed : field->kernel->update)(field, &update);
    }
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
