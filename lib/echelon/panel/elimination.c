#include "echelon/panel/elimination.h"

#include "echelon/panel/parallel_rows.h"
#include "echelon/panel/rank_profile.h"

/* The rows to sweep: `single_count` sources, then the guard's lanes or, if there is no guard,
 * random combinations of all sources without end. */
typedef struct sweep {
    const f4_matrix *matrix;
    const f4_request *request;
    size_t single_count;
    f4_guard guard;
    f4_parallel_rows *feeder;
    f4_dense *dense;
    f4_reduction *reduction;
    f4_selection combined;
    /* The first ends before any source was dependent. Each later one doubles the sources. */
    f4_stage stages[40];
    size_t stage_count;

    size_t early_rank; /* with the wave in which one was */
} sweep;

static void fill(f4_job *job, void *scope, f4_panel *panel, size_t first, size_t count,
                 const void *data)
{
    const sweep *self = data;
    f4_row *rows = F4_NEW(job, scope, f4_row, count);
    const size_t singles = self->single_count + (self->guard.is_random ? 0 : self->guard.lanes);
    size_t lane = 0;
    for (; lane < count && first + lane < singles; lane++) {
        const size_t index = first + lane;
        const size_t source = index < self->single_count
                                  ? f4_requested_source(self->request, index)
                                  : self->guard.discarded[index - self->single_count];
        rows[lane] = f4_source_row(self->matrix, source);
    }
    f4_panel_load(job, panel, rows, lane);
    if (lane < count)
        f4_panel_combine(job, panel, self->matrix, lane, count, self->combined);
    f4_panel_reduce(job, panel, self->matrix, 0, SIZE_MAX);
}

/* After a wave of single sources. */
static void note_settled(sweep *self)
{
    if (self->early_rank + self->feeder->count == self->feeder->done)
        self->early_rank = self->dense->rank;
    if (self->dense->rank == self->feeder->done)
        self->stages[0] = (f4_stage){self->dense->layer_count, self->dense->rank};
}

static void end_stage(sweep *self, size_t sources)
{
    self->stages[self->stage_count++] = (f4_stage){self->dense->layer_count, sources};
}

static void check_guard_rows(f4_job *job, sweep *self, void *const *rows, size_t count,
                             size_t first_layer)
{
    f4_dense *dense = self->dense;
    f4_dense_reduce(job, dense, rows, count, first_layer);
    for (size_t i = 0; i < count; i++) {
        if (f4_first_nonzero(rows[i], dense->field->width, 0, dense->column_count) <
            dense->column_count)
            self->reduction->guard_failed = true;
        f4_dense_recycle(job, dense, rows[i]);
    }
    job->statistics[F4_STATISTIC_GUARD_LANES] += count;
}

static void sweep_singles(f4_job *job, sweep *self)
{
    f4_parallel_rows *feeder = self->feeder;
    const size_t total = self->single_count + self->guard.lanes;
    while (feeder->done < total && !self->reduction->guard_failed &&
           (!self->request->most_rank || self->dense->rank < self->request->most_rank)) {
        const size_t singles_left = self->single_count - F4_MIN(feeder->done, self->single_count);
        f4_parallel_rows_run(job, feeder, total - feeder->done);
        const size_t singles = F4_MIN(feeder->count, singles_left);
        const size_t layers = self->dense->layer_count;
        job->statistics[F4_STATISTIC_ZERO_REDUCTIONS] +=
            f4_dense_absorb(job, self->dense, feeder->rows, singles);
        note_settled(self);
        check_guard_rows(job, self, feeder->rows + singles, feeder->count - singles, layers);
    }
    self->reduction->used_chance = self->guard.is_random;
}

/* Makes about that many rows, in whole vectors. */
static void make_wave(f4_job *job, const sweep *self, size_t wanted, size_t most)
{
    const size_t vector = self->dense->field->kernel->lane_unit;
    const size_t vectors = f4_divide_up(wanted, vector);
    const size_t lanes = vector * (vectors > 1 ? f4_round_up(vectors, self->feeder->threads) : 1);
    f4_parallel_rows_run(job, self->feeder, F4_MIN(lanes, most));
}

/* Returns how many rows were dependent. */
static size_t absorb(f4_job *job, const sweep *self, void **rows, size_t count)
{
    const size_t vanished = f4_dense_absorb(job, self->dense, rows, count);
    job->statistics[F4_STATISTIC_ZERO_REDUCTIONS] += vanished;
    return vanished;
}

static size_t sweep_wave(f4_job *job, sweep *self, size_t wanted, size_t most)
{
    make_wave(job, self, wanted, most);
    return absorb(job, self, self->feeder->rows, self->feeder->count);
}

static size_t rank_left(const sweep *self)
{
    const size_t most = F4_MIN(self->dense->column_count, self->matrix->plan->source_count);
    return (self->request->most_rank ? F4_MIN(most, self->request->most_rank) : most) -
           self->dense->rank;
}

/* The first sources have the smallest leads, so they reach few reducers, and they usually hold most
 * of the rank. They are swept as they are for as long as most of them are independent. */
static void sweep_first_sources(f4_job *job, sweep *self)
{
    f4_parallel_rows *feeder = self->feeder;
    for (size_t wanted = F4_MAX(self->request->most_rank / 8, 1);
         feeder->done < self->single_count && rank_left(self);) {
        const size_t vanished = sweep_wave(
            job, self, wanted, F4_MIN(rank_left(self), self->single_count - feeder->done));
        note_settled(self);
        if (4 * vanished > feeder->count)
            break;
        wanted = vanished ? feeder->count / 2 : 2 * feeder->count;
    }
    self->single_count = feeder->done;
    end_stage(self, feeder->done);
}

/* Combines the selected sources until a combination is dependent; returns how many were. The waves
 * shrink towards the rank that is expected, and grow again beyond it. */
static size_t exhaust(f4_job *job, sweep *self, size_t begin, size_t end, size_t expected)
{
    enum { SMALL_WAVE = 16 };
    self->combined = (f4_selection){begin, end, NULL};
    size_t vanished = 0;
    for (size_t found = 0; !vanished && rank_left(self); found += self->feeder->count) {
        const size_t distance = found < expected ? expected - found : found - expected;
        vanished = sweep_wave(
            job, self, F4_MIN(F4_MAX(distance, (size_t)SMALL_WAVE), rank_left(self)), SIZE_MAX);
    }
    return vanished;
}

/* Each run is as long as all before it. */
static size_t end_of_run(size_t begin)
{
    enum { SHORTEST_RUN = 64 };
    return 2 * begin + SHORTEST_RUN;
}

static bool has_run(const sweep *self, size_t begin)
{
    return 3 * end_of_run(begin) <= 2 * self->matrix->plan->source_count;
}

/* For as long as they yield much. */
static void exhaust_runs(f4_job *job, sweep *self, size_t begin)
{
    enum { POOR_YIELD = 16 };
    for (size_t found = 0; has_run(self, begin); begin = end_of_run(begin)) {
        const size_t end = end_of_run(begin);
        const size_t before = self->dense->rank;
        exhaust(job, self, begin, end, found);
        end_stage(self, end);
        found = self->dense->rank - before;
        if (found * POOR_YIELD < end - begin || found < POOR_YIELD)
            return;
    }
}

static bool are_independent(f4_job *job, const f4_dense *like, void *owner, void *const *rows,
                            size_t count)
{
    f4_dense *trial = f4_dense_new(job, owner, like->field, like->column_count);
    void **copies = F4_NEW(job, trial, void *, count);
    for (size_t i = 0; i < count; i++)
        copies[i] =
            memcpy(f4_dense_row(job, trial), rows[i], like->column_count * like->field->width);
    const size_t vanished = f4_dense_absorb(job, trial, copies, count);
    f4_release(trial);
    return !vanished;
}

/* A few combinations of all the remaining sources tell whether much rank is left. If so, they wait
 * until shorter runs have been exhausted. Returns how many were dependent. */
static size_t sweep_runs(f4_job *job, sweep *self, size_t needed)
{
    const f4_selection remaining = {self->single_count, self->matrix->plan->source_count, NULL};
    self->combined = remaining;
    make_wave(job, self, needed, SIZE_MAX);
    const size_t count = self->feeder->count;
    void **rows = F4_COPY(job, self->feeder, void *, self->feeder->rows, count);
    const size_t layers = self->dense->layer_count;
    if (count < rank_left(self) && has_run(self, remaining.begin) &&
        are_independent(job, self->dense, rows, rows, count))
        exhaust_runs(job, self, remaining.begin);
    f4_dense_reduce(job, self->dense, rows, count, layers);
    return absorb(job, self, rows, count);
}

/* If z uniform vectors of a space turn out dependent on those before, and d of its dimensions are
 * still missing, an event of probability below 4 p^(-d z) has occurred. Summed over all d >= 1 and
 * z >= needed, that is below 16 p^-needed, for either sequence that sweep_runs may choose. Only
 * combinations of all the remaining sources count for z; shorter runs of them find rank more
 * cheaply. */
static void sweep_by_chance(f4_job *job, sweep *self, size_t needed)
{
    enum { FEW_SOURCES = 256 };
    const size_t sources = self->matrix->plan->source_count;
    const size_t likely = self->request->likely_rank + needed;
    size_t vanished = 0;
    if (self->request->likely_rank && likely <= self->feeder->panel_lanes &&
        sources <= FEW_SOURCES) {
        /* A few sources reach much the same reducers as their combinations, and one wave may do. */
        self->single_count = 0;
        vanished = sweep_wave(job, self, F4_MIN(likely, rank_left(self)), SIZE_MAX);
    } else {
        sweep_first_sources(job, self);
        if (self->single_count < sources && rank_left(self))
            vanished = sweep_runs(job, self, needed);
    }
    const size_t first = self->single_count;
    if (first < sources && !vanished)
        vanished = exhaust(job, self, first, sources, 0);
    self->combined = (f4_selection){first, sources, NULL};
    while (first < sources && vanished < needed && rank_left(self))
        vanished += sweep_wave(job, self, needed - vanished, SIZE_MAX);
    self->reduction->used_chance = first < sources && rank_left(self);
}

static void collect_normal_forms(f4_job *job, sweep *self)
{
    const f4_plan *plan = self->matrix->plan;
    f4_reduction *reduction = self->reduction;
    reduction->rows = F4_NEW(job, reduction, f4_row, self->single_count);
    while (reduction->count < self->single_count) {
        f4_parallel_rows_run(job, self->feeder, self->single_count - reduction->count);
        for (size_t i = 0; i < self->feeder->count; i++)
            reduction->rows[reduction->count++] = (f4_row){
                F4_NONE, (uint32_t)plan->free_count, plan->free_columns, self->feeder->rows[i]};
    }
}

/* Squeezes the pivot columns out of the rows, in place. */
static void collect_echelon_form(f4_job *job, sweep *self)
{
    const f4_dense *dense = self->dense;
    const size_t width = dense->field->width;
    const uint32_t *free_columns = self->matrix->plan->free_columns;
    f4_reduction *reduction = self->reduction;
    uint32_t *places = F4_NEW(job, reduction, uint32_t, dense->column_count);
    uint32_t *columns = F4_NEW(job, reduction, uint32_t, dense->column_count);
    size_t length = 0;
    for (uint32_t place = 0; place < dense->column_count; place++) {
        places[length] = place;
        columns[length] = free_columns[place];
        length += !dense->is_pivot[place];
    }
    /* The last columns are seldom pivots, and stay where they are. */
    const size_t offset = dense->rank;
    size_t moved = length;
    while (moved > 0 && places[moved - 1] == moved - 1 + offset)
        moved--;

    reduction->rows = F4_NEW(job, reduction, f4_row, dense->rank);
    for (size_t k = 0; k < dense->rank; k++) {
        void *row = dense->rows[k];
        const size_t start = f4_count_below(places, length, dense->pivots[k]);
        for (size_t j = moved; j-- > start;)
            f4_copy_at(row, j + offset, row, places[j], width);
        reduction->rows[reduction->count++] =
            (f4_row){free_columns[dense->pivots[k]], (uint32_t)(length - start), columns + start,
                     f4_advance(row, width, start + offset)};
        f4_tick(job, moved);
    }
    f4_sort_rows(job, reduction);
}

static f4_dense *start_echelon_form(f4_job *job, void *owner, const f4_matrix *matrix)
{
    const f4_plan *plan = matrix->plan;
    f4_dense *dense = f4_dense_new(job, owner, matrix->field, plan->free_count);
    uint32_t *ends = F4_NEW(job, dense, uint32_t, plan->block_count);
    for (size_t b = 0; b < plan->block_count; b++)
        ends[b] =
            (uint32_t)f4_count_below(plan->free_columns, plan->free_count, plan->block_ends[b]);
    dense->block_ends = ends;
    dense->block_count = plan->block_count;
    return dense;
}

f4_reduction *f4_reduce_by_panels(f4_job *job, void *owner, const f4_matrix *matrix,
                                  const f4_request *request)
{
    enum { FEW_ROWS = 16, UNION_BOUND_BITS = 5 };
    const f4_plan *plan = matrix->plan;
    f4_reduction *reduction = F4_ZEROED(job, owner, f4_reduction, 1);
    f4_dense *dense = start_echelon_form(job, reduction, matrix);
    f4_parallel_rows *feeder =
        f4_parallel_rows_new(job, reduction, plan, dense, plan->column_count);
    sweep self = {.matrix = matrix,
                  .request = request,
                  .single_count = f4_requested_count(plan, request),
                  .guard = f4_guard_for(job, feeder, matrix, request),
                  .feeder = feeder,
                  .dense = dense,
                  .stage_count = 1,
                  .reduction = reduction};
    self.combined = (f4_selection){0, plan->source_count, self.guard.is_chosen};
    feeder->columns = plan->free_columns;
    feeder->fill = fill;
    feeder->data = &self;

    const size_t needed = f4_lanes_for_odds(matrix->field, request->odds + UNION_BOUND_BITS);
    if (request->normal_forms) {
        collect_normal_forms(job, &self);
    } else if (!request->chosen && request->odds && plan->source_count > needed + FEW_ROWS) {
        sweep_by_chance(job, &self, needed);
    } else {
        sweep_singles(job, &self);
    }
    f4_release(feeder);
    if (request->normal_forms)
        return reduction;

    reduction->is_scattered = self.early_rank < dense->rank;
    end_stage(&self, plan->source_count);
    if (request->wants_profile)
        reduction->profile = f4_rank_profile(job, reduction, matrix, dense, plan->free_columns,
                                             self.stages, self.stage_count);
    f4_dense_substitute(job, dense);
    collect_echelon_form(job, &self);
    return reduction;
}
