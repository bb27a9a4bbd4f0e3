/* Rows on their way through a plan, a wave at a time, into a dense echelon form. */
#ifndef F4_ECHELON_PANEL_SWEEP_H
#define F4_ECHELON_PANEL_SWEEP_H

#include "echelon/panel/parallel_rows.h"
#include "echelon/panel/rank_profile.h"
#include "echelon/plan/request.h"

/* The rows are `single_count` sources, then the guard's lanes or, if there is no guard, random
 * combinations without end. */
typedef struct f4_sweep {
    const f4_matrix *matrix;
    const f4_request *request;
    size_t single_count;
    f4_guard guard;
    f4_selection combined;
    f4_parallel_rows *waves;
    f4_dense *dense;
    f4_reduction *reduction;
    /* The first ends before any source was dependent. Each later one doubles the sources. */
    f4_stage stages[40];
    size_t stage_count;
    size_t early_rank; /* after the wave in which a source first was */
} f4_sweep;

/* The reduction owns all its memory. It must not move afterwards. */
void f4_sweep_start(f4_job *job, f4_sweep *self, f4_reduction *reduction, const f4_matrix *matrix,
                    const f4_request *request);

/* Sweeps the requested sources, and the guard. */
void f4_sweep_singles(f4_job *job, f4_sweep *self);

/* To be called after each wave of single sources. */
void f4_sweep_note_singles(f4_sweep *self);

/* Notes that the echelon form now probably spans so many of the first sources. */
void f4_sweep_end_stage(f4_sweep *self, size_t sources);

/* How many random combinations must vanish for the request's odds. */
size_t f4_vanishings_needed(const f4_sweep *self);

/* Finds the span of all the sources. */
void f4_sweep_by_chance(f4_job *job, f4_sweep *self);

/* Finds a part of the span, which usually lies below the top degree. Returns false, having changed
 * nothing, if it is empty or would not be cheap. */
bool f4_sweep_falls(f4_job *job, f4_sweep *self);

/* Finds what chosen sources, which were swept first, have missed. */
void f4_sweep_after_guess(f4_job *job, f4_sweep *self);

#endif
