#include "echelon/reduce.h"

/* What the panels would cost for a given rank, in the sparse path's unit: one scalar multiplication
 * and addition at a scattered place. The constants were fitted to timings. */
static double panel_cost(const f4_matrix *matrix, size_t rank)
{
    const f4_plan *plan = matrix->plan;
    const double vector_gain = matrix->field->kernel->lane_unit >= 8 ? 1 : 2.5;
    const double per_lane = (double)plan->entry_count / 32 + (double)plan->map_total / 10 +
                            (double)plan->column_count / 2 +
                            (double)plan->free_count * (8 + (double)rank / 32);
    /* The unit grows with a wide prime, and faster than the kernel's cost does. */
    const double size_cost =
        matrix->field->packed_bits ? 1 : (double)F4_MIN(f4_row_bytes(matrix->field, 1), 16) / 4;
    rank = matrix->field->packed_bits ? rank * matrix->field->packed_bits / 64 : rank;
    return 4000 + ((double)rank + 8) * (300 + per_lane * vector_gain) * size_cost;
}

/* Rows this full reach much the same reducers, and a panel then skips as many as the sparse path
 * does. bench/tuning.py shows times within 8% for bounds four times larger or smaller. On a grid,
 * rows of some hundred terms overlap that much however many columns there are. */
static bool is_plainly_dense(const f4_plan *plan, size_t rows)
{
    enum {
        FEW_ROWS = 3,
        DEEP = 2,
        SMALL = 4096,
        LONG_ROW = 48,
        SPARSEST = 128,
        MANY_COLUMNS = 1 << 15
    };
    const size_t length = plan->entry_count / F4_MAX(plan->member_count, 1);
    return (rows >= FEW_ROWS || (rows && plan->entry_count >= DEEP * plan->map_total)) &&
           plan->entry_count > SMALL && length > LONG_ROW &&
           length * SPARSEST > F4_MIN(plan->column_count, plan->grid ? MANY_COLUMNS : SIZE_MAX);
}

/* Maps that many panels will use are made once, if they take little more memory than one panel. */
static bool repays_maps(const f4_matrix *matrix, size_t rank)
{
    enum { MANY_PANELS = 3, ENTRIES_PER_COLUMN = 96, FEW_ENTRIES = 1 << 23 };
    const f4_plan *plan = matrix->plan;
    return rank > MANY_PANELS * matrix->field->kernel->best_lanes &&
           plan->map_total < F4_MAX(ENTRIES_PER_COLUMN * plan->column_count, (size_t)FEW_ENTRIES);
}

f4_reduction *f4_reduce_matrix(f4_job *job, void *owner, const f4_matrix *matrix,
                               const f4_request *request)
{
    /* The sparse path needs stored maps, and making them takes as long as sweeping so many lanes.
     */
    enum { FEW_LANES = 48 };
    const f4_plan *plan = matrix->plan;
    const size_t rows = f4_requested_count(plan, request);
    /* Random combinations need only as many lanes as the rank, which is not known yet. */
    const bool by_chance = !request->chosen && f4_takes_chances(request);
    const size_t most_rank = request->most_rank ? request->most_rank : plan->free_count;
    const size_t rank = by_chance ? F4_MIN(rows / 4, most_rank) : rows;
    const bool tries_sparse =
        request->path == F4_SPARSE_PATH ||
        (request->path == F4_CHEAPER_PATH && (!plan->grid || rank > FEW_LANES) &&
         !is_plainly_dense(plan, rows + f4_guarded_count(plan, request)));

    f4_matrix used = *matrix;
    f4_plan *stored = NULL;
    if (plan->grid &&
        (tries_sparse || repays_maps(matrix, by_chance ? request->likely_rank : rows))) {
        used.plan = stored = F4_COPY(job, owner, f4_plan, plan, 1);
        f4_plan_store_maps(job, stored, stored);
    }
    f4_reduction *reduction = NULL;
    if (tries_sparse)
        reduction =
            f4_reduce_sparse(job, owner, &used, request,
                             request->path == F4_SPARSE_PATH ? 0 : panel_cost(matrix, rank));
    if (!reduction)
        reduction = f4_reduce_by_panels(job, owner, &used, request);
    f4_release(stored);
    return reduction;
}
