#include "echelon/panel/parallel_columns.h"

#include "base/threads.h"

enum {
    CAPACITY = 2048,
    WORTH_QUEUEING = 1 << 15,
    WORTH_A_THREAD = 1 << 17,
    BUCKETS = 1024,
    SAMPLES = 8
};

f4_column_queue *f4_column_queue_new(f4_job *job, void *owner, const f4_field *field, size_t lanes)
{
    f4_column_queue *queue = F4_ZEROED(job, owner, f4_column_queue, 1);
    queue->field = field;
    queue->factor_size = f4_factor_bytes(field, lanes);
    queue->factors = queue->first_factors =
        f4_allocate_workspace(job, queue, CAPACITY, queue->factor_size);
    queue->rows = F4_NEW(job, queue, const void *, CAPACITY);
    queue->updates = F4_NEW(job, queue, f4_update, CAPACITY);
    queue->maps = F4_NEW(job, queue, f4_map, CAPACITY);
    return queue;
}

/* A shallow update costs about as much as one a few rows deeper. */
static size_t work_of(const f4_column_queue *queue, const f4_update *update, size_t length)
{
    return length * (update->depth + 3) * update->lanes >> queue->field->lane_shift;
}

/* Leaves out the first columns of an update; `rows` receives its row pointers. */
static f4_update skip(const f4_column_queue *queue, f4_update update, const void **rows,
                      size_t skipped)
{
    for (size_t k = 0; k < update.depth; k++)
        rows[k] = f4_at(queue->field, update.rows[k], skipped);
    update.rows = rows;
    return update;
}

void f4_column_queue_update(f4_job *job, f4_column_queue *queue, f4_update update, f4_map map)
{
    const size_t near = work_of(queue, &update, map.length) < WORTH_QUEUEING
                            ? map.length
                            : f4_map_count_below(map, queue->boundary);
    f4_update_on(queue->field, update, f4_map_part(map, 0, near));
    if (near == map.length)
        return;
    queue->maps[queue->update_count] = f4_map_part(map, near, map.length);
    queue->updates[queue->update_count++] =
        skip(queue, update, queue->rows + queue->row_count, near);
    queue->work += work_of(queue, &update, map.length - near);
    queue->row_count += update.depth;
    queue->factors += update.depth * queue->factor_size;
    if (queue->row_count + F4_MAX_DEPTH > CAPACITY)
        f4_column_queue_flush(job, queue, queue->boundary);
}

typedef struct division {
    const f4_column_queue *queue;
    size_t bounds[F4_MAX_THREADS + 1];
} division;

/* Into ranges of equal work, judged by a few columns of every update. */
static void divide(division *self, size_t shares)
{
    const f4_column_queue *queue = self->queue;
    const f4_map *maps = queue->maps;
    size_t columns = 0;
    for (size_t u = 0; u < queue->update_count; u++)
        columns = F4_MAX(columns, f4_map_at(maps[u], maps[u].length - 1));
    const unsigned shift = f4_bit_length(columns / BUCKETS);
    size_t weights[BUCKETS] = {0};
    for (size_t u = 0; u < queue->update_count; u++)
        for (size_t i = 0; i < SAMPLES; i++)
            weights[f4_map_at(maps[u], (2 * i + 1) * maps[u].length / (2 * SAMPLES)) >> shift] +=
                work_of(queue, &queue->updates[u], maps[u].length);

    for (size_t share = 0, bucket = 0, passed = 0; share < shares; share++) {
        while (passed * shares < share * SAMPLES * queue->work)
            passed += weights[bucket++];
        self->bounds[share] = bucket << shift;
    }
    self->bounds[shares] = SIZE_MAX;
}

static void apply_range(f4_job *job, F4_UNUSED void *scope, void *data, size_t index)
{
    const division *self = data;
    const f4_column_queue *queue = self->queue;
    for (size_t u = 0; u < queue->update_count; u++) {
        const void *rows[F4_MAX_DEPTH];
        f4_map map = queue->maps[u];
        const size_t skipped = f4_map_count_below(map, self->bounds[index]);
        map = f4_map_part(map, skipped, map.length);
        map.length = f4_map_count_below(map, self->bounds[index + 1]);
        f4_update_on(queue->field, skip(queue, queue->updates[u], rows, skipped), map);
        f4_tick(job, work_of(queue, &queue->updates[u], map.length) / 8);
    }
}

void f4_column_queue_flush(f4_job *job, f4_column_queue *queue, size_t boundary)
{
    if (queue->update_count) {
        const size_t shares = F4_MIN(f4_thread_count(job), queue->work / WORTH_A_THREAD + 1);
        division ranges;
        ranges.queue = queue;
        divide(&ranges, shares);
        f4_parallel(job, shares, apply_range, &ranges);
    }
    queue->boundary = boundary;
    queue->factors = queue->first_factors;
    queue->row_count = queue->update_count = queue->work = 0;
}
