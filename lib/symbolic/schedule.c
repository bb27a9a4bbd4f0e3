/* A group runs whole, as one step, once no other still writes to its pivot columns. When no group
 * is that far, the one with the leftmost waiting pivot runs the rows that are ready. That pivot
 * always is, since a row writes only to the right of its own. */
#include "symbolic/schedule.h"

#include "base/sort.h"

typedef struct progress {
    uint32_t
        first; /* its waiting reducers, by increasing column, are queue[first, first + count) */
    uint32_t count;
    uint32_t ready;
} progress;

typedef struct scheduler {
    f4_job *job;
    f4_symbolic *symbolic;
    const f4_store *store;
    f4_step *steps;
    f4_member *members;

    f4_member *queue;
    progress *groups;
    uint32_t *writers;  /* per column: groups that may still write there */
    uint32_t *group_at; /* per column: the group of its waiting reducer, or F4_NONE */
    uint32_t *whole;    /* a heap of the groups that can run whole, by leftmost pivot */
    size_t whole_count;
} scheduler;

static uint32_t length_of(const scheduler *self, uint32_t group)
{
    return self->store->batches[self->symbolic->groups[group].batch].length;
}

/* Makes a step of the members from `first` on. */
static void add_step(scheduler *self, uint32_t group, size_t first)
{
    f4_plan *plan = &self->symbolic->plan;
    const uint32_t length = length_of(self, group);
    uint32_t start = length;
    for (size_t m = first; m < plan->member_count; m++)
        start = F4_MIN(start, self->store->elements[self->members[m].element].start);
    self->symbolic->step_groups[plan->step_count] = group;
    self->steps[plan->step_count++] =
        (f4_step){(uint32_t)first, (uint32_t)(plan->member_count - first), start, length - start,
                  self->symbolic->groups[group].map + start};
}

/* Small leads first: they reach fewer reducers, and a trace keeps the first independent sources. */
static void schedule_sources(scheduler *self, f4_closure *closure)
{
    f4_job *job = self->job;
    f4_plan *plan = &self->symbolic->plan;
    const size_t count = closure->source_count;
    const f4_multiple *sources = closure->sources;
    uint32_t *sequence = f4_identity(job, closure, count);
    uint64_t *keys = F4_NEW(job, closure, uint64_t, count);
    uint32_t *ranks = F4_ZEROED(job, closure, uint32_t, self->symbolic->group_count);
    for (size_t i = 0; i < count; i++)
        keys[i] = sources[i].lead == F4_NONE ? 0 : plan->column_count - sources[i].lead;
    f4_sort_by_key(job, closure, sequence, count, keys);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t *rank = &ranks[sources[sequence[i]].group];
        keys[sequence[i]] = *rank = *rank ? *rank : i + 1;
    }
    f4_sort_by_key(job, closure, sequence, count, keys);

    for (size_t i = 0, first = 0; i < count; i++) {
        const f4_multiple source = sources[sequence[i]];
        self->members[plan->member_count++] = (f4_member){source.element, source.lead};
        if (i + 1 == count || sources[sequence[i + 1]].group != source.group) {
            add_step(self, source.group, first);
            first = i + 1;
        }
    }
    plan->source_count = count;
    plan->source_step_count = plan->step_count;
}

static uint32_t leftmost_pivot(const scheduler *self, uint32_t group)
{
    return self->queue[self->groups[group].first].column;
}

static void push_whole(scheduler *self, uint32_t group)
{
    const uint32_t column = leftmost_pivot(self, group);
    size_t place = self->whole_count++;
    for (; place && self->whole[(place - 1) / 2] > column; place = (place - 1) / 2)
        self->whole[place] = self->whole[(place - 1) / 2];
    self->whole[place] = column;
}

static uint32_t pop_whole(scheduler *self)
{
    const uint32_t top = self->whole[0];
    const uint32_t column = self->whole[--self->whole_count];
    size_t place = 0;
    for (size_t child = 1; child < self->whole_count; place = child, child = 2 * child + 1) {
        child += child + 1 < self->whole_count && self->whole[child + 1] < self->whole[child];
        if (self->whole[child] >= column)
            break;
        self->whole[place] = self->whole[child];
    }
    self->whole[place] = column;
    return self->group_at[top];
}

static void note_ready(scheduler *self, size_t column)
{
    const uint32_t group = self->group_at[column];
    if (group != F4_NONE && ++self->groups[group].ready == self->groups[group].count)
        push_whole(self, group);
}

/* The first place in its map that the group's waiting reducers write to. */
static uint32_t waiting_start(const scheduler *self, uint32_t group)
{
    const progress *state = &self->groups[group];
    return state->count ? self->store->elements[self->queue[state->first].element].start
                        : length_of(self, group);
}

static void run_ready(scheduler *self, uint32_t group)
{
    f4_plan *plan = &self->symbolic->plan;
    progress *state = &self->groups[group];
    const size_t first = plan->member_count;
    const uint32_t begin = waiting_start(self, group);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < state->count; i++) {
        const f4_member member = self->queue[state->first + i];
        if (self->writers[member.column]) {
            self->queue[state->first + kept++] = member;
        } else {
            self->members[plan->member_count++] = member;
            self->group_at[member.column] = F4_NONE;
        }
    }
    f4_tick(self->job, 16 + (size_t)state->count);
    state->count = kept;
    state->ready = 0;
    add_step(self, group, first);

    const uint32_t *map = self->symbolic->groups[group].map;
    const uint32_t end = waiting_start(self, group);
    uint32_t *writers = self->writers;
    for (uint32_t j = begin; j < end; j++)
        if (--writers[map[j]] == 0)
            note_ready(self, map[j]);
    f4_tick(self->job, end - begin);
}

static void fill_queue(scheduler *self, f4_closure *closure)
{
    const size_t columns = self->symbolic->plan.column_count;
    uint32_t *element_at = self->writers;
    memset(self->group_at, 0xff, columns * sizeof *self->group_at);
    for (size_t i = 0; i < closure->reducer_count; i++) {
        const f4_multiple reducer = closure->reducers[i];
        self->group_at[reducer.lead] = reducer.group;
        element_at[reducer.lead] = reducer.element;
        self->groups[reducer.group].count++;
    }
    for (uint32_t group = 0, end = 0; group < self->symbolic->group_count; group++)
        self->groups[group].first = end += self->groups[group].count;
    for (uint32_t column = (uint32_t)columns; column-- > 0;)
        if (self->group_at[column] != F4_NONE)
            self->queue[--self->groups[self->group_at[column]].first] =
                (f4_member){element_at[column], column};
    memset(self->writers, 0, columns * sizeof *self->writers);
    f4_tick(self->job, 8 * columns);
}

static void count_writers(scheduler *self)
{
    for (uint32_t group = 0; group < self->symbolic->group_count; group++) {
        const uint32_t *map = self->symbolic->groups[group].map;
        const uint32_t length = length_of(self, group);
        uint32_t *writers = self->writers;
        for (uint32_t j = waiting_start(self, group); j < length; j++)
            writers[map[j]]++;
        f4_tick(self->job, length);
    }
}

/* With few rows to a group there is little to gain from waiting, and the pivots' order is valid. */
static void schedule_by_column(scheduler *self)
{
    f4_plan *plan = &self->symbolic->plan;
    for (size_t column = 0, first = plan->member_count; column < plan->column_count; column++) {
        const uint32_t group = self->group_at[column];
        if (group == F4_NONE)
            continue;
        self->members[plan->member_count++] = self->queue[self->groups[group].first++];
        add_step(self, group, first++);
        f4_tick(self->job, 8);
    }
}

static void schedule_by_readiness(scheduler *self)
{
    const size_t columns = self->symbolic->plan.column_count;
    count_writers(self);
    for (size_t column = 0; column < columns; column++)
        if (!self->writers[column])
            note_ready(self, column);
    for (size_t column = 0; column < columns;) {
        if (self->whole_count)
            run_ready(self, pop_whole(self));
        else if (self->group_at[column] != F4_NONE)
            run_ready(self, self->group_at[column]);
        else
            column++;
    }
}

void f4_schedule(f4_job *job, f4_symbolic *symbolic, const f4_store *store, f4_closure *closure)
{
    const size_t rows = closure->source_count + closure->reducer_count;
    const size_t columns = symbolic->plan.column_count;
    uint32_t *numbers = F4_NEW(job, closure, uint32_t, 2 * columns + symbolic->group_count);
    scheduler self = {.job = job,
                      .symbolic = symbolic,
                      .store = store,
                      .steps = F4_NEW(job, symbolic, f4_step, rows),
                      .members = F4_NEW(job, symbolic, f4_member, rows),
                      .queue = F4_NEW(job, closure, f4_member, closure->reducer_count),
                      .groups = F4_ZEROED(job, closure, progress, symbolic->group_count),
                      .writers = numbers,
                      .group_at = numbers + columns,
                      .whole = numbers + 2 * columns};
    symbolic->step_groups = F4_NEW(job, symbolic, uint32_t, rows);
    symbolic->plan.steps = self.steps;
    symbolic->plan.members = self.members;

    schedule_sources(&self, closure);
    fill_queue(&self, closure);
    if (16 * symbolic->group_count > 15 * rows)
        schedule_by_column(&self);
    else
        schedule_by_readiness(&self);
}
