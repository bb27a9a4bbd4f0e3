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
    char *factors;   /* per active column: its values, as the factors that subtract them */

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

/* Members that share the end of a map, gathered until there are enough for one product. */
typedef struct gathering {
    const uint32_t *map;
    size_t length;
    size_t count;
    uint32_t members[F4_MAX_DEPTH];
    const void *rows[F4_MAX_DEPTH];
} gathering;

/* Subtracts the forms' values on the gathered entries. */
static void evaluate(forms *self, gathering *rows)
{
    const f4_field *field = self->panel->field;
    const void *columns[F4_MAX_DEPTH];
    uint32_t places[F4_MAX_DEPTH];
    const size_t length = rows->count ? f4_count_below(rows->map, rows->length, self->bound) : 0;
    for (size_t j = 0; j < length;) {
        size_t depth = 0;
        for (; j < length && depth < F4_MAX_DEPTH; j++) {
            places[depth] = (uint32_t)j;
            depth += self->is_active[rows->map[j]];
        }
        if (!depth)
            break;
        for (size_t i = 0; i < depth; i++) {
            memcpy(self->panel->factors + i * self->column_size,
                   self->factors + rows->map[places[i]] * self->column_size, self->column_size);
            columns[i] = f4_advance(self->transposed, field->width, i * rows->count);
        }
        F4_BY_WIDTH(field->width, transpose, self, rows->rows, rows->count, places, depth);
        const f4_update update = {.words = self->panel->words,
                                  .stride = self->panel->lanes,
                                  .lanes = self->panel->lanes,
                                  .map = rows->members,
                                  .length = rows->count,
                                  .factors = self->panel->factors,
                                  .rows = columns,
                                  .depth = depth};
        field->kernel->update(field, &update);
        f4_count_multiplications(self->job, depth * rows->count * self->panel->used_lanes);
    }
    f4_tick(self->job, length + rows->count * self->panel->lanes);
    rows->count = 0;
}

/* The step's rows from place `skipped` on. A reducer beyond the bound has nothing before it. */
static void gather(forms *self, gathering *rows, const f4_step *step, size_t skipped)
{
    const f4_matrix *matrix = self->given->matrix;
    for (uint32_t m = step->first; m < step->first + step->count; m++) {
        const f4_member member = matrix->plan->members[m];
        if (m >= matrix->plan->source_count && member.column >= self->bound)
            break;
        rows->members[rows->count] = m;
        rows->rows[rows->count++] =
            f4_advance(matrix->rows[member.element], matrix->field->width, step->start + skipped);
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
    rows.map = steps[index].map + immediate;
    rows.length = steps[index].deferred;
    if (rows.length && !steps[index].has_next && rows.map[0] < self->bound) {
        for (size_t part = index; part != F4_NONE; part = steps[part].previous)
            gather(self, &rows, &steps[part], steps[part].length - rows.length);
        evaluate(self, &rows);
    }
    rows.map = steps[index].map;
    rows.length = immediate;
    gather(self, &rows, &steps[index], 0);
    evaluate(self, &rows);
}

/* A form must vanish on every reducer, which fixes its value at the reducer's pivot. */
static void solve_step(forms *self, size_t index)
{
    const f4_plan *plan = self->given->matrix->plan;
    const f4_step *step = &plan->steps[index];
    evaluate_step(self, index);
    for (size_t m = step->first; m < step->first + step->count; m++) {
        const size_t column = plan->members[m].column;
        if (m >= plan->source_count && column < self->bound)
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
    self.column_size = panel->lanes * panel->field->factor_size;
    const f4_dense *found = given->found;
    for (size_t k = given->settled + first; k < given->settled + first + count; k++)
        self.bound = F4_MAX(self.bound, (size_t)given->columns[found->pivots[k]] + 1);
    self.is_active = F4_ZEROED(job, scope, bool, self.bound);
    self.factors = f4_allocate_workspace(job, scope, self.bound, self.column_size);

    self.transposed =
        f4_allocate(job, scope, (size_t)F4_MAX_DEPTH * F4_MAX_DEPTH, panel->field->width);

    for (size_t k = 0; k < found->rank; k++) {
        const size_t column = given->columns[found->pivots[k]];
        if (column < self.bound)
            self.is_active[column] = panel->field->kernel->load(
                panel->field, self.factors + column * self.column_size,
                f4_advance(given->values[k], panel->field->width, first), count, panel->lanes);
    }
    for (size_t s = plan->step_count; s-- > 0;)
        solve_step(&self, s);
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
    const problem given = {
        .matrix = matrix,
        .found = found,
        .columns = columns,
        .settled = settled,
        .values = values_at_pivots(job, dense, found, settled_layers, settled),
    };
    f4_parallel_rows *feeder =
        f4_parallel_rows_new(job, dense, matrix->plan, dense, matrix->plan->member_count);
    feeder->columns = f4_identity(job, dense, sources);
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
