/* Shares one panel's updates between threads, when it has too few lanes to be divided.
 *
 * Only the next few pivot columns are needed soon. The part of an update before a boundary is
 * therefore applied at once, and the rest is queued until the boundary is reached. Each thread then
 * applies the whole queue to its own range of columns. */
#ifndef F4_ECHELON_PANEL_PARALLEL_COLUMNS_H
#define F4_ECHELON_PANEL_PARALLEL_COLUMNS_H

#include "echelon/plan/plan.h"

typedef struct f4_column_queue {
    const f4_field *field;
    size_t boundary;
    char *factors; /* room for those of the next update */

    char *first_factors;
    size_t factor_size; /* of one row */
    const void **rows;
    size_t row_count;
    f4_update *updates;
    f4_map *maps; /* one per update */
    size_t update_count;
    size_t work;
} f4_column_queue;

f4_column_queue *f4_column_queue_new(f4_job *job, void *owner, const f4_field *field, size_t lanes);

/* The update's factors must be queue->factors, which then moves. */
void f4_column_queue_update(f4_job *job, f4_column_queue *queue, f4_update update, f4_map map);

/* Applies everything queued, and sets a new boundary. */
void f4_column_queue_flush(f4_job *job, f4_column_queue *queue, size_t boundary);

#endif
