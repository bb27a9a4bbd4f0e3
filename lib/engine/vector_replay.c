#include "engine/vector_replay.h"

#include "base/sort.h"
#include "base/try.h"
#include "echelon/scalars/vectors.h"
#include "engine/align.h"
#include "engine/engine.h"

/* In bundles of 128 bytes. Beyond these the work leaves the cache, and panels are faster. */
enum {
    MOST_COEFFICIENTS = 1 << 15,
    MOST_SUMS = 1 << 15,
    MOST_TRACE_BYTES = 1 << 18,
    FEWEST_SYSTEMS = 3
};

typedef struct bundler {
    f4_job *job;
    void *scope;
    const f4_trace *trace;
    f4_unpacked **records;
    f4_guard *guards;
    bool skipped_rows;
    bool used_chance;
    f4_vector_rows *vectors;
    size_t input_total;
    size_t output_total;
    f4_bundle *outputs;

    size_t lane_count;
    size_t indices[F4_BUNDLE_LANES]; /* of each lane's system */
    const f4_basis *const *systems;
} bundler;

static bool suits(const f4_trace *trace, const f4_basis *system)
{
    return system && f4_fits_bundle(f4_prime_word(system->characteristic)) &&
           system->count == trace->input_count && !system->ring->parameter_count &&
           f4_order_equal(system->ring->order, trace->ring->order);
}

static size_t total_length(const f4_trace *trace, size_t element_count)
{
    size_t total = 0;
    for (size_t e = 0; e < element_count; e++)
        total += trace->lengths[e];
    return total;
}

/* Returns the sums that the largest matrix needs. The guard is sized for the smallest prime. */
static size_t unpack_records(bundler *self, uint64_t smallest_prime)
{
    f4_job *job = self->job;
    const f4_trace *trace = self->trace;
    const f4_field field = f4_field_make(smallest_prime, F4_CPU_PORTABLE);
    const bool guarded = f4_needs_guard(job, trace);
    self->records = F4_NEW(job, self->scope, f4_unpacked *, trace->record_count);
    self->guards = F4_NEW(job, self->scope, f4_guard, trace->record_count);
    size_t room = 0;
    for (size_t r = 0, elements = trace->input_count; r < trace->record_count; r++) {
        const size_t rank = trace->records[r].new_count;
        const f4_unpacked *unpacked = self->records[r] =
            f4_record_unpack(job, self->scope, &trace->records[r], trace->lengths, elements);
        const f4_request request = {.chosen = unpacked->profile,
                                    .chosen_count = rank,
                                    .odds = guarded ? F4_GUARD_ODDS : 0,
                                    .path = F4_CHEAPER_PATH};
        self->guards[r] =
            f4_guard_for(job, self->scope, &(f4_matrix){&field, &unpacked->plan, NULL}, &request);
        self->used_chance |= self->guards[r].is_random;
        self->skipped_rows |= !guarded && rank < unpacked->plan.source_count;
        room = F4_MAX(room, f4_vector_room(&unpacked->plan, rank, self->guards[r].lanes));
        elements += rank;
    }
    return room;
}

static bool prepare(bundler *self, uint64_t smallest_prime)
{
    f4_job *job = self->job;
    const f4_trace *trace = self->trace;
    const size_t total = total_length(trace, trace->element_count);
    size_t bytes = 0;
    for (size_t r = 0; r < trace->record_count; r++)
        bytes += trace->records[r].arithmetic_size;
    if (total > MOST_COEFFICIENTS || bytes > MOST_TRACE_BYTES || trace->variant.top_reduces)
        return false;
    const size_t room = unpack_records(self, smallest_prime);
    for (size_t i = 0; i < trace->output_count; i++)
        self->output_total += trace->lengths[trace->outputs[i].element];
    if (room > MOST_SUMS)
        return false;

    f4_vector_rows *vectors = self->vectors =
        f4_allocate_aligned(job, self->scope, 1, sizeof *vectors);
    vectors->sums =
        f4_allocate_aligned(job, self->scope, room + total + self->output_total, sizeof(f4_bundle));
    vectors->identity = f4_identity(job, self->scope, F4_MAX(room, total) + 1);
    vectors->rows = F4_NEW(job, self->scope, f4_bundle *, trace->element_count);
    self->outputs = vectors->sums + room;
    for (size_t e = 0, used = 0; e < trace->element_count; used += trace->lengths[e++])
        vectors->rows[e] = self->outputs + self->output_total + used;
    self->input_total = total_length(trace, trace->input_count);
    return true;
}

typedef struct loading {
    const bundler *self;
    size_t lane;
} loading;

/* The coefficients are taken as if they were already multiplied by R, which only scales the inputs.
 */
static void load_lane(f4_job *job, void *scope, void *data)
{
    const loading *work = data;
    const bundler *self = work->self;
    for (size_t i = 0; i < self->trace->input_count; i++)
        f4_align_input(job, scope, self->vectors->rows[i]->lanes + work->lane, sizeof(uint64_t),
                       F4_BUNDLE_LANES, self->trace, self->systems[self->indices[work->lane]], i);
}

static void load_inputs(const bundler *self)
{
    f4_vector_rows *vectors = self->vectors;
    memset(self->outputs + self->output_total, 0, self->input_total * sizeof(f4_bundle));
    vectors->strayed = 0;
    for (size_t lane = 0; lane < F4_BUNDLE_LANES; lane++) {
        const bool is_used = lane < self->lane_count;
        vectors->field.primes.lanes[lane] =
            self->systems[self->indices[is_used ? lane : 0]]->characteristic->word;
        if (!is_used || !f4_attempt(self->job, F4_MISMATCH, load_lane, &(loading){self, lane}))
            vectors->strayed |= 1U << lane;
    }
    f4_bundle_field_prepare(&vectors->field, self->job->options.cpu);
    self->job->kernel_name = vectors->field.kernel->name;
}

/* Taking a value as if it were a sum divides it by R. */
static void convert_outputs(const bundler *self)
{
    const f4_vector_rows *vectors = self->vectors;
    f4_bundle *next = self->outputs;
    for (size_t i = 0; i < self->trace->output_count; i++) {
        const uint32_t element = self->trace->outputs[i].element;
        const size_t length = self->trace->lengths[element];
        vectors->field.kernel->take(&vectors->field, next, vectors->rows[element],
                                    vectors->identity, length, false);
        next += length;
    }
}

static f4_basis *collect_basis(const bundler *self, void *owner, size_t lane)
{
    const f4_trace *trace = self->trace;
    f4_basis *basis = f4_replayed_shell(self->job, owner, trace, self->systems[self->indices[lane]],
                                        self->skipped_rows, self->used_chance);
    uint32_t *row = F4_NEW(self->job, basis, uint32_t, self->output_total);
    for (size_t j = 0; j < self->output_total; j++)
        row[j] = (uint32_t)self->outputs[j].lanes[lane];
    for (size_t i = 0; i < trace->output_count; row += trace->lengths[trace->outputs[i++].element])
        basis->polynomials[i] = f4_trace_output(trace, i, row, sizeof *row);
    return basis;
}

static void run_bundle(const bundler *self, void *owner, f4_basis **bases)
{
    const f4_trace *trace = self->trace;
    load_inputs(self);
    for (size_t r = 0, elements = trace->input_count; r < trace->record_count; r++) {
        const f4_unpacked *record = self->records[r];
        f4_reduce_vectors(self->job, self->scope, self->vectors, &record->plan, record->profile,
                          &self->guards[r], &record->shape, elements);
        self->job->statistics[F4_STATISTIC_GUARD_LANES] += self->guards[r].lanes * self->lane_count;
        elements += record->shape.row_count;
    }
    convert_outputs(self);
    for (size_t lane = 0; lane < self->lane_count; lane++)
        if (!(self->vectors->strayed >> lane & 1))
            bases[self->indices[lane]] = collect_basis(self, owner, lane);
}

void f4_replay_in_vectors(f4_job *job, void *owner, f4_basis **bases, const f4_trace *trace,
                          const f4_basis *const *systems, size_t count)
{
    size_t left = 0;
    uint64_t smallest_prime = UINT64_MAX;
    for (size_t i = 0; i < count; i++) {
        if (suits(trace, systems[i])) {
            smallest_prime = F4_MIN(smallest_prime, systems[i]->characteristic->word);
            left++;
        }
    }
    bundler self = {.job = job, .scope = f4_scope(job, owner), .trace = trace, .systems = systems};
    if (left >= FEWEST_SYSTEMS && prepare(&self, smallest_prime)) {
        for (size_t i = 0; left > 0; i++) {
            if (!suits(trace, systems[i]))
                continue;
            self.indices[self.lane_count++] = i;
            if (--left == 0 || self.lane_count == F4_BUNDLE_LANES) {
                run_bundle(&self, owner, bases);
                self.lane_count = 0;
            }
        }
    }
    f4_release(self.scope);
}
