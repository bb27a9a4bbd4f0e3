#include "engine/round.h"

#include "base/threads.h"
#include "echelon/reduce.h"

/* These put a reduction in the unit of f4_run_work, which decides between routes and so shows in
 * traces. */
enum { MATRIX_OVERHEAD = 5000, PRODUCTS_PER_WORK = 24 };

/* No matrix before so much work is large enough for a grid. */
enum { WORTH_MEASURING = F4_WORTH(1 << 18) };

/* What a part leaves for the store. Parts are reduced in parallel, and stored in sequence. */
typedef struct outcome {
    void *owner; /* NULL if it leaves nothing */
    f4_table *table;
    uint32_t *monomials;
    f4_shape *shape;
    void **blocks;
    const void **rows;
    f4_record *record;
    size_t row_count;
    size_t column_count;
    uint64_t work;
    bool overflowed;
    bool gave_up;
    bool used_chance;
    bool suits_head;
    bool has_small_head;
    bool is_partial;
} outcome;

typedef struct round_work {
    const f4_workshop *workshop;
    bool is_final;
    const f4_reducers *reducers;
    const f4_part *parts;
    size_t part_count;
    outcome *outcomes;
    void **owners; /* per share */
    size_t share_count;
} round_work;

/* Matrix i may err with probability 2^-64 / (i + 2)^2, and these add up to less than 2^-64. */
static unsigned odds_for(size_t matrix)
{
    return 64 + 2 * f4_bit_length(matrix + 2);
}

/* The latest round's, or less in proportion if there are fewer sources. */
static size_t guess_rank(const f4_workshop *workshop, size_t sources)
{
    return workshop->latest_rank * F4_MIN(sources, workshop->latest_sources) /
           F4_MAX(workshop->latest_sources, 1);
}

/* The order must be graded. */
static size_t first_linear_column(const f4_symbolic *symbolic)
{
    const f4_table *table = symbolic->table;
    size_t column = symbolic->plan.column_count;
    while (column &&
           f4_degree(table->layout, f4_monomial(table, symbolic->monomials[column - 1])) <= 1)
        column--;
    return column;
}

static size_t mean_length(const f4_plan *plan)
{
    return plan->entry_count / F4_MAX(plan->member_count, 1);
}

/* If the head of a matrix has all the rank that the matrix can have, its independent sources are
 * all that matter, and only the reducers that they reach need be found. Otherwise returns NULL. */
static f4_symbolic *preprocess_by_head(f4_job *job, void *owner, const round_work *work,
                                       f4_request request, outcome *result)
{
    const f4_store *store = work->workshop->store;
    f4_part part = {.sources = work->parts->sources, .count = work->parts->count, .is_head = true};
    const f4_symbolic *head = f4_preprocess(job, owner, store, work->reducers, &part);
    f4_symbolic *symbolic = NULL;
    if (head && !head->gave_up) {
        request.wants_profile = true;
        const f4_matrix matrix = {store->field, &head->plan, store->rows};
        const f4_reduction *top = f4_reduce_matrix(job, (void *)head, &matrix, &request);
        part = (f4_part){.count = top->count, .head = head, .chosen = top->profile};
        if (top->count >= request.most_rank)
            symbolic = f4_preprocess(job, owner, store, work->reducers, &part);
        result->work += head->work;
        result->has_small_head =
            symbolic && 3 * mean_length(&head->plan) < 2 * mean_length(&symbolic->plan);
    }
    f4_release(head);
    return symbolic;
}

static void reduce_part(f4_job *job, void *owner, const round_work *work, size_t index)
{
    const f4_workshop *workshop = work->workshop;
    const f4_part *part = &work->parts[index];
    outcome *result = &work->outcomes[index];
    const bool exact = workshop->goal.certainty == F4_PROVED || work->is_final;
    f4_request request = {.certainty = exact ? F4_PROVED : F4_PROBABLE,
                          .odds = odds_for(workshop->matrix_count + index),
                          .most_rank = workshop->most_rank,
                          .likely_rank =
                              work->part_count == 1 ? guess_rank(workshop, part->count) + 1 : 0,
                          .wants_profile = workshop->trace != NULL};
    *result = (outcome){0};
    f4_symbolic *symbolic = NULL;
    if (workshop->suits_head && workshop->has_small_head && request.most_rank &&
        work->part_count == 1)
        symbolic = preprocess_by_head(job, owner, work, request, result);
    const bool is_independent = symbolic != NULL;
    if (!symbolic)
        symbolic = f4_preprocess(job, owner, workshop->store, work->reducers, part);
    result->overflowed = !symbolic;
    if (!symbolic)
        return;
    result->work += symbolic->work;
    result->gave_up = symbolic->gave_up;
    if (result->gave_up) {
        f4_release(symbolic);
        return;
    }
    const f4_plan *plan = &symbolic->plan;
    result->row_count = plan->member_count;
    result->column_count = plan->column_count;
    if (work->part_count == 1)
        f4_report_matrix(job, plan->member_count, plan->column_count);

    const f4_matrix matrix = {workshop->store->field, plan, workshop->store->rows};
    if (is_independent) {
        request.certainty = F4_PROVED;
    } else {
        request.low_column = workshop->enough_linear ? first_linear_column(symbolic) : 0;
        request.enough = work->part_count == 1 ? workshop->enough_linear : 0;
        request.seeks_falls = workshop->seeks_falls && workshop->expects_falls;
    }
    f4_reduction *reduction = NULL;
    if (workshop->goal.variant.top_reduces)
        reduction = f4_top_reduce_all(job, owner, &matrix);
    else if (workshop->suits_head && !work->is_final && !is_independent)
        reduction = f4_reduce_by_head(job, owner, &matrix, &request);
    if (!reduction)
        reduction = f4_reduce_matrix(job, owner, &matrix, &request);
    result->suits_head = is_independent || f4_suits_head(plan, reduction, request.wants_profile);
    result->has_small_head |= reduction->has_small_head;
    result->used_chance = reduction->used_chance;
    result->is_partial = reduction->is_partial;
    result->work +=
        MATRIX_OVERHEAD + plan->entry_count * (reduction->count + 8) / PRODUCTS_PER_WORK;
    if (reduction->count || workshop->trace) {
        void *kept = result->owner = f4_scope(job, owner);
        f4_shape *shape = result->shape = f4_shape_of(job, kept, matrix.field, reduction->rows,
                                                      reduction->count, plan->column_count);
        if (workshop->trace)
            result->record =
                f4_record_new(job, kept, workshop->store, symbolic, reduction->profile, shape);
        if (reduction->count) {
            result->table = f4_adopt(kept, symbolic->table);
            result->monomials = f4_adopt(kept, symbolic->monomials);
            f4_release(symbolic);
            symbolic = NULL;
            result->blocks = F4_NEW(job, kept, void *, shape->batch_count);
            result->rows = F4_NEW(job, kept, const void *, shape->row_count);
            f4_shape_fill(job, kept, result->blocks, result->rows, matrix.field, shape,
                          reduction->rows);
        }
    }
    f4_release(reduction);
    f4_release(symbolic);
}

static void reduce_share(f4_job *job, F4_UNUSED void *scope, void *data, size_t share)
{
    const round_work *work = data;
    for (size_t index = share; index < work->part_count; index += work->share_count)
        reduce_part(job, work->owners[share], work, index);
}

static uint32_t stored_monomial(f4_job *job, f4_store *store, const outcome *result,
                                uint32_t *numbers, uint32_t column)
{
    if (!numbers[column])
        numbers[column] =
            1 + f4_table_insert(job, store->table,
                                f4_monomial(result->table, result->monomials[column]));
    return numbers[column] - 1;
}

static void store_outcome(f4_job *job, f4_store *store, const outcome *result)
{
    const f4_shape *shape = result->shape;
    uint32_t *numbers = F4_ZEROED(job, result->owner, uint32_t, result->column_count);
    const uint32_t first_batch = (uint32_t)store->batch_count;
    for (size_t b = 0; b < shape->batch_count; b++) {
        const f4_shape_batch *batch = &shape->batches[b];
        /* The list of columns becomes the support, once the starts have been read from it. */
        uint32_t *support = f4_adopt(f4_adopt(store, result->blocks[b]), (void *)batch->columns);
        f4_store_add_batch(job, store, support, batch->length, result->blocks[b]);
    }
    for (size_t i = 0; i < shape->row_count; i++) {
        const f4_element element = {
            first_batch + shape->rows[i].batch,
            stored_monomial(job, store, result, numbers, shape->rows[i].lead),
            (uint32_t)f4_shape_start(shape, i)};
        f4_store_add_element(job, store, element, result->rows[i]);
    }
    for (size_t b = 0; b < shape->batch_count; b++) {
        uint32_t *support = (uint32_t *)shape->batches[b].columns;
        for (size_t j = 0; j < shape->batches[b].length; j++)
            support[j] = stored_monomial(job, store, result, numbers, support[j]);
        f4_tick(job, 4 * (size_t)shape->batches[b].length);
    }
}

/* Returns false if some monomial needs a wider layout. */
static bool reduce_parts(f4_job *job, void *owner, round_work *work)
{
    enum { SHARES_PER_THREAD = 32 };
    const size_t threads = f4_thread_count(job);
    work->share_count = F4_MIN(work->part_count, threads > 1 ? SHARES_PER_THREAD * threads : 1);
    work->outcomes = F4_NEW(job, owner, outcome, work->part_count);
    work->owners = F4_NEW(job, work->outcomes, void *, work->share_count);
    for (size_t share = 0; share < work->share_count; share++)
        work->owners[share] = f4_scope(job, work->outcomes);
    f4_parallel(job, work->share_count, reduce_share, work);
    for (size_t index = 0; index < work->part_count; index++)
        if (work->outcomes[index].overflowed)
            return false;
    return true;
}

bool f4_run_round(f4_job *job, void *owner, f4_workshop *workshop, f4_round round,
                  const f4_reducers *reducers, const f4_part *parts, size_t part_count)
{
    job->statistics[F4_STATISTIC_ROUNDS]++;
    /* Rounds are alike only while the degree climbs steadily. */
    workshop->suits_head &= round.degree == workshop->latest_degree + 1;
    job->statistics[F4_STATISTIC_DEGREE] = round.degree;
    if (workshop->work > WORTH_MEASURING && f4_suits_grid(workshop->store->table->layout->order))
        f4_store_measure(job, workshop->store);
    round_work work = {.workshop = workshop,
                       .is_final = round.is_final,
                       .reducers = reducers,
                       .parts = parts,
                       .part_count = part_count};
    while (!reduce_parts(job, owner, &work)) {
        f4_release(work.outcomes);
        f4_table_widen(job, workshop->store->table);
    }

    bool gave_up = false;
    for (const outcome *result = work.outcomes; result < work.outcomes + part_count; result++) {
        workshop->work += result->work;
        gave_up |= result->gave_up;
    }
    if (gave_up) {
        f4_release(work.outcomes);
        return false;
    }
    f4_trace *trace = workshop->trace;
    if (trace)
        F4_PUSH(job, trace, trace->rounds, trace->round_count) = round;
    size_t rows = 0;
    size_t columns = 0;
    workshop->suits_head = true;
    workshop->has_small_head = work.outcomes->has_small_head;
    workshop->is_partial = false;
    const size_t elements = workshop->store->element_count;
    for (const outcome *result = work.outcomes; result < work.outcomes + part_count; result++) {
        if (result->table)
            store_outcome(job, workshop->store, result);
        if (trace)
            f4_trace_add_record(job, trace, result->record);
        workshop->used_chance |= result->used_chance;
        workshop->is_partial |= result->is_partial;
        workshop->suits_head &= result->suits_head;
        rows += result->row_count;
        columns += result->column_count;
        f4_release(result->owner);
    }
    workshop->matrix_count += part_count;
    workshop->latest_degree = round.degree;
    workshop->latest_sources = parts[0].count;
    workshop->latest_rank = workshop->store->element_count - elements;
    f4_release(work.outcomes);
    if (part_count > 1)
        f4_report_matrix(job, rows, columns);
    return true;
}
