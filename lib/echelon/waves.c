#include "echelon/waves.h"

#include "base/threads.h"

/* Deep steps are bound by arithmetic, and a wider panel reads their coefficients less often.
 * Shallow ones are bound by traffic to the panel, which a narrower one keeps nearer the core. */
static size_t choose_lanes(const f4_plan *plan, const f4_kernel *kernel)
{
    enum { DEEP = 24 };
    return plan->entry_count >= DEEP * plan->map_total ? F4_MAX(kernel->best_lanes, 64)
                                                       : kernel->best_lanes;
}

f4_waves *f4_waves_new(f4_job *job, void *owner, const f4_plan *plan, f4_dense *dense,
                       size_t column_count)
{
    enum { WORTH_A_THREAD = 1 << 15 };
    f4_waves *waves = F4_ZEROED(job, owner, f4_waves, 1);
    waves->dense = dense;
    waves->panel_lanes = choose_lanes(plan, dense->field->kernel);
    waves->threads = F4_MIN(f4_thread_count(job), plan->entry_count / WORTH_A_THREAD + 1);
    /* The lanes of the last wave that exceed the rank are wasted, so waves should not grow with the
     * threads. */
    if (waves->threads > 1)
        waves->panel_lanes = f4_round_up(waves->panel_lanes / 2, dense->field->kernel->lane_unit);
    waves->panels = F4_NEW(job, waves, f4_panel *, waves->threads);
    for (size_t t = 0; t < waves->threads; t++)
        waves->panels[t] = f4_panel_new(job, waves, dense->field, column_count);
    waves->rows = F4_NEW(job, waves, void *, waves->threads * waves->panel_lanes);
    return waves;
}

static size_t lanes_each(const f4_waves *waves)
{
    return f4_round_up(f4_divide_up(waves->count, waves->threads),
                       waves->dense->field->kernel->lane_unit);
}

static void run_panel(f4_job *job, void *scope, void *data, size_t index)
{
    const f4_waves *waves = data;
    const size_t first = index * lanes_each(waves);
    const size_t count = F4_MIN(lanes_each(waves), waves->count - first);
    f4_panel *panel = waves->panels[index];
    f4_panel_open(job, panel, count, waves->threads > 1 && count == waves->count);
    waves->fill(job, scope, panel, waves->done + first, count, waves->data);
    f4_panel_unload(job, panel, waves->dense, waves->columns, waves->rows + first, count);
}

void f4_waves_run(f4_job *job, f4_waves *waves, size_t wanted)
{
    waves->count = F4_MIN(wanted, waves->threads * waves->panel_lanes);
    for (size_t i = 0; i < waves->count; i++)
        waves->rows[i] = f4_dense_row(job, waves->dense);
    f4_parallel(job, f4_divide_up(waves->count, lanes_each(waves)), run_panel, waves);
    waves->done += waves->count;
}
