#include "echelon/panel/sweep.h"

static void fill(f4_job *job, void *scope, f4_panel *panel, size_t first, size_t count,
                 const void *data)
{
    const f4_sweep *self = data;
    f4_sparse_row *rows = F4_NEW(job, scope, f4_sparse_row, count);
    const size_t singles = self->single_count + (self->guard.is_random ? 0 : self->guard.lanes);
    size_t lane = 0;
    for (; lane < count && first + lane < singles; lane++) {
        const size_t index = first + lane;
        const size_t source = index < self->single_count
                                  ? f4_requested_source(self->request, index)
                                  : self->guard.discarded[index - self->single_count];
        rows[lane] = f4_source_row(job, scope, self->matrix, source);
    }
    f4_panel_load(job, panel, rows, lane);
    if (lane < count)
        f4_panel_combine(job, panel, self->matrix, lane, count, self->combined);
    f4_panel_reduce(job, panel, self->matrix, 0, SIZE_MAX);
}

static f4_dense *start_echelon_form(f4_job *job, void *owner, const f4_matrix *matrix)
{
    const f4_plan *plan = matrix->plan;
    f4_dense *dense = f4_dense_new(job, owner, matrix->field, plan->free_count);
    uint32_t *ends = F4_NEW(job, dense, uint32_t, plan->block_count);
    for (size_t b = 0; b < plan->block_count; b++)
        ends[b] =
            (uint32_t)f4_count_below(plan->free_columns, plan->free_count, plan->block_ends[b]);
    dense->block_ends = ends;
    dense->block_count = plan->block_count;
    return dense;
}

void f4_sweep_start(f4_job *job, f4_sweep *self, f4_reduction *reduction, const f4_matrix *matrix,
                    const f4_request *request)
{
    const f4_plan *plan = matrix->plan;
    f4_dense *dense = start_echelon_form(job, reduction, matrix);
    f4_parallel_rows *waves = f4_parallel_rows_new(job, reduction, plan, dense, plan->column_count);
    *self = (f4_sweep){.matrix = matrix,
                       .request = request,
                       .single_count = f4_requested_count(plan, request),
                       .guard = f4_guard_for(job, waves, matrix, request),
                       .waves = waves,
                       .dense = dense,
                       .reduction = reduction,
                       .stage_count = 1};
    self->combined = (f4_selection){.end = plan->source_count, .excluded = self->guard.is_chosen};
    waves->columns = plan->free_columns;
    waves->fill = fill;
    waves->data = self;
}

void f4_sweep_note_singles(f4_sweep *self)
{
    if (self->early_rank + self->waves->count == self->waves->done)
        self->early_rank = self->dense->rank;
    if (self->dense->rank == self->waves->done && !self->request->chosen)
        self->stages[0] = (f4_stage){self->dense->layer_count, self->dense->rank};
}

void f4_sweep_end_stage(f4_sweep *self, size_t sources)
{
    self->stages[self->stage_count++] = (f4_stage){self->dense->layer_count, sources};
}

static void check_guard_rows(f4_job *job, f4_sweep *self, void *const *rows, size_t count,
                             size_t first_layer)
{
    f4_dense *dense = self->dense;
    f4_dense_reduce(job, dense, rows, count, first_layer);
    for (size_t i = 0; i < count; i++) {
        if (!f4_row_is_zero(dense->field, rows[i], dense->column_count))
            self->reduction->guard_failed = true;
        f4_dense_recycle(job, dense, rows[i]);
    }
    job->statistics[F4_STATISTIC_GUARD_LANES] += count;
}

void f4_sweep_singles(f4_job *job, f4_sweep *self)
{
    f4_parallel_rows *waves = self->waves;
    const size_t total = self->single_count + self->guard.lanes;
    waves->is_sloped = self->request->chosen || total == self->request->most_rank;
    while (waves->done < total && !self->reduction->guard_failed &&
           (!self->request->most_rank || self->dense->rank < self->request->most_rank)) {
        const size_t singles_left = self->single_count - F4_MIN(waves->done, self->single_count);
        f4_parallel_rows_run(job, waves, total - waves->done);
        const size_t singles = F4_MIN(waves->count, self->request->is_guess ? total : singles_left);
        const size_t layers = self->dense->layer_count;
        job->statistics[F4_STATISTIC_ZERO_REDUCTIONS] +=
            f4_dense_absorb(job, self->dense, waves->rows, singles);
        f4_sweep_note_singles(self);
        check_guard_rows(job, self, waves->rows + singles, waves->count - singles, layers);
    }
    waves->is_sloped = false;
    self->reduction->used_chance = self->guard.is_random;
}
