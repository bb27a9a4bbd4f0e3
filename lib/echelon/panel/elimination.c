/* The panel path: sources, or random combinations of them, are swept through the plan a panel at a
 * time, and what is left on the free columns is put in dense echelon form. */
#include "echelon/reduce.h"

#include "echelon/panel/sweep.h"

static void collect_normal_forms(f4_job *job, f4_sweep *self)
{
    const f4_plan *plan = self->matrix->plan;
    f4_reduction *reduction = self->reduction;
    reduction->rows = F4_NEW(job, reduction, f4_sparse_row, self->single_count);
    while (reduction->count < self->single_count) {
        f4_parallel_rows_run(job, self->waves, self->single_count - reduction->count);
        for (size_t i = 0; i < self->waves->count; i++)
            reduction->rows[reduction->count++] = (f4_sparse_row){
                F4_NONE, (uint32_t)plan->free_count, plan->free_columns, self->waves->rows[i]};
    }
}

/* Squeezes the pivot columns out of the rows, in place. */
static void collect_echelon_form(f4_job *job, f4_sweep *self)
{
    const f4_dense *dense = self->dense;
    const f4_field *field = dense->field;
    const uint32_t *free_columns = self->matrix->plan->free_columns;
    f4_reduction *reduction = self->reduction;
    uint32_t *places = F4_NEW(job, reduction, uint32_t, dense->column_count);
    uint32_t *columns = F4_NEW(job, reduction, uint32_t, dense->column_count);
    size_t length = 0;
    for (uint32_t place = 0; place < dense->column_count; place++) {
        places[length] = place;
        columns[length] = free_columns[place];
        length += !dense->is_pivot[place];
    }
    /* The last columns are seldom pivots, and stay where they are. */
    const size_t offset = dense->rank;
    size_t moved = length;
    while (moved > 0 && places[moved - 1] == moved - 1 + offset)
        moved--;

    reduction->rows = F4_NEW(job, reduction, f4_sparse_row, dense->rank);
    for (size_t k = 0; k < dense->rank; k++) {
        void *row = dense->rows[k];
        const size_t start = f4_count_below(places, length, dense->pivots[k]);
        if (start < moved)
            f4_row_pick(field, f4_at(field, row, start + offset), row, places + start,
                        moved - start);
        reduction->rows[reduction->count++] =
            (f4_sparse_row){free_columns[dense->pivots[k]], (uint32_t)(length - start),
                            columns + start, f4_at(field, row, start + offset)};
        f4_tick(job, moved);
    }
    f4_sort_rows(job, reduction);
}

/* Leaves an echelon form of the low rows alone, if there are enough of them. */
static void keep_low_rows(f4_job *job, f4_sweep *self)
{
    f4_dense *whole = self->dense;
    void **rows = F4_NEW(job, whole, void *, whole->rank);
    size_t count = 0;
    for (size_t k = 0; k < whole->rank; k++)
        if (self->matrix->plan->free_columns[whole->pivots[k]] >= self->request->low_column)
            rows[count++] = whole->rows[k];
    if (count >= self->request->enough && 2 * count < whole->rank) {
        self->reduction->is_partial = true;
        self->dense = f4_dense_new(job, whole, whole->field, whole->column_count);
        f4_dense_absorb(job, self->dense, rows, count);
    }
}

f4_reduction *f4_reduce_by_panels(f4_job *job, void *owner, const f4_matrix *matrix,
                                  const f4_request *request)
{
    enum { FEW_ROWS = 16 };
    const f4_plan *plan = matrix->plan;
    f4_reduction *reduction = F4_ZEROED(job, owner, f4_reduction, 1);
    f4_sweep self;
    f4_sweep_start(job, &self, reduction, matrix, request);
    if (request->normal_forms)
        collect_normal_forms(job, &self);
    else if (request->seeks_falls && !request->chosen && f4_sweep_falls(job, &self))
        reduction->is_partial = true;
    else if (!request->chosen && f4_takes_chances(request) &&
             plan->source_count > f4_vanishings_needed(&self) + FEW_ROWS)
        f4_sweep_by_chance(job, &self);
    else
        f4_sweep_singles(job, &self);
    const bool is_as_guessed = request->is_guess && self.dense->rank == request->chosen_count;
    /* A profile is cheap only if the sources came in sequence. */
    reduction->guard_failed |= request->is_guess && !is_as_guessed && request->wants_profile;
    if (reduction->guard_failed)
        return reduction;
    if (request->is_guess && !is_as_guessed && self.guard.is_random)
        f4_sweep_after_guess(job, &self);
    const size_t swept = self.waves->done;
    f4_release(self.waves);
    if (request->normal_forms)
        return reduction;
    reduction->is_scattered =
        self.early_rank < self.dense->rank && swept > self.dense->rank + FEW_ROWS / 2;
    f4_sweep_end_stage(&self, plan->source_count);
    if (request->wants_profile && !is_as_guessed)
        reduction->profile = f4_rank_profile(job, reduction, matrix, self.dense, plan->free_columns,
                                             self.stages, self.stage_count);
    if (request->enough)
        keep_low_rows(job, &self);
    f4_dense_substitute(job, self.dense);
    collect_echelon_form(job, &self);
    return reduction;
}
