/* The paper's Reduction. Block by block, the rows that have no lead yet are brought to normal form
 * by that block's reducers and then to echelon form on its columns. A row that finds its lead is
 * left as it is, so its tail stays unreduced. */
#include "echelon/reduce.h"

#include "base/sort.h"
#include "echelon/panel/parallel_rows.h"
#include "echelon/panel/rank_profile.h"

typedef struct block_work {
    const f4_matrix *matrix;
    const uint32_t *identity;
    f4_sparse_row *pending;
    size_t begin;
    size_t end;
} block_work;

static void fill(f4_job *job, F4_UNUSED void *scope, f4_panel *panel, size_t first, size_t count,
                 const void *data)
{
    const block_work *work = data;
    f4_panel_load(job, panel, work->pending + first, count);
    f4_panel_reduce(job, panel, work->matrix, work->begin, work->end);
}

static f4_sparse_row row_from(const block_work *work, uint32_t lead, const void *values,
                              size_t column)
{
    return (f4_sparse_row){lead, (uint32_t)(work->matrix->plan->column_count - column),
                           work->identity + column, f4_at(work->matrix->field, values, column)};
}

f4_reduction *f4_top_reduce(f4_job *job, void *owner, const f4_matrix *matrix,
                            const f4_request *request, size_t last_lead)
{
    const f4_plan *plan = matrix->plan;
    const size_t columns = plan->column_count;
    size_t count = f4_requested_count(plan, request);
    f4_reduction *reduction = F4_ZEROED(job, owner, f4_reduction, 1);
    f4_dense *dense = f4_dense_new(job, reduction, matrix->field, columns);
    /* The panels reduce by no earlier lead: those lie in blocks that are already zero. */
    f4_dense *pool = f4_dense_new(job, reduction, matrix->field, columns);
    f4_parallel_rows *waves = f4_parallel_rows_new(job, reduction, plan, pool, columns);
    block_work work = {.matrix = matrix,
                       .identity = f4_identity(job, reduction, columns),
                       .pending = F4_NEW(job, waves, f4_sparse_row, count)};
    void **rows = F4_ZEROED(job, waves, void *, count);
    waves->columns = work.identity;
    waves->fill = fill;
    waves->data = &work;
    for (size_t i = 0; i < count; i++)
        work.pending[i] = f4_source_row(job, waves, matrix, f4_requested_source(request, i));

    for (size_t b = 0; count && work.end <= last_lead && b <= plan->block_count; b++) {
        work.begin = work.end;
        work.end = F4_MIN(b < plan->block_count ? plan->block_ends[b] : columns, last_lead + 1);
        for (waves->done = 0; waves->done < count;) {
            f4_parallel_rows_run(job, waves, count - waves->done);
            for (size_t i = 0; i < waves->count; i++) {
                void **row = &rows[waves->done - waves->count + i];
                if (*row)
                    f4_dense_recycle(job, pool, *row);
                *row = waves->rows[i];
            }
        }
        count = f4_dense_absorb_block(job, dense, rows, count, work.begin, work.end);
        for (size_t i = 0; i < count; i++)
            work.pending[i] = row_from(&work, F4_NONE, rows[i], work.end);
    }
    f4_release(waves);
    if (request->wants_profile)
        reduction->profile =
            f4_rank_profile(job, reduction, matrix, dense, work.identity,
                            (f4_stage[]){{0, 0}, {dense->layer_count, plan->source_count}}, 2);

    job->statistics[F4_STATISTIC_ZERO_REDUCTIONS] += count;
    reduction->rows = F4_NEW(job, reduction, f4_sparse_row, dense->rank);
    for (size_t k = 0; k < dense->rank; k++)
        reduction->rows[reduction->count++] =
            row_from(&work, dense->pivots[k], dense->rows[k], dense->pivots[k] + 1);
    f4_sort_rows(job, reduction);
    return reduction;
}

f4_reduction *f4_top_reduce_all(f4_job *job, void *owner, const f4_matrix *matrix)
{
    f4_reduction *all = f4_top_reduce(job, owner, matrix, &(f4_request){.wants_profile = true},
                                      matrix->plan->column_count);
    if (all->count == 0)
        return all;
    uint32_t *profile = all->profile;
    const f4_request request = {.chosen = profile, .chosen_count = all->count};
    f4_reduction *replayed =
        f4_top_reduce(job, owner, matrix, &request, all->rows[all->count - 1].lead);
    replayed->profile = f4_adopt(replayed, profile);
    f4_release(all);
    return replayed;
}
