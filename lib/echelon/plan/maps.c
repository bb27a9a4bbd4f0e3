/* The uses of a plan that go through all the columns of its maps, stored or not. */
#include "base/threads.h"
#include "echelon/plan/plan.h"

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
