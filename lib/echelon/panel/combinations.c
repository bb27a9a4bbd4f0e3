/* Finds the span of many sources from about as many rows as its dimension. */
#include "echelon/panel/sweep.h"

/* Sweeps about that many rows, in whole vectors, and returns how many were dependent. */
static size_t sweep_wave(f4_job *job, f4_sweep *self, size_t wanted, size_t most)
{
    f4_parallel_rows *waves = self->waves;
    const size_t vector = self->dense->field->kernel->lane_unit;
    const size_t vectors = f4_divide_up(wanted, vector);
    const size_t lanes = vector * (vectors > 1 ? f4_round_up(vectors, waves->threads) : 1);
    f4_parallel_rows_run(job, waves, F4_MIN(lanes, most));
    const size_t vanished = f4_dense_absorb(job, self->dense, waves->rows, waves->count);
    job->statistics[F4_STATISTIC_ZERO_REDUCTIONS] += vanished;
    return vanished;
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
    f4_parallel_rows *waves = self->waves;
    for (size_t wanted = F4_MAX(self->request->most_rank / 8, 1 + 8 * (waves->threads - 1));
         waves->done < self->single_count && rank_left(self);) {
        const size_t vanished = sweep_wave(
            job, self, wanted, F4_MIN(rank_left(self), self->single_count - waves->done));
        f4_sweep_note_singles(self);
        if (4 * vanished > waves->count)
            break;
        wanted = vanished ? waves->count / 2 : 2 * waves->count;
    }
    self->single_count = waves->done;
    f4_sweep_end_stage(self, waves->done);
}

/* Going through a plan costs as much as 5 to 20 lanes do, so a smaller one would save little. */
static size_t small_wave(const f4_sweep *self)
{
    enum { SMALL_WAVE = 32, FEW_LANES = 8 };
    return F4_MAX((size_t)SMALL_WAVE, FEW_LANES * self->waves->threads);
}

/* Combines the selected sources until a combination is dependent; returns how many were. The waves
 * shrink towards the rank that is expected, and grow again beyond it. */
static size_t exhaust(f4_job *job, f4_sweep *self, size_t begin, size_t end, size_t expected)
{
    const size_t least = small_wave(self);
    self->combined = (f4_selection){.begin = begin, .end = end};
    size_t vanished = 0;
    for (size_t found = 0; !vanished && rank_left(self); found += self->waves->count) {
        const size_t distance = found < expected ? expected - found : found - expected;
        vanished =
            sweep_wave(job, self, F4_MIN(F4_MAX(distance, least), rank_left(self)), SIZE_MAX);
    }
    return vanished;
}

/* Combinations of early sources reach fewer reducers than those of all. So runs of sources, each as
 * long as all before it, are exhausted while they yield much. Returns what the last one did. */
static size_t exhaust_runs(f4_job *job, f4_sweep *self, size_t begin)
{
    enum { SHORTEST_RUN = 64, POOR_YIELD = 16 };
    size_t found = 0;
    for (size_t end; 3 * (end = 2 * begin + SHORTEST_RUN) <= 2 * self->matrix->plan->source_count;
         begin = end) {
        const size_t before = self->dense->rank;
        exhaust(job, self, begin, end, found);
        f4_sweep_end_stage(self, end);
        found = self->dense->rank - before;
        if (found * POOR_YIELD < end - begin || found < POOR_YIELD)
            break;
    }
    return found;
}

/* The sources that the guess has missed lie mostly among the next few after as many as it has. */
static void exhaust_after_guess(f4_job *job, f4_sweep *self)
{
    enum { SHORTEST_RUN = 64 };
    const size_t sources = self->matrix->plan->source_count;
    for (size_t end = self->dense->rank, length = SHORTEST_RUN, before = 0;
         self->dense->rank > before && 3 * (end += length) <= 2 * sources; length *= 2) {
        before = self->dense->rank;
        exhaust(job, self, end - length, end, 0);
    }
}

size_t f4_vanishings_needed(const f4_sweep *self)
{
    enum { UNION_BOUND_BITS = 4 };
    return f4_lanes_for_odds(self->matrix->field, self->request->odds + UNION_BOUND_BITS);
}

/* If z uniform vectors of a space turn out dependent on those before, and d of its dimensions are
 * still missing, an event of probability below 4 p^(-d z) has occurred. Summed over all d >= 1 and
 * z >= needed, that is below 16 p^-needed. Only combinations of all the remaining sources count for
 * z; shorter runs of them find rank more cheaply. */
static void sweep_rest(f4_job *job, f4_sweep *self, size_t first, size_t wanted)
{
    const size_t needed = f4_vanishings_needed(self);
    const size_t sources = self->matrix->plan->source_count;
    self->combined = (f4_selection){.begin = first, .end = sources};
    for (size_t vanished = 0; first < sources && vanished < needed && rank_left(self);
         wanted = needed - vanished) {
        vanished += sweep_wave(job, self, F4_MIN(wanted, rank_left(self)), SIZE_MAX);
        vanished += vanished ? 0 : exhaust(job, self, first, sources, 0);
    }
    self->reduction->used_chance = first < sources && rank_left(self);
}

void f4_sweep_after_guess(f4_job *job, f4_sweep *self)
{
    exhaust_after_guess(job, self);
    sweep_rest(job, self, 0, f4_vanishings_needed(self));
}

void f4_sweep_by_chance(f4_job *job, f4_sweep *self)
{
    enum { FEW_SOURCES = 256 };
    const f4_request *request = self->request;
    const size_t needed = f4_vanishings_needed(self);
    const f4_plan *plan = self->matrix->plan;
    /* With nearly a source for each column, a wrong guess would turn a sparse system dense. */
    const bool may_combine_all =
        !request->wants_profile && 2 * plan->source_count <= plan->column_count;
    size_t wanted = request->likely_rank + needed;
    if (request->likely_rank && wanted <= F4_MAX(small_wave(self), self->waves->panel_lanes) &&
        (may_combine_all || plan->source_count <= FEW_SOURCES)) {
        /* One wave must combine all the sources in any case, and it may do. */
        self->single_count = 0;
    } else {
        sweep_first_sources(job, self);
        const size_t more = exhaust_runs(job, self, self->single_count) / 2;
        const size_t rank = self->dense->rank;
        wanted = request->most_rank ? rank_left(self)
                                    : needed + F4_MAX(more, rank && rank < request->likely_rank
                                                                ? request->likely_rank - rank
                                                                : 0);
    }
    sweep_rest(job, self, self->single_count, wanted);
}
