#include "echelon/panel/parallel_rows.h"

#include "base/threads.h"

f4_parallel_rows *f4_parallel_rows_new(f4_job *job, void *owner, const f4_plan *plan,
                                       f4_dense *dense, size_t column_count)
{
    enum { WORTH_A_THREAD = 1 << 15 };
    f4_parallel_rows *feeder = F4_ZEROED(job, owner, f4_parallel_rows, 1);
    feeder->dense = dense;
    feeder->panel_lanes = dense->field->kernel->best_lanes;
    feeder->threads = F4_MIN(f4_thread_count(job), plan->entry_count / WORTH_A_THREAD + 1);
    feeder->panels = F4_NEW(job, feeder, f4_panel *, feeder->threads);
    for (size_t t = 0; t < feeder->threads; t++)
        feeder->panels[t] = f4_panel_new(job, feeder, dense->field, column_count);
    feeder->rows = F4_NEW(job, feeder, void *, feeder->threads * feeder->panel_lanes);
    return feeder;
}

static size_t lanes_each(const f4_parallel_rows *feeder)
{
    return f4_round_up(f4_divide_up(feeder->count, feeder->threads),
                       feeder->dense->field->kernel->lane_unit);
}

static void run_panel(f4_job *job, void *scope, void *data, size_t index)
{
    const f4_parallel_rows *feeder = data;
    const size_t first = index * lanes_each(feeder);
    const size_t count = F4_MIN(lanes_each(feeder), feeder->count - first);
    f4_panel *panel = feeder->panels[index];
    f4_panel_open(job, panel, count, feeder->threads > 1 && count == feeder->count);
    feeder->fill(job, scope, panel, feeder->done + first, count, feeder->data);
    f4_panel_unload(job, panel, feeder->dense, feeder->columns, feeder->rows + first, count);
}

void f4_parallel_rows_run(f4_job *job, f4_parallel_rows *feeder, size_t wanted)
{
    feeder->count = F4_MIN(wanted, feeder->threads * feeder->panel_lanes);
    for (size_t i = 0; i < feeder->count; i++)
        feeder->rows[i] = f4_dense_row(job, feeder->dense);
    f4_parallel(job, f4_divide_up(feeder->count, lanes_each(feeder)), run_panel, feeder);
    feeder->done += feeder->count;
}
