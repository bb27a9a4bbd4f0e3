#include "echelon/sparse/lookahead.h"

#include "base/threads.h"

enum { ROWS_PER_THREAD = 32 };

f4_lookahead *f4_lookahead_new(f4_job *job, const f4_matrix *matrix, const f4_request *request,
                               f4_accumulator *main)
{
    const size_t threads = f4_thread_count(job);
    f4_lookahead *self = F4_NEW(job, main, f4_lookahead, 1);
    *self = (f4_lookahead){.matrix = matrix,
                           .request = request,
                           .main = main,
                           .threads = threads,
                           .forks = F4_ZEROED(job, self, f4_accumulator *, threads),
                           .arenas = F4_ZEROED(job, self, f4_arena, threads),
                           .rows = F4_NEW(job, self, f4_row, threads * ROWS_PER_THREAD)};
    for (size_t t = 0; t < threads; t++)
        self->arenas[t].owner = f4_scope(job, self);
    return self;
}

static void reduce_share(f4_job *job, void *scope, void *data, size_t share)
{
    (void)scope;
    f4_lookahead *self = data;
    const f4_field *field = self->matrix->field;
    if (!self->forks[share])
        self->forks[share] = f4_accumulator_fork(job, self->arenas[share].owner, self->main);
    f4_accumulator *own = self->forks[share];
    own->job = job;
    own->work = 0;
    for (size_t i = self->first + share; i < self->end; i += self->threads) {
        f4_accumulator_add(own, f4_source_row(self->matrix, f4_requested_source(self->request, i)),
                           f4_one(field->width));
        const f4_row row = f4_accumulator_reduce(own, SIZE_MAX);
        self->rows[i - self->first] =
            row.length ? f4_keep_row(job, &self->arenas[share], field, row, false) : row;
    }
}

f4_row f4_lookahead_row(f4_job *job, f4_lookahead *self, size_t index)
{
    const size_t threads = f4_thread_count(job);
    if (index >= self->end) {
        self->first = index;
        self->end = F4_MIN(index + threads * ROWS_PER_THREAD,
                           f4_requested_count(self->matrix->plan, self->request));
        f4_parallel(job, threads, reduce_share, self);
        for (size_t t = 0; t < threads; t++)
            self->main->work += self->forks[t]->work;
    }
    return self->rows[index - self->first];
}
