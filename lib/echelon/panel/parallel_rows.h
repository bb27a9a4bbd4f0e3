/* Feeds an echelon form with rows, a wave at a time: one panel of them per thread. */
#ifndef F4_ECHELON_PANEL_PARALLEL_ROWS_H
#define F4_ECHELON_PANEL_PARALLEL_ROWS_H

#include "echelon/panel/panel.h"

/* Fills the first `count` lanes of an open panel with the rows numbered from `first` on, and leaves
 * them zero outside the echelon form's columns. */
typedef void f4_fill_panel(f4_job *job, void *scope, f4_panel *panel, size_t first, size_t count,
                           const void *data);

typedef struct f4_parallel_rows {
    f4_dense *dense;
    const uint32_t *columns; /* of the panel, per column of the echelon form */
    f4_fill_panel *fill;
    const void *data;
    size_t panel_lanes; /* the most in one panel */
    size_t threads;
    /* Later rows cost more, and none is wasted. A thread then takes two panels of a large wave, one
     * from each end. */
    bool is_sloped;
    f4_panel **panels;

    size_t done;  /* rows so far */
    void **rows;  /* of the latest wave, reduced by the echelon form as it was before */
    size_t count; /* of the latest wave */
} f4_parallel_rows;

f4_parallel_rows *f4_parallel_rows_new(f4_job *job, void *owner, const f4_plan *plan,
                                       f4_dense *dense, size_t column_count);

/* Makes the next rows: as many of `wanted` as one wave holds. */
void f4_parallel_rows_run(f4_job *job, f4_parallel_rows *waves, size_t wanted);

#endif
