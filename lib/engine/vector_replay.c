/* F4T on many small systems at once, one to a vector lane. */
#include "engine/engine.h"

#include "base/sort.h"
#include "base/try.h"
#include "echelon/scalars/vectors.h"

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
    f4_certainty wanted;
    f4_unpacked **records;
    f4_guard *guards;
    bool skipped_rows;
    bool used_chance;
    f4_vector_rows *vectors;
    size_t input_total;
    void *input; /* room for one system */
    size_t output_total;
    f4_bundle *outputs;

    size_t lane_count;
    size_t indices[F4_BUNDLE_LANES]; /* of each lane's system */
    const f4_basis *const *systems;
} bundler;

static bool suits(const f4_trace *trace, const f4_basis *system)
{
    return system && system->field->kind == F4_SHORT_PRIME &&
           f4_fits_bundle(system->field->prime) && system->count == trace->input_count &&
           !system->ring->parameter_count && !f4_has_conditions(system) &&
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
static size_t unpack_records(bundler *self, const f4_field *smallest)
{
    f4_job *job = self->job;
    const f4_trace *trace = self->trace;
    self->records = F4_NEW(job, self->scope, f4_unpacked *, trace->record_count);
    self->guards = F4_NEW(job, self->scope, f4_guard, trace->record_count);
    size_t room = 0;
    for (size_t r = 0, elements = trace->input_count; r < trace->record_count; r++) {
        const size_t rank = trace->records[r].new_count;
        const f4_unpacked *unpacked = self->records[r] =
            f4_record_unpack(job, self->scope, trace, &trace->records[r], elements);
        const f4_request request = f4_replay_request(trace, unpacked, self->wanted);
        self->guards[r] =
            f4_guard_for(job, self->scope, &(f4_matrix){smallest, &unpacked->plan, NULL}, &request);
        self->used_chance |= self->guards[r].is_random;
        self->skipped_rows |= rank + self->guards[r].discarded_count < unpacked->plan.source_count;
        room = F4_MAX(room, f4_vector_room(&unpacked->plan, rank, self->guards[r].lanes));
        elements += rank;
    }
    return room;
}

static bool prepare(bundler *self, const f4_field *smallest)
{
    f4_job *job = self->job;
    const f4_trace *trace = self->trace;
    const size_t total = total_length(trace, trace->element_count);
    size_t bytes = 0;
    for (size_t r = 0; r < trace->record_count; r++)
        bytes += trace->records[r].arithmetic_size;
    if (total > MOST_COEFFICIENTS || bytes > MOST_TRACE_BYTES || trace->outline ||
        trace->variant.top_reduces)
        return false;
    const size_t room = unpack_records(self, smallest);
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
    self->input = f4_row_new(job, self->scope, smallest, self->input_total);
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
    const f4_basis *system = self->systems[self->indices[work->lane]];
    const f4_field *field = system->field;
    f4_row_clear(field, self->input, self->input_total);
    for (size_t i = 0, done = 0; i < self->trace->input_count; done += self->trace->lengths[i++])
        f4_align_input(job, scope, field, f4_at(field, self->input, done), self->trace, system, i);
    f4_bundle *inputs = self->outputs + self->output_total;
    for (size_t j = 0; j < self->input_total; j++)
        inputs[j].lanes[work->lane] = f4_value_word(field, f4_at(field, self->input, j));
}

static void load_inputs(const bundler *self)
{
    f4_vector_rows *vectors = self->vectors;
    memset(self->outputs + self->output_total, 0, self->input_total * sizeof(f4_bundle));
    vectors->strayed = 0;
    for (size_t lane = 0; lane < F4_BUNDLE_LANES; lane++) {
        const bool is_used = lane < self->lane_count;
        vectors->field.primes.lanes[lane] =
            self->systems[self->indices[is_used ? lane : 0]]->field->prime;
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
    const f4_field *field = basis->field;
    void *row = f4_row_new(self->job, basis, field, self->output_total);
    f4_row_from_words(field, row, self->outputs->lanes + lane, self->output_total, F4_BUNDLE_LANES);
    for (size_t i = 0; i < trace->output_count; i++) {
        basis->polynomials[i] = f4_trace_output(trace, i, field, row);
        row = f4_at(field, row, trace->lengths[trace->outputs[i].element]);
    }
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
                          const f4_basis *const *systems, size_t count, f4_certainty wanted)
{
    size_t left = 0;
    const f4_field *smallest = NULL;
    for (size_t i = 0; i < count; i++) {
        if (suits(trace, systems[i])) {
            if (!left++ || systems[i]->field->prime < smallest->prime)
                smallest = systems[i]->field;
        }
    }
    bundler self = {.job = job,
                    .scope = f4_scope(job, owner),
                    .trace = trace,
                    .wanted = wanted,
                    .systems = systems};
    if (left >= FEWEST_SYSTEMS && prepare(&self, smallest)) {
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
