#include "echelon/reduce.h"

#include "base/sort.h"
#include "echelon/sparse.h"
#include "echelon/sweep.h"

f4_guard f4_guard_for(f4_job *job, void *owner, const f4_matrix *matrix, const f4_request *request)
{
    const size_t sources = matrix->plan->source_count;
    f4_guard guard = {0};
    if (!request->chosen || !request->odds || request->chosen_count == sources)
        return guard;
    guard.is_chosen = F4_ZEROED(job, owner, bool, sources);
    guard.discarded = F4_NEW(job, owner, uint32_t, sources);
    for (size_t i = 0; i < request->chosen_count; i++)
        guard.is_chosen[request->chosen[i]] = true;
    for (uint32_t source = 0; source < sources; source++)
        if (!guard.is_chosen[source])
            guard.discarded[guard.discarded_count++] = source;
    const size_t needed = f4_lanes_for_odds(matrix->field, request->odds);
    guard.is_random = !job->options.exact && guard.discarded_count > needed;
    guard.lanes = guard.is_random ? needed : guard.discarded_count;
    return guard;
}

void f4_sort_rows(f4_job *job, f4_reduction *reduction)
{
    const size_t count = reduction->count;
    uint32_t *sequence = f4_identity(job, reduction, count);
    uint64_t *keys = F4_NEW(job, sequence, uint64_t, count);
    const f4_row *rows = F4_COPY(job, sequence, f4_row, reduction->rows, count);
    for (size_t i = 0; i < count; i++)
        keys[i] = rows[i].lead;
    f4_sort_by_key(job, sequence, sequence, count, keys);
    for (size_t i = 0; i < count; i++)
        reduction->rows[i] = rows[sequence[i]];
    f4_release(sequence);
}

/* What the panels would cost for a given rank, in the sparse path's unit: one scalar multiplication
 * and addition at a scattered place. The constants were fitted to timings. */
static double panel_cost(const f4_matrix *matrix, size_t rank)
{
    const f4_plan *plan = matrix->plan;
    const double vector_gain = matrix->field->kernel->lane_unit >= 8 ? 1 : 2.5;
    const double per_lane = (double)plan->entry_count / 32 + (double)plan->map_total / 10 +
                            (double)plan->column_count / 2 +
                            (double)plan->free_count * (8 + (double)rank / 32);
    return 4000 +
           ((double)rank + 8) * (300 + per_lane * vector_gain) * (double)matrix->field->width / 4;
}

/* Rows this full reach much the same reducers, and a panel then skips as many as the sparse path
 * does. */
static bool is_plainly_dense(const f4_plan *plan, size_t rows)
{
    enum { FEW_ROWS = 3, SMALL = 4096, LONG_ROW = 48, SPARSEST = 128 };
    const size_t length = plan->entry_count / F4_MAX(plan->member_count, 1);
    return rows >= FEW_ROWS && plan->entry_count > SMALL && length > LONG_ROW &&
           length * SPARSEST > plan->column_count;
}

f4_reduction *f4_reduce_matrix(f4_job *job, void *owner, const f4_matrix *matrix,
                               const f4_request *request)
{
    const f4_plan *plan = matrix->plan;
    f4_reduction *reduction = NULL;
    const size_t rows = f4_requested_count(plan, request);
    const size_t guard_rows = request->chosen && request->odds ? plan->source_count - rows : 0;
    if (request->path == F4_SPARSE_PATH ||
        (request->path == F4_CHEAPER_PATH && !is_plainly_dense(plan, rows + guard_rows))) {
        /* Random combinations need only as many lanes as the rank, which is not known yet. */
        const bool by_chance = !request->chosen && request->odds;
        const size_t rank = by_chance ? F4_MIN(rows / 4, plan->free_count) : rows;
        const double budget = request->path == F4_SPARSE_PATH ? 0 : panel_cost(matrix, rank);
        reduction = f4_reduce_sparse(job, owner, matrix, request, budget);
    }
    return reduction ? reduction : f4_reduce_by_panels(job, owner, matrix, request);
}
