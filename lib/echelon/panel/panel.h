/* A panel holds a few rows across all columns, as words[column][lane], and runs a plan on them.
 * Each step is then one dense product whose inner loop runs across the lanes. */
#ifndef F4_ECHELON_PANEL_PANEL_H
#define F4_ECHELON_PANEL_PANEL_H

#include "echelon/panel/parallel_columns.h"
#include "matrix/dense.h"

typedef struct f4_panel {
    const f4_field *field;
    size_t column_count;
    size_t capacity; /* lanes */
    size_t lanes;
    size_t used_lanes;    /* the rest only fill the last vector */
    size_t column_length; /* in units of 64 bits */
    void *memory;
    uint64_t *words; /* all zero between uses */
    uint64_t *spare; /* one column */
    char *factors;
    void *values;           /* a coefficient per lane */
    f4_column_queue *queue; /* NULL unless threads share the panel */
} f4_panel;

f4_panel *f4_panel_new(f4_job *job, void *owner, const f4_field *field, size_t column_count);

/* Readies at least that many lanes. A shared panel uses the job's threads, and its words are up to
 * date only for the functions below. */
void f4_panel_open(f4_job *job, f4_panel *panel, size_t lanes, bool is_shared);

static inline uint64_t *f4_panel_column(const f4_panel *panel, size_t column)
{
    return panel->words + column * panel->column_length;
}

/* Fills the first lanes of an empty panel. Uses the rows up. */
void f4_panel_load(f4_job *job, f4_panel *panel, f4_sparse_row *rows, size_t count);

/* Adds one column of factors, at once. */
void f4_panel_add(const f4_panel *panel, uint32_t column, const void *factors);

/* The sources in [begin, end), but for those that `excluded`, if not NULL, marks. */
typedef struct f4_selection {
    size_t begin;
    size_t end;
    const bool *excluded;
    /* If not 0: the weight of source m stands in column tags + m. It is read from the rows of
     * `weights`, one per lane, or without them is written to the panel. */
    size_t tags;
    f4_column_reader *weights;
} f4_selection;

/* Fills lanes [begin, end) with combinations of the sources, uniformly random if not given. */
void f4_panel_combine(f4_job *job, f4_panel *panel, const f4_matrix *matrix, size_t begin,
                      size_t end, f4_selection sources);

/* Clears the pivot columns in [begin, end) with their reducers. Earlier columns must be zero. */
void f4_panel_reduce(f4_job *job, f4_panel *panel, const f4_matrix *matrix, size_t begin,
                     size_t end);

/* Reduces the given columns by an echelon form on them, then moves the first `count` lanes into
 * rows. All other columns must be zero by now; the panel is left empty. */
void f4_panel_unload(f4_job *job, f4_panel *panel, const f4_dense *dense, const uint32_t *columns,
                     void *const *rows, size_t count);

#endif
