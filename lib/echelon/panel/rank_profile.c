#include "echelon/panel/rank_profile.h"

#include "base/sort.h"
#include "echelon/panel/parallel_rows.h"
#include "matrix/product.h"

typedef struct problem {
    const f4_matrix *matrix;
    const f4_dense *found;
    const uint32_t *columns;
    f4_reach *reach; /* of the sources up to the end of the stage in hand */
    size_t settled;  /* rows of the echelon form before it */
    size_t rank;     /* and with it */

    void **values; /* per row of the echelon form: the forms' values at its pivot */

} problem;

/* One linear form per lane. The panel has a column per member, and receives minus the form's value
 * on that row. */
typedef struct forms {
    f4_job *job;
    const problem *given;
    f4_panel *panel;
    size_t column_size;
    size_t bound;    /* the forms vanish from this column on */
    bool *is_active; /* per column: some form is nonzero there */
    char *factors;   /* per column: its values, as the factors that subtract them */

} forms;

static void set_column(forms *self, size_t column, uint64_t *words)
{
    const f4_field *field = self->panel->field;
    self->is_active[column] = field->kernel->take(field, self->factors + column * self->column_size,
                                                  words, self->panel->lanes);
}

/* Members that share the end of a map, gathered until there are enough for one product. */
typedef struct gathering {
    f4_map map;
    size_t count;
    uint32_t members[F4_MAX_DEPTH];
    const void *rows[F4_MAX_DEPTH];
} gathering;

/* Subtracts the forms' values on the gathered entries. */
static void evaluate(forms *self, gathering *rows)
{
    const f4_panel *panel = self->panel;
    f4_update update = {.words = panel->words,
                        .stride = panel->lanes,
                        .lanes = panel->lanes,
                        .factors = self->factors,
                        .rows = rows->rows,
                        .depth = rows->count,
                        .targets = rows->members};
    rows->count = 0;
    if (!update.depth)
        return;
    /* The forms are often zero on all the entries of a row, or on its end. */
    f4_map map = rows->map;
    map.length = f4_map_count_below(map, self->bound);
    while (map.length && !self->is_active[f4_map_at(map, map.length - 1)])
        map.length--;
    f4_update_on(panel->field, update, map);
    f4_count_multiplications(self->job, update.depth * map.length * panel->used_lanes);
    f4_tick(self->job, rows->map.length + update.depth * panel->lanes);
}

/* A reducer beyond the bound has nothing before it. */
static bool is_needed(const forms *self, size_t member)
{
    const f4_plan *plan = self->given->matrix->plan;
    return self->given->reach->has_member[member] &&
           (member < plan->source_count || plan->members[member].column < self->bound);
}

/* The step's rows from place `skipped` on. */
static void gather(forms *self, gathering *rows, const f4_step *step, size_t skipped)
{
    const f4_matrix *matrix = self->given->matrix;
    for (uint32_t m = step->first; m < step->first + step->count; m++) {
        if (!is_needed(self, m))
            continue;
        rows->members[rows->count] = m;
        rows->rows[rows->count++] =
            f4_at(matrix->field, f4_member_values(matrix, step, m), skipped);
        if (rows->count == F4_MAX_DEPTH)
            evaluate(self, rows);
    }
}

/* The far part of a group comes first, in one deep product. */
static void evaluate_step(forms *self, size_t index)
{
    const f4_step *steps = self->given->matrix->plan->steps;
    const size_t immediate = steps[index].length - steps[index].deferred;
    gathering rows;
    rows.count = 0;
    const f4_map map = f4_step_map(self->given->matrix->plan, &steps[index]);
    rows.map = f4_map_part(map, immediate, map.length);
    if (rows.map.length && !steps[index].has_next && f4_map_at(rows.map, 0) < self->bound) {
        for (size_t part = index; part != F4_NONE; part = steps[part].previous)
            gather(self, &rows, &steps[part], steps[part].length - rows.map.length);
        evaluate(self, &rows);
    }
    rows.map = f4_map_part(map, 0, immediate);
    gather(self, &rows, &steps[index], 0);
    evaluate(self, &rows);
}

/* A form must vanish on every reducer, which fixes its value at the reducer's pivot. */
static void solve_step(forms *self, size_t index)
{
    const f4_plan *plan = self->given->matrix->plan;
    const f4_step *step = &plan->steps[index];
    const size_t first = plan->members[step->first].column;
    if (index >= plan->source_step_count && first >= self->bound)
        return;
    evaluate_step(self, index);
    for (size_t m = step->first; m < step->first + step->count; m++) {
        const size_t column = plan->members[m].column;
        if (!is_needed(self, m))
            continue;
        if (m >= plan->source_count)
            set_column(self, column, f4_panel_column(self->panel, m));
        else if (column < self->bound && self->is_active[column])
            f4_panel_add(self->panel, (uint32_t)m, self->factors + column * self->column_size);
    }
}

static void fill(f4_job *job, void *scope, f4_panel *panel, size_t first, size_t count,
                 const void *data)
{
    const problem *given = data;
    const f4_plan *plan = given->matrix->plan;
    forms self = {.job = job, .given = given, .panel = panel};
    self.column_size = f4_factor_bytes(panel->field, panel->lanes);
    const f4_dense *found = given->found;
    for (size_t k = given->settled + first; k < given->settled + first + count; k++)
        self.bound = F4_MAX(self.bound, (size_t)given->columns[found->pivots[k]] + 1);
    self.is_active = F4_ZEROED(job, scope, bool, self.bound);
    self.factors = f4_allocate_aligned(job, scope, self.bound, self.column_size);

    for (size_t k = 0; k < given->rank; k++) {
        const size_t column = given->columns[found->pivots[k]];
        if (column < self.bound)
            self.is_active[column] = panel->field->kernel->load(
                panel->field, self.factors + column * self.column_size,
                f4_at(panel->field, given->values[k], first), count, panel->lanes);
    }
    for (size_t s = plan->step_count; s-- > 0;)
        solve_step(&self, s);
}

/* Form j is 1 at the j-th open pivot and 0 at the others. Vanishing on a settled row fixes its
 * value at that row's pivot, from the last layer back. */
static void **values_at_pivots(f4_job *job, void *owner, const f4_dense *found,
                               size_t settled_layers, size_t settled, size_t rank)
{
    const f4_field *field = found->field;
    const size_t open = rank - settled;
    void **values = F4_NEW(job, owner, void *, rank);
    const size_t stride = f4_round_up(open, f4_row_grain(field));
    void *block = f4_row_zeroed(job, values, field, rank * stride);
    for (size_t k = 0; k < rank; k++) {
        values[k] = f4_at(field, block, k * stride);
        if (k >= settled)
            f4_value_set_word(field, f4_at(field, values[k], k - settled), 1);
    }
    while (settled_layers-- > 0) {
        const f4_layer layer = found->layers[settled_layers];
        const size_t end = layer.first + layer.count;
        f4_subtract_weighted(job, values,
                             (f4_product){.field = field,
                                          .targets = values + layer.first,
                                          .target_count = layer.count,
                                          .sources = (const void *const *)values + end,
                                          .source_count = rank - end,
                                          .end = open},
                             found->rows + layer.first, found->pivots + end);
    }
    return values;
}

static size_t rows_in(const f4_dense *found, size_t layers)
{
    return layers < found->layer_count ? found->layers[layers].first : found->rank;
}

/* The new sources are the pivots of the matrix whose rows are the forms' values. Returns false if
 * one belongs to an earlier stage, which then did not span its sources. */
static bool profile_stage(f4_job *job, f4_parallel_rows *waves, problem *self, uint32_t *profile,
                          f4_stage before, f4_stage stage)
{
    self->settled = rows_in(self->found, before.layers);
    self->rank = rows_in(self->found, stage.layers);
    if (self->settled == self->rank)
        return true;
    const f4_plan *plan = self->matrix->plan;
    const bool has_all = stage.sources == plan->source_count;
    memset(self->reach->has_member, true, has_all ? plan->member_count : stage.sources);
    if (!has_all)
        f4_reach_extend(job, self->reach, plan);
    f4_dense *dense = waves->dense = f4_dense_new(job, waves, self->matrix->field, stage.sources);
    self->values =
        values_at_pivots(job, dense, self->found, before.layers, self->settled, self->rank);
    for (waves->done = 0; self->settled + waves->done < self->rank;) {
        f4_parallel_rows_run(job, waves, self->rank - self->settled - waves->done);
        f4_dense_absorb(job, dense, waves->rows, waves->count);
    }
    for (size_t source = 0, next = self->settled; source < stage.sources; source++)
        if (dense->is_pivot[source])
            profile[next++] = (uint32_t)source;
    f4_release(dense);
    return profile[self->settled] >= before.sources;
}

uint32_t *f4_rank_profile(f4_job *job, void *owner, const f4_matrix *matrix, const f4_dense *found,
                          const uint32_t *columns, const f4_stage *stages, size_t stage_count)
{
    const f4_plan *plan = matrix->plan;
    uint32_t *profile = f4_identity(job, owner, found->rank);
    if (stages[0].layers == found->layer_count || found->rank == plan->source_count)
        return profile;
    f4_parallel_rows *waves =
        f4_parallel_rows_new(job, owner, plan, (f4_dense *)found, plan->member_count);
    problem given = {.matrix = matrix,
                     .found = found,
                     .columns = columns,
                     .reach = f4_reach_new(job, waves, plan)};
    waves->columns = f4_identity(job, waves, plan->source_count);
    waves->fill = fill;
    waves->data = &given;
    size_t done = 1;
    while (done < stage_count &&
           profile_stage(job, waves, &given, profile, stages[done - 1], stages[done]))
        done++;
    if (done < stage_count)
        profile_stage(job, waves, &given, profile, stages[0], stages[stage_count - 1]);
    f4_release(waves);
    return profile;
}
