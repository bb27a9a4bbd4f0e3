/* Finds the rows whose degree falls, without the many that keep it.
 *
 * Under grevlex the first columns are the top degree in the first variables. Where few rows meet
 * many columns, a combination of sources that vanishes on a short head of those usually vanishes on
 * the whole top degree. So the head is put in echelon form with a tag for each source, as [H | I],
 * and only the combinations that this annuls are reduced in full. Whatever they give lies in the
 * span of the sources, so a head that was too short costs only time. */
#include "echelon/panel/sweep.h"

typedef struct search {
    const f4_matrix *whole;
    f4_matrix head;
    const f4_parallel_rows *relations; /* its latest wave is zero but for the tags */
} search;

/* The head holds the leads of all sources, and more free columns than these can fill. Returns 0 if
 * that is not a small part, or if a source is an input: it has no lead, and cannot wait again. */
static size_t head_end(const f4_plan *plan, size_t lanes)
{
    enum { FEWEST_WAVES = 3, SHARE = 3 };
    const size_t wanted = plan->source_count + plan->source_count / 4;
    if (plan->source_count < FEWEST_WAVES * lanes || SHARE * wanted >= plan->free_count)
        return 0;
    size_t last = plan->free_columns[wanted];
    for (size_t source = 0; source < plan->source_count; source++)
        last = F4_MAX(last, plan->members[source].column);
    const size_t block = f4_count_below(plan->block_ends, plan->block_count, last + 1);
    return block < plan->block_count && 2 * (size_t)plan->block_ends[block] < plan->column_count
               ? plan->block_ends[block]
               : 0;
}

static void fill_head(f4_job *job, F4_UNUSED void *scope, f4_panel *panel, F4_UNUSED size_t first,
                      size_t count, const void *data)
{
    const f4_matrix *head = &((const search *)data)->head;
    const f4_selection sources = {.end = head->plan->source_count,
                                  .tags = head->plan->column_count};
    f4_panel_combine(job, panel, head, 0, count, sources);
    f4_panel_reduce(job, panel, head, 0, SIZE_MAX);
}

static void fill_whole(f4_job *job, void *scope, f4_panel *panel, size_t first, size_t count,
                       const void *data)
{
    const search *self = data;
    f4_column_reader weights =
        f4_read_columns(job, scope, panel->field, self->relations->rows + first, count);
    const f4_selection sources = {.end = self->head.plan->source_count,
                                  .tags = self->head.plan->free_count,
                                  .weights = &weights};
    f4_panel_combine(job, panel, self->whole, 0, count, sources);
    f4_panel_reduce(job, panel, self->whole, 0, SIZE_MAX);
}

static f4_parallel_rows *start_relations(f4_job *job, f4_plan *head, const search *self)
{
    const size_t count = head->free_count + head->source_count;
    uint32_t *columns = F4_NEW(job, head, uint32_t, count);
    for (size_t c = 0; c < count; c++)
        columns[c] = c < head->free_count ? head->free_columns[c]
                                          : (uint32_t)(head->column_count + c - head->free_count);
    f4_parallel_rows *relations =
        f4_parallel_rows_new(job, head, head, f4_dense_new(job, head, self->head.field, count),
                             head->column_count + head->source_count);
    relations->columns = columns;
    relations->fill = fill_head;
    relations->data = self;
    return relations;
}

bool f4_sweep_falls(f4_job *job, f4_sweep *self)
{
    const f4_matrix *matrix = self->matrix;
    const size_t end = head_end(matrix->plan, self->waves->panel_lanes);
    if (!end)
        return false;
    f4_plan *head = f4_plan_cut(job, self->waves, matrix->plan, end);
    search work = {matrix, {matrix->field, head, matrix->rows}, NULL};
    f4_parallel_rows *relations = start_relations(job, head, &work);
    work.relations = relations;
    f4_parallel_rows whole = *self->waves;
    whole.fill = fill_whole;
    whole.data = &work;
    for (size_t vanished = 0; !vanished;) {
        f4_parallel_rows_run(job, relations, SIZE_MAX);
        size_t left = f4_dense_absorb_block(job, relations->dense, relations->rows,
                                            relations->count, 0, head->free_count);
        if (left == relations->count) {
            whole.done = 0;
            f4_parallel_rows_run(job, &whole, left);
            vanished = f4_dense_absorb(job, self->dense, whole.rows, whole.count);
        }
        while (left--)
            f4_dense_recycle(job, relations->dense, relations->rows[left]);
    }
    f4_release(head);
    return self->dense->rank;
}
