#include "echelon/panel/combinations.h"

/* Makes about that many rows, in whole vectors. */
static void make_wave(f4_job *job, const f4_sweep *self, size_t wanted, size_t most)
{
    const size_t vector = self->dense->field->kernel->lane_unit;
    const size_t vectors = f4_divide_up(wanted, vector);
    const size_t lanes = vector * (vectors > 1 ? f4_round_up(vectors, self->feeder->threads) : 1);
    f4_parallel_rows_run(job, self->feeder, F4_MIN(lanes, most));
}

/* Returns how many rows were dependent. */
static size_t absorb(f4_job *job, const f4_sweep *self, void **rows, size_t count)
{
    const size_t vanished = f4_dense_absorb(job, self->dense, rows, count);
    job->statistics[F4_STATISTIC_ZERO_REDUCTIONS] += vanished;
    return vanished;
}

static size_t sweep_wave(f4_job *job, f4_sweep *self, size_t wanted, size_t most)
{
    make_wave(job, self, wanted, most);
    return absorb(job, self, self->feeder->rows, self->feeder->count);
}

static size_t rank_left(const f4_sweep *self)
{
    const size_t most = F4_MIN(self->dense->column_count, self->matrix->plan->source_count);
    return (self->request->most_rank ? F4_MIN(most, self->request->most_rank) : most) -
           self->dense->rank;
}

/* The first sources have the smallest leads, so they reach few reducers, and they usually hold most
 * of the rank. They are swept as they are for as long as most of them are independent. */
static void sweep_first_sources(f4_job *job, f4_sweep *self)
{
    f4_parallel_rows *feeder = self->feeder;
    for (size_t wanted = F4_MAX(self->request->most_rank / 8, 1);
         feeder->done < self->single_count && rank_left(self);) {
        const size_t vanished = sweep_wave(
            job, self, wanted, F4_MIN(rank_left(self), self->single_count - feeder->done));
        f4_sweep_note_singles(self);
        if (4 * vanished > feeder->count)
            break;
        wanted = vanished ? feeder->count / 2 : 2 * feeder->count;
    }
    self->single_count = feeder->done;
    f4_sweep_end_stage(self, feeder->done);
}

/* Combines the selected sources until a combination is dependent; returns how many were. The waves
 * shrink towards the rank that is expected, and grow again beyond it. */
static size_t exhaust(f4_job *job, f4_sweep *self, size_t begin, size_t end, size_t expected)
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

static bool has_run(const f4_sweep *self, size_t begin)
{
    return 3 * end_of_run(begin) <= 2 * self->matrix->plan->source_count;
}

/* For as long as they yield much. */
static void exhaust_runs(f4_job *job, f4_sweep *self, size_t begin)
{
    enum { POOR_YIELD = 16 };
    for (size_t found = 0; has_run(self, begin); begin = end_of_run(begin)) {
        const size_t end = end_of_run(begin);
        const size_t before = self->dense->rank;
        exhaust(job, self, begin, end, found);
        f4_sweep_end_stage(self, end);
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
static size_t sweep_runs(f4_job *job, f4_sweep *self, size_t needed)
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
size_t f4_vanishings_needed(const f4_sweep *self)
{
    enum { UNION_BOUND_BITS = 5 };
    return f4_lanes_for_odds(self->matrix->field, self->request->odds + UNION_BOUND_BITS);
}

void f4_sweep_by_chance(f4_job *job, f4_sweep *self)
{
    enum { FEW_SOURCES = 256 };
    const size_t needed = f4_vanishings_needed(self);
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
