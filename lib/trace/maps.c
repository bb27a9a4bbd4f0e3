/* The record of a matrix that has stored maps: its whole plan, which needs no monomials to run. */
#include "trace/format.h"

static void put_plan(f4_buffer *out, const f4_plan *plan)
{
    f4_put_number(out, plan->column_count);
    f4_put_increasing(out, plan->block_ends, plan->block_count);
    f4_put_number(out, plan->group_count);
    const f4_step **longest = f4_longest_steps(out->job, out->owner, plan);
    for (size_t g = 0; g < plan->group_count; g++)
        f4_put_increasing(out, longest[g]->entries, longest[g]->length);
    f4_release(longest);
    f4_put_number(out, plan->member_count);
    f4_put_number(out, plan->source_step_count);
    f4_put_number(out, plan->step_count - plan->source_step_count);
    for (size_t s = 0; s < plan->step_count; s++) {
        const f4_step *step = &plan->steps[s];
        f4_put_numbers(out, (uint32_t[]){step->group, step->length, step->count}, 3);
        for (size_t m = step->first; m < step->first + step->count; m++)
            f4_put_numbers(out, (uint32_t[]){plan->members[m].element, plan->members[m].column + 1},
                           2);
        f4_tick(out->job, 16 * (size_t)step->count);
    }
}

static void put_shape(f4_buffer *out, const f4_shape *shape)
{
    f4_put_number(out, shape->batch_count);
    for (size_t b = 0; b < shape->batch_count; b++)
        f4_put_increasing(out, shape->batches[b].columns, shape->batches[b].length);
    for (size_t i = 0; i < shape->row_count; i++) {
        f4_put_number(out, shape->rows[i].lead);
        f4_put_number(out, shape->rows[i].batch);
    }
}

void f4_put_maps(f4_buffer *out, const f4_plan *plan, const uint32_t *profile,
                 const f4_shape *shape)
{
    f4_buffer_room(out, 3 * plan->map_total / 2 + 24 * plan->member_count);
    put_plan(out, plan);
    f4_put_increasing(out, profile, shape->row_count);
    put_shape(out, shape);
}

typedef struct column_list {
    const uint32_t *columns;
    uint32_t length;
} column_list;

typedef struct unpacker {
    f4_cursor *in;
    f4_arena *arena;
    f4_plan *plan;
    size_t member_capacity;
    column_list *maps;
    uint32_t next_pivot; /* at the earliest */
    const uint32_t *lengths;
    size_t element_count;
} unpacker;

#define TAKE(self, type, count)                                                                    \
    ((type *)f4_arena_take((self)->in->job, (self)->arena, (size_t)(count) * sizeof(type)))

static f4_member get_member(unpacker *self, bool is_source)
{
    f4_member member;
    member.element = f4_get_below(self->in, self->element_count, "a row does not exist yet");
    member.column =
        f4_get_below(self->in, self->plan->column_count + 1, "a column is out of range") - 1;
    if (!is_source) {
        if (member.column == F4_NONE || member.column < self->next_pivot)
            f4_damaged(self->in, "the reducers are out of order");
        self->next_pivot = member.column + 1;
    }
    return member;
}

static f4_step get_step(unpacker *self, bool is_source)
{
    f4_cursor *in = self->in;
    f4_plan *plan = self->plan;
    f4_step step = {.first = (uint32_t)plan->member_count,
                    .group = f4_get_below(in, plan->group_count, "a map is missing")};
    const column_list map = self->maps[step.group];
    step.length = f4_get_below(in, (size_t)map.length + 1, "a step is longer than its map");
    step.entries = map.columns + (map.length - step.length);
    step.count = f4_get_below(in, self->member_capacity - plan->member_count + 1, "too many rows");
    if (step.count == 0)
        f4_damaged(in, "a step is empty");
    for (size_t m = 0; m < step.count; m++) {
        const f4_member member = plan->members[plan->member_count++] = get_member(self, is_source);
        const uint32_t length = self->lengths[member.element];
        if (length < step.length || (m && length != step.start + step.length))
            f4_damaged(in, "a row does not fit its step");
        step.start = length - step.length;
    }
    f4_tick(in->job, 8 * (size_t)step.count);
    return step;
}

static void get_plan(unpacker *self)
{
    f4_cursor *in = self->in;
    f4_plan *plan = self->plan;
    uint32_t block_count;
    plan->column_count = f4_get_count(in);
    plan->block_ends = f4_get_increasing(in, self->arena, plan->column_count, &block_count);
    plan->block_count = block_count;

    plan->group_count = f4_get_count(in);
    self->maps = TAKE(self, column_list, plan->group_count);
    for (column_list *map = self->maps; map < self->maps + plan->group_count; map++)
        map->columns = f4_get_increasing(in, self->arena, plan->column_count, &map->length);

    self->member_capacity = f4_get_count(in);
    plan->members = TAKE(self, f4_member, self->member_capacity);
    plan->source_step_count = f4_get_count(in);
    plan->step_count = plan->source_step_count + f4_get_count(in);
    f4_step *steps = TAKE(self, f4_step, plan->step_count);
    for (size_t s = 0; s < plan->step_count; s++) {
        steps[s] = get_step(self, s < plan->source_step_count);
        if (s < plan->source_step_count)
            plan->source_count = plan->member_count;
    }
    plan->steps = steps;
}

static void get_shape(unpacker *self, f4_shape *shape)
{
    f4_cursor *in = self->in;
    const size_t columns = self->plan->column_count;
    shape->batch_count = f4_get_count(in);
    shape->batches = TAKE(self, f4_shape_batch, shape->batch_count);
    for (f4_shape_batch *batch = shape->batches; batch < shape->batches + shape->batch_count;
         batch++) {
        batch->columns = f4_get_increasing(in, self->arena, columns, &batch->length);
        batch->row_count = 0;
    }
    shape->rows = TAKE(self, f4_shape_row, shape->row_count);
    for (size_t i = 0; i < shape->row_count; i++) {
        f4_shape_row *row = &shape->rows[i];
        row->lead = f4_get_below(in, columns, "a new lead is out of range");
        row->batch = f4_get_below(in, shape->batch_count, "a batch is missing");
        if (i && row->lead <= row[-1].lead)
            f4_damaged(in, "the new leads are out of order");
        shape->batches[row->batch].row_count++;
    }
}

void f4_get_maps(f4_cursor *in, f4_arena *arena, f4_unpacked *unpacked, const uint32_t *lengths,
                 size_t element_count)
{
    unpacker self = {.in = in,
                     .arena = arena,
                     .plan = &unpacked->plan,
                     .lengths = lengths,
                     .element_count = element_count};
    get_plan(&self);
    f4_get_profile(in, arena, unpacked);
    get_shape(&self, &unpacked->shape);
    f4_plan_complete(in->job, unpacked, &unpacked->plan);
}
