#include "echelon/sparse/elimination.h"

#include "base/threads.h"
#include "echelon/sparse/lookahead.h"

typedef struct elimination {
    f4_job *job;
    const f4_matrix *matrix;
    const f4_request *request;
    f4_accumulator *accumulator;
    f4_lookahead *lookahead; /* NULL until threads are worth it */
    f4_reduction *reduction;
    f4_arena arena;
    size_t work_limit;
} elimination;

static f4_row reduce_source(elimination *self, size_t source, size_t work_limit)
{
    f4_accumulator_add(self->accumulator, f4_source_row(self->matrix, source),
                       f4_one(self->matrix->field->width));
    return f4_accumulator_reduce(self->accumulator, work_limit);
}

static bool is_over_budget(const elimination *self)
{
    return self->accumulator->work > self->work_limit;
}

/* Reduces a few evenly spread sources, and extrapolates. */
static bool looks_affordable(elimination *self, const f4_guard *guard, double budget)
{
    enum { MOST_SAMPLES = 8, ROWS_PER_SAMPLE = 32 };
    const f4_plan *plan = self->matrix->plan;
    const size_t rows = f4_requested_count(plan, self->request);
    if (guard->is_random)
        budget -= (double)guard->lanes * (double)plan->entry_count;
    if (budget <= 0 || rows == 0)
        return budget > 0;
    if ((double)rows * (double)(plan->entry_count + 12 * plan->member_count) < budget)
        return true;

    const size_t samples = F4_MIN((size_t)MOST_SAMPLES, rows / ROWS_PER_SAMPLE + 1);
    const size_t limit = (size_t)(budget * (double)samples / (double)rows);
    for (size_t i = 0; i < samples && self->accumulator->work <= limit; i++) {
        const size_t index = (2 * i + 1) * rows / (2 * samples);
        reduce_source(self, f4_requested_source(self->request, index), limit);
    }
    return self->accumulator->work <= limit;
}

static f4_row reduce_next(elimination *self, size_t index)
{
    enum { WORTH_THREADS = 1 << 18 };
    f4_accumulator *accumulator = self->accumulator;
    if (!self->lookahead && f4_thread_count(self->job) > 1 && accumulator->work > WORTH_THREADS)
        self->lookahead = f4_lookahead_new(self->job, self->matrix, self->request, accumulator);
    if (!self->lookahead)
        return reduce_source(self, f4_requested_source(self->request, index), self->work_limit);
    const f4_row rest = f4_lookahead_row(self->job, self->lookahead, index);
    f4_accumulator_add(accumulator, rest, f4_one(self->matrix->field->width));
    return f4_accumulator_reduce(accumulator, self->work_limit);
}

static void reduce_requested(elimination *self)
{
    const f4_request *request = self->request;
    f4_reduction *reduction = self->reduction;
    const size_t rows = f4_requested_count(self->matrix->plan, request);
    for (size_t i = 0; i < rows && (!request->most_rank || reduction->count < request->most_rank);
         i++) {
        const size_t source = f4_requested_source(request, i);
        f4_row row = reduce_next(self, i);
        if (is_over_budget(self))
            return;
        if (!row.length && !request->normal_forms)
            continue;
        row =
            f4_keep_row(self->job, &self->arena, self->matrix->field, row, !request->normal_forms);
        if (!request->normal_forms)
            f4_accumulator_add_pivot(self->accumulator, row);
        reduction->is_scattered = i > reduction->count;
        reduction->profile[reduction->count] = (uint32_t)source;
        reduction->rows[reduction->count++] = row;
    }
}

static bool has_pivot_in_tail(const f4_accumulator *accumulator, f4_row row)
{
    for (size_t j = 0; j < row.length; j++)
        if (accumulator->pivot_of[row.columns[j]])
            return true;
    return false;
}

/* From the last lead to the first, so that each row is reduced by rows that already are. */
static void substitute(elimination *self)
{
    f4_accumulator *accumulator = self->accumulator;
    f4_sort_rows(self->job, self->reduction);
    for (size_t i = self->reduction->count; i-- > 0 && !is_over_budget(self);) {
        f4_row *row = &self->reduction->rows[i];
        if (!has_pivot_in_tail(accumulator, *row))
            continue;
        f4_accumulator_add(accumulator, (f4_row){F4_NONE, row->length, row->columns, row->values},
                           f4_one(self->matrix->field->width));
        f4_row tail = f4_accumulator_reduce(accumulator, self->work_limit);
        tail.lead = row->lead;
        *row = f4_keep_row(self->job, &self->arena, self->matrix->field, tail, false);
        accumulator->pivot_rows[accumulator->pivot_of[row->lead] - 1] = *row;
    }
}

static void run_guard(elimination *self, const f4_guard *guard)
{
    f4_job *job = self->job;
    for (size_t lane = 0; lane < guard->lanes && !self->reduction->guard_failed; lane++) {
        const size_t begin = guard->is_random ? 0 : lane;
        const size_t end = guard->is_random ? guard->discarded_count : lane + 1;
        for (size_t i = begin; i < end; i++) {
            f4_value factor;
            f4_set_at(&factor, self->matrix->field->width, 0, 1);
            f4_random_values(self->matrix->field, &job->random, &factor, guard->is_random);
            f4_accumulator_add(self->accumulator, f4_source_row(self->matrix, guard->discarded[i]),
                               &factor);
        }
        self->reduction->guard_failed =
            f4_accumulator_reduce(self->accumulator, SIZE_MAX).length != 0;
    }
    self->reduction->used_chance = guard->is_random;
    job->statistics[F4_STATISTIC_GUARD_LANES] += guard->lanes;
}

f4_reduction *f4_reduce_sparse(f4_job *job, void *owner, const f4_matrix *matrix,
                               const f4_request *request, double budget)
{
    const size_t rows = f4_requested_count(matrix->plan, request);
    f4_reduction *reduction = F4_ZEROED(job, owner, f4_reduction, 1);
    reduction->rows = F4_NEW(job, reduction, f4_row, rows);
    reduction->profile = F4_NEW(job, reduction, uint32_t, rows);
    elimination self = {.job = job,
                        .matrix = matrix,
                        .request = request,
                        .accumulator = f4_accumulator_new(job, reduction, matrix),
                        .reduction = reduction,
                        .arena = {.owner = reduction},
                        .work_limit = budget > 0 ? (size_t)F4_MIN(2 * budget, 1e18) : SIZE_MAX};
    const f4_guard guard = f4_guard_for(job, self.accumulator, matrix, request);

    bool finished = budget == 0 || looks_affordable(&self, &guard, budget);
    if (finished) {
        reduce_requested(&self);
        if (!request->normal_forms)
            substitute(&self);
        finished = !is_over_budget(&self);
    }
    if (!finished) {
        f4_release(reduction);
        return NULL;
    }
    run_guard(&self, &guard);
    job->statistics[F4_STATISTIC_ZERO_REDUCTIONS] += rows - reduction->count;
    f4_release(self.accumulator);
    return reduction;
}
