/* The sparse path: rows are reduced one at a time, visiting only the columns that they touch. */
#include "echelon/reduce.h"

#include "base/threads.h"
#include "echelon/sparse/accumulator.h"

typedef struct elimination {
    f4_job *job;
    const f4_matrix *matrix;
    const f4_request *request;
    f4_accumulator *accumulator;
    f4_parallel_reduction *parallel;
    f4_reduction *reduction;

    size_t work_limit;
    size_t vanished;
} elimination;

static f4_sparse_row source_row(const elimination *self, size_t source)
{
    return f4_source_row(self->job, self->accumulator, self->matrix, source);
}

static f4_sparse_row reduce_source(elimination *self, size_t source, size_t work_limit)
{
    f4_accumulator_add(self->accumulator, source_row(self, source), f4_one(self->matrix->field));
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

static bool has_pivot_in_tail(const f4_accumulator *accumulator, f4_sparse_row row)
{
    for (size_t j = 0; j < row.length; j++)
        if (accumulator->pivot_of[row.columns[j]])
            return true;
    return false;
}

static f4_sparse_row make_monic(const elimination *self, f4_sparse_row row)
{
    const f4_field *field = self->matrix->field;
    void *tail = f4_at(field, row.values, 1);
    if (row.length > 1)
        f4_divide_by(field, tail, row.length - 1, row.values);
    f4_count_multiplications(self->job, row.length - 1);
    return (f4_sparse_row){row.columns[0], row.length - 1, row.columns + 1, tail};
}

/* Only a row that is `stale` may lie on some of the latest pivots. */
static void admit(elimination *self, size_t index, f4_sparse_row row, bool is_stale)
{
    f4_reduction *reduction = self->reduction;
    if (!self->request->normal_forms) {
        if (is_stale && has_pivot_in_tail(self->accumulator, row))
            f4_reduce_in_parallel(self->parallel, &row, 1, self->work_limit);
        self->vanished += !row.length;
        if (!row.length || is_over_budget(self))
            return;
        row = make_monic(self, row);
        f4_accumulator_add_pivot(self->accumulator, row);
    }
    reduction->is_scattered = index > reduction->count;
    reduction->profile[reduction->count] = (uint32_t)f4_requested_source(self->request, index);
    reduction->rows[reduction->count++] = row;
}

static void reduce_requested(elimination *self)
{
    const f4_request *request = self->request;
    const size_t total = f4_requested_count(self->matrix->plan, request);
    const size_t most = request->most_rank ? request->most_rank : total;
    for (size_t first = 0, count;
         first < total && self->reduction->count < most && !is_over_budget(self); first += count) {
        f4_sparse_row rows[F4_MOST_ROWS_AT_ONCE];
        count = F4_MIN(total - first, f4_rows_at_once(self->parallel));
        for (size_t i = 0; i < count; i++)
            rows[i] = source_row(self, f4_requested_source(request, first + i));
        f4_reduce_in_parallel(self->parallel, rows, count, self->work_limit);
        const size_t rank = self->reduction->count;
        for (size_t i = 0; i < count && !is_over_budget(self); i++)
            admit(self, first + i, rows[i], self->reduction->count > rank);
    }
}

/* From the last lead to the first, so that each row is mostly reduced by rows that already are. */
static void substitute(elimination *self)
{
    f4_accumulator *accumulator = self->accumulator;
    f4_sort_rows(self->job, self->reduction);
    for (size_t left = self->reduction->count; left && !is_over_budget(self);) {
        f4_sparse_row *rows[F4_MOST_ROWS_AT_ONCE];
        f4_sparse_row tails[F4_MOST_ROWS_AT_ONCE];
        size_t count = 0;
        while (left && count < f4_rows_at_once(self->parallel)) {
            rows[count] = &self->reduction->rows[--left];
            tails[count] = *rows[count];
            tails[count].lead = F4_NONE;
            count += has_pivot_in_tail(accumulator, tails[count]);
        }
        f4_reduce_in_parallel(self->parallel, tails, count, self->work_limit);
        for (size_t i = 0; i < count; i++) {
            tails[i].lead = rows[i]->lead;
            *rows[i] = accumulator->pivot_rows[accumulator->pivot_of[rows[i]->lead] - 1] = tails[i];
        }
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
            f4_value_set_word(self->matrix->field, &factor, 1);
            f4_random_values(self->matrix->field, &job->random, &factor, guard->is_random);
            f4_accumulator_add(self->accumulator, source_row(self, guard->discarded[i]), &factor);
        }
        self->reduction->guard_failed =
            f4_accumulator_reduce(self->accumulator, SIZE_MAX).length != 0;
    }
    self->reduction->used_chance = guard->is_random;
    job->statistics[self->request->is_guess ? F4_STATISTIC_ZERO_REDUCTIONS
                                            : F4_STATISTIC_GUARD_LANES] += guard->lanes;
}

f4_reduction *f4_reduce_sparse(f4_job *job, void *owner, const f4_matrix *matrix,
                               const f4_request *request, double budget)
{
    const size_t rows = f4_requested_count(matrix->plan, request);
    f4_reduction *reduction = F4_ZEROED(job, owner, f4_reduction, 1);
    reduction->rows = F4_NEW(job, reduction, f4_sparse_row, rows);
    reduction->profile = F4_NEW(job, reduction, uint32_t, rows);
    elimination self = {.job = job,
                        .matrix = matrix,
                        .request = request,
                        .accumulator = f4_accumulator_new(job, reduction, matrix),
                        .reduction = reduction,

                        .work_limit = budget > 0 ? (size_t)F4_MIN(2 * budget, 1e18) : SIZE_MAX};
    self.parallel = f4_parallel_reduction_new(job, reduction, self.accumulator);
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
    job->statistics[F4_STATISTIC_ZERO_REDUCTIONS] += self.vanished;
    f4_release(self.accumulator);
    return reduction;
}
