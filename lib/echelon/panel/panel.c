#include "echelon/panel/panel.h"

f4_panel *f4_panel_new(f4_job *job, void *owner, const f4_field *field, size_t column_count)
{
    f4_panel *panel = F4_ZEROED(job, owner, f4_panel, 1);
    panel->field = field;
    panel->column_count = column_count;
    return panel;
}

void f4_panel_open(f4_job *job, f4_panel *panel, size_t lanes, bool is_shared)
{
    const f4_kernel *kernel = panel->field->kernel;
    panel->used_lanes = lanes;
    panel->lanes = f4_round_up(lanes, kernel->lane_unit);
    panel->column_length = f4_column_words(panel->field, panel->lanes);
    f4_release(panel->queue);
    panel->queue = NULL;
    if (is_shared)
        panel->queue = f4_column_queue_new(job, panel, panel->field, panel->lanes);
    if (panel->lanes <= panel->capacity)
        return;
    f4_release(panel->memory);
    panel->memory = f4_scope(job, panel);
    panel->capacity = panel->lanes;
    const size_t column_size = panel->column_length * sizeof(uint64_t);
    panel->spare = f4_allocate_aligned(job, panel->memory, panel->column_count + 1, column_size);
    panel->words = panel->spare + panel->column_length;
    panel->values = f4_row_new(job, panel->memory, panel->field, panel->lanes);
    panel->factors = f4_allocate_workspace(job, panel->memory, F4_MAX_DEPTH,
                                           f4_factor_bytes(panel->field, panel->lanes));
}

void f4_panel_load(f4_job *job, f4_panel *panel, f4_sparse_row *rows, size_t count)
{
    for (size_t lane = 0; lane < count; lane++)
        f4_tick(job, rows[lane].length);
    f4_rows_to_lanes(panel->field, panel->words, panel->lanes, rows, count);
}

/* Rows that share a map, gathered until there are enough for one update. */
typedef struct gathering {
    f4_job *job;
    f4_panel *panel;
    f4_map map;
    size_t limit;
    size_t depth;
    size_t first_lane; /* the factors are zero outside these */
    size_t end_lane;
    const void *rows[F4_MAX_DEPTH];
} gathering;

static void begin_gathering(gathering *self, f4_map map, size_t expected)
{
    self->map = map;
    self->limit = expected <= F4_MAX_DEPTH
                      ? F4_MAX_DEPTH
                      : f4_divide_up(expected, f4_divide_up(expected, F4_MAX_DEPTH));
}

static char *next_factors(const f4_panel *panel)
{
    return panel->queue ? panel->queue->factors : panel->factors;
}

/* Brings the columns before the boundary up to date, and keeps them so. */
static void catch_up(f4_job *job, const f4_panel *panel, size_t boundary)
{
    if (panel->queue)
        f4_column_queue_flush(job, panel->queue, boundary);
}

static void apply(gathering *self)
{
    const f4_panel *panel = self->panel;
    if (self->depth && self->map.length) {
        const f4_update update = {.words = panel->words,
                                  .stride = panel->lanes,
                                  .lanes = panel->lanes,
                                  .factors = next_factors(panel),
                                  .rows = self->rows,
                                  .depth = self->depth,
                                  .zeros_before = self->first_lane,
                                  .zeros_after = panel->lanes - self->end_lane};
        if (panel->queue)
            f4_column_queue_update(self->job, panel->queue, update, self->map);
        else
            f4_update_on(panel->field, update, self->map);
        f4_count_multiplications(
            self->job, self->depth * self->map.length *
                           (F4_MIN(self->end_lane, panel->used_lanes) - self->first_lane));
    }
    self->depth = 0;
}

static char *open_factors(const gathering *self)
{
    const f4_panel *panel = self->panel;
    f4_tick(self->job, panel->column_length);
    return next_factors(panel) + self->depth * f4_factor_bytes(panel->field, panel->lanes);
}

/* The row that the open factors are for, and the lanes in which they may be nonzero. */
static void add_row(gathering *self, const void *row, size_t first, size_t end)
{
    self->first_lane = self->depth ? F4_MIN(self->first_lane, first) : first;
    self->end_lane = self->depth ? F4_MAX(self->end_lane, end) : end;
    f4_prefetch(row, F4_MIN(self->map.length * sizeof(uint32_t), 512));
    self->rows[self->depth++] = row;
    if (self->depth == self->limit)
        apply(self);
}

/* Subtracts `words` times the row, and zeroes the words. Sources come by increasing lead, so many
 * reducers are needed only in a run of lanes. */
static void gather(gathering *self, uint64_t *words, const void *row)
{
    const f4_panel *panel = self->panel;
    size_t first = 0;
    size_t end = panel->lanes;
    if (f4_has_word_values(panel->field)) {
        while (first < end && !words[first])
            first++;
        while (first < end && !words[end - 1])
            end--;
    }
    if (panel->field->kernel->take(panel->field, open_factors(self), words, panel->lanes))
        add_row(self, row, first, end);
}

void f4_panel_add(const f4_panel *panel, uint32_t column, const void *factors)
{
    const void *one = f4_one(panel->field);
    panel->field->kernel->update(panel->field, &(f4_update){.words = panel->words,
                                                            .stride = panel->lanes,
                                                            .lanes = panel->lanes,
                                                            .map = &column,
                                                            .length = 1,
                                                            .factors = factors,
                                                            .rows = &one,
                                                            .depth = 1});
}

static bool is_untouched(const uint64_t *words, size_t lanes)
{
    if (words[0])
        return false;
    uint64_t any = 0;
    for (size_t lane = 0; lane < lanes; lane++)
        any |= words[lane];
    return !any;
}

void f4_panel_combine(f4_job *job, f4_panel *panel, const f4_matrix *matrix, size_t begin,
                      size_t end, f4_selection sources)
{
    const f4_plan *plan = matrix->plan;
    const f4_field *field = panel->field;
    gathering rows = {.job = job, .panel = panel};
    f4_row_clear(field, panel->values, begin);
    for (const f4_step *step = plan->steps; step < plan->steps + plan->source_step_count; step++) {
        begin_gathering(&rows, f4_step_map(plan, step), step->count);
        for (size_t m = step->first; m < step->first + step->count; m++) {
            if (m < sources.begin || m >= sources.end || (sources.excluded && sources.excluded[m]))
                continue;
            void *values = f4_at(field, panel->values, begin);
            if (sources.weights)
                f4_read_column(sources.weights, values, sources.tags + m);
            else
                f4_random_values(field, &job->random, values, end - begin);
            char *factors = open_factors(&rows);
            field->kernel->load(field, factors, panel->values, end, panel->lanes);
            if (sources.tags && !sources.weights)
                f4_panel_add(panel, (uint32_t)(sources.tags + m), factors);
            if (plan->members[m].column != F4_NONE)
                f4_panel_add(panel, plan->members[m].column, factors);
            add_row(&rows, f4_member_values(matrix, step, m), begin, end);
        }
        apply(&rows);
    }
}

typedef struct sweeping {
    gathering rows;
    const f4_matrix *matrix;
    size_t begin;
    size_t end;
} sweeping;

/* Gathers a step's rows from place `skipped` on. With `keeps`, the pivot columns keep their values.
 */
static void gather_step(sweeping *self, const f4_step *step, size_t skipped, bool keeps)
{
    const f4_panel *panel = self->rows.panel;
    for (size_t m = step->first; m < step->first + step->count; m++) {
        const size_t column = self->matrix->plan->members[m].column;
        uint64_t *words = f4_panel_column(panel, column);
        if (column < self->begin || column >= self->end ||
            is_untouched(words, panel->column_length))
            continue;
        if (keeps)
            words = memcpy(panel->spare, words, panel->column_length * sizeof *words);
        gather(&self->rows, words,
               f4_at(panel->field, f4_member_values(self->matrix, step, m), skipped));
    }
}

/* Most steps are over sooner than memory answers. */
static void prefetch_step(const f4_panel *panel, const f4_matrix *matrix, const f4_step *step)
{
    __builtin_prefetch(step->entries);
    __builtin_prefetch(step->entries + 16);
    __builtin_prefetch(f4_member_values(matrix, step, step->first));
    __builtin_prefetch(f4_panel_column(panel, matrix->plan->members[step->first].column));
}

/* What a group writes up to its last pivot is applied step by step, since later pivots depend on
 * it. The rest waits for its last step, which applies it for all the group's rows at once. */
void f4_panel_reduce(f4_job *job, f4_panel *panel, const f4_matrix *matrix, size_t begin,
                     size_t end)
{
    const f4_plan *plan = matrix->plan;
    const f4_step *steps = plan->steps;
    enum { ROWS_PER_STAGE = 512, STEPS_AHEAD = 4 };
    sweeping self = {{.job = job, .panel = panel}, matrix, begin, end};
    for (size_t s = plan->source_step_count; s < plan->step_count; s++) {
        const f4_step *step = &steps[s];
        if (s + STEPS_AHEAD < plan->step_count)
            prefetch_step(panel, matrix, step + STEPS_AHEAD);
        if (panel->queue &&
            plan->members[step->first + step->count - 1].column >= panel->queue->boundary) {
            const size_t last =
                F4_MIN(step->first + step->count + ROWS_PER_STAGE, plan->member_count) - 1;
            catch_up(job, panel, (size_t)plan->members[last].column + 1);
        }
        const f4_map map = f4_step_map(plan, step);
        const size_t immediate = step->length - step->deferred;
        if (immediate || !step->deferred) {
            begin_gathering(&self.rows, f4_map_part(map, 0, immediate), step->count);
            gather_step(&self, step, 0, step->deferred != 0);
            apply(&self.rows);
        }
        if (step->deferred && !step->has_next) {
            begin_gathering(&self.rows, f4_map_part(map, immediate, map.length), 0);
            for (size_t part = s; part != F4_NONE; part = steps[part].previous)
                gather_step(&self, &steps[part], steps[part].length - step->deferred, false);
            apply(&self.rows);
        }
        f4_tick(job, 8 * (size_t)step->count);
    }
}

void f4_panel_unload(f4_job *job, f4_panel *panel, const f4_dense *dense, const uint32_t *columns,
                     void *const *rows, size_t count)
{
    const f4_field *field = panel->field;
    gathering known = {.job = job, .panel = panel};
    for (size_t l = 0; l < dense->layer_count; l++) {
        const f4_layer layer = dense->layers[l];
        catch_up(job, panel, 0);
        begin_gathering(
            &known,
            (f4_map){.entries = columns + layer.begin, .length = dense->column_count - layer.begin},
            layer.count);
        /* A large layer takes several updates, but none writes to another row's pivot. */
        for (size_t k = layer.first; k < layer.first + layer.count; k++)
            gather(&known, f4_panel_column(panel, columns[dense->pivots[k]]),
                   f4_at(field, dense->rows[k], layer.begin));
        apply(&known);
    }

    catch_up(job, panel, 0);
    /* A layer leaves in its own pivot columns what it should have cancelled there. */
    f4_lanes from = {panel->words, panel->lanes, columns, dense->is_pivot, 0, 0, panel->factors};
    for (; from.end < dense->column_count; from.begin = from.end) {
        from.end = F4_MIN(from.begin + F4_COLUMNS_AT_ONCE, dense->column_count);
        f4_lanes_to_rows(field, rows, count, from);
        f4_tick(job, F4_COLUMNS_AT_ONCE * panel->lanes);
    }
}
