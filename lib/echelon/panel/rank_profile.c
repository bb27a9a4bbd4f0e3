#include "echelon/panel/rank_profile.h"

#include "base/sort.h"
#include "echelon/dense/product.h"
#include "echelon/panel/parallel_rows.h"

typedef struct problem {
    const f4_matrix *matrix;
    const f4_dense *found;
    const uint32_t *columns;
    size_t settled; /* sources, and rows of the echelon form */
    void **values;  /* per row of the echelon form: the forms' values at its pivot */
    const uint32_t *identity;
} problem;

/* One linear form per lane. The panel has a column per source, and receives minus the form's value
 * on that source. */
typedef struct forms {
    f4_job *job;
    const problem *given;
    f4_panel *panel;
    size_t column_size;
    size_t bound;    /* the forms vanish from this column on */
    bool *is_active; /* per column: some form is nonzero there */
    char *factors;   /* per active column: its values, as the factors that subtract them */
    uint64_t *sums;  /* F4_MAX_DEPTH columns of words */
    void *transposed;
} forms;

static void set_column(forms *self, size_t column, uint64_t *words)
{
    const f4_field *field = self->panel->field;
    self->is_active[column] = field->kernel->take(field, self->factors + column * self->column_size,
                                                  words, self->panel->lanes);
}

F4_INLINE void transpose(forms *self, const void *const *rows, size_t count, const uint32_t *places,
                         size_t depth, const size_t width)
{
    for (size_t k = 0; k < count; k++)
        for (size_t i = 0; i < depth; i++)
            f4_copy_at(self->transposed, i * count + k, rows[k], places[i], width);
}

/* Subtracts the forms' values on the tails of at most F4_MAX_DEPTH members from consecutive columns
 * of words. */
static void evaluate(forms *self, const f4_step *step, size_t first, size_t count, uint64_t *words)
{
    const f4_matrix *matrix = self->given->matrix;
    const size_t width = matrix->field->width;
    const size_t lanes = self->panel->lanes;
    const void *rows[F4_MAX_DEPTH];
    const void *columns[F4_MAX_DEPTH];
    uint32_t places[F4_MAX_DEPTH] = {0};
    for (size_t k = 0; k < count; k++)
        rows[k] =
            f4_advance(matrix->rows[matrix->plan->members[first + k].element], width, step->start);

    const size_t length = f4_count_below(step->map, step->length, self->bound);
    for (size_t j = 0; j < length;) {
        size_t depth = 0;
        for (; j < length && depth < F4_MAX_DEPTH; j++) {
            places[depth] = (uint32_t)j;
            depth += self->is_active[step->map[j]];
        }
        if (!depth)
            break;
        for (size_t i = 0; i < depth; i++) {
            memcpy(self->panel->factors + i * self->column_size,
                   self->factors + step->map[places[i]] * self->column_size, self->column_size);
            columns[i] = f4_advance(self->transposed, width, i * count);
        }
        F4_BY_WIDTH(width, transpose, self, rows, count, places, depth);
        const f4_update update = {.words = words,
                                  .stride = lanes,
                                  .lanes = lanes,
                                  .map = self->given->identity,
                                  .length = count,
                                  .factors = self->panel->factors,
                                  .rows = columns,
                                  .depth = depth};
        matrix->field->kernel->update(matrix->field, &update);
        f4_count_multiplications(self->job, depth * count * self->panel->used_lanes);
    }
    f4_tick(self->job, length + count * lanes);
}

/* A form must vanish on every reducer, which fixes its value at the reducer's pivot. */
static void solve_step(forms *self, const f4_step *step)
{
    const f4_member *members = self->given->matrix->plan->members;
    for (size_t done = 0; done < step->count; done += F4_MAX_DEPTH) {
        const size_t count = F4_MIN(step->count - done, (size_t)F4_MAX_DEPTH);
        evaluate(self, step, step->first + done, count, self->sums);
        for (size_t k = 0; k < count; k++) {
            uint64_t *words = self->sums + k * self->panel->column_length;
            const size_t column = members[step->first + done + k].column;
            if (column < self->bound)
                set_column(self, column, words);
        }
    }
}

static void evaluate_sources(forms *self, const f4_step *step)
{
    const f4_matrix *matrix = self->given->matrix;
    for (size_t done = 0; done < step->count; done += F4_MAX_DEPTH)
        evaluate(self, step, step->first + done, F4_MIN(step->count - done, (size_t)F4_MAX_DEPTH),
                 f4_panel_column(self->panel, step->first + done));

    for (uint32_t source = step->first; source < step->first + step->count; source++) {
        const size_t lead = matrix->plan->members[source].column;
        if (lead < self->bound && self->is_active[lead])
            f4_panel_add(self->panel, source, self->factors + lead * self->column_size);
    }
}

static void fill(f4_job *job, void *scope, f4_panel *panel, size_t first, size_t count,
                 const void *data)
{
    const problem *given = data;
    const f4_plan *plan = given->matrix->plan;
    forms self = {.job = job, .given = given, .panel = panel};
    self.column_size = panel->lanes * panel->field->factor_size;
    const f4_dense *found = given->found;
    for (size_t k = given->settled + first; k < given->settled + first + count; k++)
        self.bound = F4_MAX(self.bound, (size_t)given->columns[found->pivots[k]] + 1);
    self.is_active = F4_ZEROED(job, scope, bool, self.bound);
    self.factors = f4_allocate_workspace(job, scope, self.bound, self.column_size);
    self.sums =
        f4_allocate_aligned(job, scope, F4_MAX_DEPTH * panel->column_length, sizeof *self.sums);
    self.transposed =
        f4_allocate(job, scope, (size_t)F4_MAX_DEPTH * F4_MAX_DEPTH, panel->field->width);

    for (size_t k = 0; k < found->rank; k++) {
        const size_t column = given->columns[found->pivots[k]];
        if (column < self.bound)
            self.is_active[column] = panel->field->kernel->load(
                panel->field, self.factors + column * self.column_size,
                f4_advance(given->values[k], panel->field->width, first), count, panel->lanes);
    }
    for (size_t s = plan->step_count; s-- > plan->source_step_count;)
        solve_step(&self, &plan->steps[s]);
    for (size_t s = 0; s < plan->source_step_count; s++)
        evaluate_sources(&self, &plan->steps[s]);
}

/* Form j is 1 at the j-th open pivot and 0 at the others. Vanishing on a settled row fixes its
 * value at that row's pivot, from the last layer back. */
static void **values_at_pivots(f4_job *job, void *owner, const f4_dense *found,
                               size_t settled_layers, size_t settled)
{
    const size_t width = found->field->width;
    const size_t open = found->rank - settled;
    void **values = F4_NEW(job, owner, void *, found->rank);
    char *block = f4_allocate_zeroed(job, values, found->rank * open, width);
    for (size_t k = 0; k < found->rank; k++) {
        values[k] = block + k * open * width;
        if (k >= settled)
            f4_set_at(values[k], width, k - settled, 1);
    }
    while (settled_layers-- > 0) {
        const f4_layer layer = found->layers[settled_layers];
        const size_t end = layer.first + layer.count;
        const void **multipliers = F4_NEW(job, values, const void *, found->rank - end);
        char *entries = f4_allocate(job, multipliers, (found->rank - end) * layer.count, width);
        for (size_t k = end; k < found->rank; k++, entries += layer.count * width) {
            multipliers[k - end] = entries;
            for (size_t i = 0; i < layer.count; i++)
                f4_copy_at(entries, i, found->rows[layer.first + i], found->pivots[k], width);
        }
        f4_subtract_product(job, &(f4_product){.field = found->field,
                                               .targets = values + layer.first,
                                               .target_count = layer.count,
                                               .sources = (const void *const *)values + end,
                                               .multipliers = multipliers,
                                               .source_count = found->rank - end,
                                               .end = open});
        f4_release(multipliers);
    }
    return values;
}

uint32_t *f4_rank_profile(f4_job *job, void *owner, const f4_matrix *matrix, const f4_dense *found,
                          const uint32_t *columns, size_t settled_layers)
{
    const size_t sources = matrix->plan->source_count;
    uint32_t *profile = f4_identity(job, owner, found->rank);
    if (settled_layers == found->layer_count || found->rank == sources)
        return profile;

    /* The other independent sources are the pivots of the matrix whose rows are the forms' values.
     */
    const size_t settled = found->layers[settled_layers].first;
    f4_dense *dense = f4_dense_new(job, owner, matrix->field, sources);
    const problem given = {.matrix = matrix,
                           .found = found,
                           .columns = columns,
                           .settled = settled,
                           .values = values_at_pivots(job, dense, found, settled_layers, settled),
                           .identity = f4_identity(job, dense, F4_MAX(sources, F4_MAX_DEPTH))};
    f4_parallel_rows *feeder = f4_parallel_rows_new(job, dense, matrix->plan, dense, sources);
    feeder->columns = given.identity;
    feeder->fill = fill;
    feeder->data = &given;
    while (settled + feeder->done < found->rank) {
        f4_parallel_rows_run(job, feeder, found->rank - settled - feeder->done);
        f4_dense_absorb(job, dense, feeder->rows, feeder->count);
    }
    for (size_t source = settled, next = settled; source < sources; source++)
        if (dense->is_pivot[source])
            profile[next++] = (uint32_t)source;
    f4_release(dense);
    return profile;
}
