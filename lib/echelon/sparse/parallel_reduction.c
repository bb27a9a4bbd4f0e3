#include "echelon/sparse/accumulator.h"

#include "base/threads.h"

enum { ROWS_PER_THREAD = 16, WORTH_THREADS = 1 << 16 };

/* A block. */
typedef struct worker {
    f4_accumulator *accumulator;
    f4_arena arena;
} worker;

struct f4_parallel_reduction {
    f4_job *job;
    void *keeper;
    worker first;
    worker *others[F4_MOST_ROWS_AT_ONCE / 4];
    size_t other_count;
    f4_sparse_row *rows;
    size_t count;
    size_t work_limit;
    size_t shares;
};

f4_parallel_reduction *f4_parallel_reduction_new(f4_job *job, void *keeper, f4_accumulator *main)
{
    f4_parallel_reduction *self = F4_NEW(job, main, f4_parallel_reduction, 1);
    self->job = job;
    self->keeper = keeper;
    self->first = (worker){main, {.owner = f4_scope(job, keeper)}};
    self->other_count = 0;
    return self;
}

size_t f4_rows_at_once(const f4_parallel_reduction *self)
{
    const size_t threads = f4_thread_count(self->job);
    return threads > 1 && self->first.accumulator->work > WORTH_THREADS
               ? F4_MIN(threads * ROWS_PER_THREAD, (size_t)F4_MOST_ROWS_AT_ONCE)
               : 1;
}

static f4_sparse_row reduce_row(f4_job *job, worker *self, f4_sparse_row row, size_t work_limit)
{
    const f4_field *field = self->accumulator->field;
    f4_accumulator_add(self->accumulator, row, f4_one(field));
    row = f4_accumulator_reduce(self->accumulator, work_limit);
    const size_t size = f4_row_bytes(field, row.length);
    char *values = f4_arena_take(job, &self->arena, size + row.length * sizeof *row.columns);
    row.values = f4_row_copy(field, values, row.values, row.length);
    row.columns = memcpy(values + size, row.columns, row.length * sizeof *row.columns);
    return row;
}

static void reduce_share(f4_job *job, F4_UNUSED void *scope, void *data, size_t index)
{
    f4_parallel_reduction *self = data;
    worker *own = index ? self->others[index - 1] : &self->first;
    if (!own->accumulator)
        own->accumulator = f4_accumulator_fork(job, own, self->first.accumulator);
    own->accumulator->job = job;
    for (size_t i = index; i < self->count; i += self->shares)
        self->rows[i] = reduce_row(job, own, self->rows[i], self->work_limit);
}

void f4_reduce_in_parallel(f4_parallel_reduction *self, f4_sparse_row *rows, size_t count,
                           size_t work_limit)
{
    f4_job *job = self->job;
    const size_t threads = F4_MIN(f4_thread_count(job), f4_divide_up(count, 4));
    /* A lone row can take less time than it takes to start a task. */
    if (count == 1) {
        *rows = reduce_row(job, &self->first, *rows, work_limit);
        return;
    }
    while (self->other_count + 1 < threads) {
        worker *other = self->others[self->other_count++] = F4_NEW(job, self, worker, 1);
        *other = (worker){.arena = {.owner = f4_scope(job, self->keeper)}};
    }
    self->rows = rows;
    self->count = count;
    self->work_limit = work_limit;
    self->shares = threads;
    f4_parallel(job, threads, reduce_share, self);
    self->first.accumulator->job = job;
    for (size_t t = 0; t + 1 < threads; t++) {
        self->first.accumulator->work += self->others[t]->accumulator->work;
        self->others[t]->accumulator->work = 0;
    }
}
