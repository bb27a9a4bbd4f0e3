#include "echelon/sparse/crew.h"

#include "base/threads.h"

enum { ROWS_PER_THREAD = 16, WORTH_THREADS = 1 << 16 };

/* A block. */
typedef struct hand {
    f4_accumulator *accumulator;
    f4_arena arena;
} hand;

struct f4_crew {
    f4_job *job;
    void *keeper;
    hand first;
    hand *others[F4_MOST_CREW_ROWS / 4];
    size_t other_count;
    f4_sparse_row *rows;
    size_t count;
    size_t work_limit;
    atomic_size_t next;
};

f4_crew *f4_crew_new(f4_job *job, void *keeper, f4_accumulator *main)
{
    f4_crew *self = F4_NEW(job, main, f4_crew, 1);
    self->job = job;
    self->keeper = keeper;
    self->first = (hand){main, {.owner = f4_scope(job, keeper)}};
    self->other_count = 0;
    return self;
}

size_t f4_crew_appetite(const f4_crew *crew)
{
    const size_t threads = f4_thread_count(crew->job);
    return threads > 1 && crew->first.accumulator->work > WORTH_THREADS
               ? F4_MIN(threads * ROWS_PER_THREAD, (size_t)F4_MOST_CREW_ROWS)
               : 1;
}

static f4_sparse_row reduce_row(f4_job *job, hand *self, f4_sparse_row row, size_t work_limit)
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

static void reduce_share(f4_job *job, void *scope, void *data, size_t index)
{
    (void)scope;
    f4_crew *crew = data;
    hand *self = index ? crew->others[index - 1] : &crew->first;
    if (!self->accumulator)
        self->accumulator = f4_accumulator_fork(job, self, crew->first.accumulator);
    self->accumulator->job = job;
    for (size_t i; (i = atomic_fetch_add(&crew->next, 1)) < crew->count;)
        crew->rows[i] = reduce_row(job, self, crew->rows[i], crew->work_limit);
}

void f4_crew_reduce(f4_crew *crew, f4_sparse_row *rows, size_t count, size_t work_limit)
{
    f4_job *job = crew->job;
    const size_t threads = F4_MIN(f4_thread_count(job), f4_divide_up(count, 4));
    for (size_t i = 0; threads <= 1 && i < count; i++)
        rows[i] = reduce_row(job, &crew->first, rows[i], work_limit);
    if (threads <= 1)
        return;
    while (crew->other_count + 1 < threads) {
        hand *other = crew->others[crew->other_count++] = F4_NEW(job, crew, hand, 1);
        *other = (hand){.arena = {.owner = f4_scope(job, crew->keeper)}};
    }
    crew->rows = rows;
    crew->count = count;
    crew->work_limit = work_limit;
    atomic_store(&crew->next, 0);
    f4_parallel(job, threads, reduce_share, crew);
    crew->first.accumulator->job = job;
    for (size_t t = 0; t + 1 < threads; t++) {
        crew->first.accumulator->work += crew->others[t]->accumulator->work;
        crew->others[t]->accumulator->work = 0;
    }
}
