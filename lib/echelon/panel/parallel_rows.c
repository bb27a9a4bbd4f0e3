#include "echelon/panel/parallel_rows.h"

#include "base/threads.h"

f4_parallel_rows *f4_parallel_rows_new(f4_job *job, void *owner, const f4_plan *plan,
                                       f4_dense *dense, size_t column_count)
{
    enum { WORTH_A_THREAD = 1 << 15 };
    f4_parallel_rows *waves = F4_ZEROED(job, owner, f4_parallel_rows, 1);
    waves->dense = dense;
    waves->panel_lanes = dense->field->kernel->best_lanes;
    waves->threads = F4_MIN(f4_thread_count(job), plan->entry_count / WORTH_A_THREAD + 1);
    waves->panels = F4_NEW(job, waves, f4_panel *, waves->threads);
    for (size_t t = 0; t < waves->threads; t++)
        waves->panels[t] = f4_panel_new(job, waves, dense->field, column_count);
    waves->rows = F4_NEW(job, waves, void *, 2 * waves->threads * waves->panel_lanes);
    return waves;
}

static size_t turns(const f4_parallel_rows *waves, size_t count)
{
    return 1 +
           (waves->is_sloped && waves->threads > 1 && count > waves->threads * waves->panel_lanes);
}

static size_t lanes_each(const f4_parallel_rows *waves)
{
    return f4_round_up(f4_divide_up(waves->count, turns(waves, waves->count) * waves->threads),
                       waves->dense->field->kernel->lane_unit);
}

static void run_panels(f4_job *job, void *scope, void *data, size_t index)
{
    const f4_parallel_rows *waves = data;
    f4_panel *panel = waves->panels[index];
    for (size_t turn = 0; turn < turns(waves, waves->count); turn++) {
        const size_t first = (turn ? 2 * waves->threads - 1 - index : index) * lanes_each(waves);
        if (first >= waves->count)
            return;
        const size_t count = F4_MIN(lanes_each(waves), waves->count - first);
        f4_panel_open(job, panel, count, waves->threads > 1 && count == waves->count);
        waves->fill(job, scope, panel, waves->done + first, count, waves->data);
        f4_panel_unload(job, panel, waves->dense, waves->columns, waves->rows + first, count);
    }
}

void f4_parallel_rows_run(f4_job *job, f4_parallel_rows *waves, size_t wanted)
{
    waves->count = F4_MIN(wanted, turns(waves, wanted) * waves->threads * waves->panel_lanes);
    for (size_t i = 0; i < waves->count; i++)
        waves->rows[i] = f4_dense_row(job, waves->dense);
    f4_parallel(job, F4_MIN(f4_divide_up(waves->count, lanes_each(waves)), waves->threads),
                run_panels, waves);
    waves->done += waves->count;
}
