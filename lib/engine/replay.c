/* F4T. A replay is right if every round gives the recorded leads, nothing outside the recorded
 * supports, and zero for the discarded rows: it has then done what F4 would have done. The guard
 * checks the last of these, unless the leads alone prove the result. A round that reached its bound
 * on the rank may have no discarded rows on record, since with the same leads it reaches it again.
 */
#include "engine/engine.h"

#include "echelon/reduce.h"

typedef struct replay {
    f4_job *job;
    void *scope;
    const f4_trace *trace;
    const f4_basis *system;
    const f4_field *field;
    f4_certainty wanted;
    const void **rows; /* per element */
    void **blocks;     /* per element, the block that holds its row */
    size_t element_count;
    bool used_chance;
    bool skipped_rows;
} replay;

static void load_inputs(replay *self)
{
    const f4_trace *trace = self->trace;
    size_t total = 0;
    for (size_t i = 0; i < trace->input_count; i++)
        total += trace->inputs[i].length;
    void *row = f4_row_zeroed(self->job, self->scope, self->field, total);
    for (size_t i = 0; i < trace->input_count; i++) {
        f4_align_input(self->job, self->scope, self->field, row, trace, self->system, i);
        self->rows[self->element_count++] = row;
        row = f4_at(self->field, row, trace->inputs[i].length);
    }
}

_Noreturn static void mismatch(const replay *self, const f4_record *record, const char *cause,
                               size_t row)
{
    const f4_trace *trace = self->trace;
    const char *monomial =
        row < record->new_count
            ? f4_describe_monomial(self->job, self->scope, self->system->ring, trace->table,
                                   trace->leads[self->element_count + row])
            : "";
    f4_fail(self->job, F4_MISMATCH, "trace mismatch in round %u (degree %llu): %s%s", record->round,
            (unsigned long long)trace->rounds[record->round].degree, cause, monomial);
}

static void check_leads(const replay *self, const f4_record *record, const f4_shape *shape,
                        const f4_reduction *reduction)
{
    for (size_t i = 0; i < shape->row_count; i++) {
        if (i < reduction->count && reduction->rows[i].lead < shape->rows[i].lead)
            mismatch(self, record, "a leading monomial appeared that the trace lacks, above ", i);
        if (i >= reduction->count || reduction->rows[i].lead > shape->rows[i].lead)
            mismatch(self, record, "a pivot vanished, so no polynomial has the leading monomial ",
                     i);
    }
}

static void store_rows(replay *self, void *owner, const f4_record *record, const f4_shape *shape,
                       const f4_reduction *reduction)
{
    void **blocks = F4_NEW(self->job, owner, void *, shape->batch_count);
    const uint32_t misfit =
        f4_shape_fill(self->job, self->scope, blocks, self->rows + self->element_count, self->field,
                      shape, reduction->rows);
    if (misfit != F4_NONE)
        mismatch(self, record,
                 "a term that cancelled when the trace was learned does not cancel now, in the "
                 "polynomial with leading monomial ",
                 misfit);
    for (size_t i = 0; i < shape->row_count; i++)
        self->blocks[self->element_count++] = blocks[shape->rows[i].batch];
}

static void replay_record(replay *self, const f4_record *record, bool guarded)
{
    f4_job *job = self->job;
    void *scope = f4_scope(job, self->scope);
    const f4_unpacked *unpacked =
        record->unpacked ? record->unpacked
                         : f4_record_unpack(job, scope, self->trace, record, self->element_count);
    const f4_matrix matrix = {self->field, &unpacked->plan, self->rows};
    const f4_request request = f4_replay_request(self->trace, unpacked, self->wanted);
    f4_report_matrix(job, matrix.plan->member_count, matrix.plan->column_count);
    const f4_shape *shape = &unpacked->shape;
    const f4_reduction *reduction = NULL;
    if (guarded || !self->trace->variant.top_reduces) {
        reduction = f4_reduce_matrix(job, scope, &matrix, &request);
        check_leads(self, record, shape, reduction);
        if (reduction->guard_failed)
            mismatch(self, record,
                     "a row that reduced to zero when the trace was learned does not do so now",
                     SIZE_MAX);
        self->used_chance |= reduction->used_chance;
    }
    if (self->trace->variant.top_reduces && record->new_count) {
        reduction =
            f4_top_reduce(job, scope, &matrix, &request, shape->rows[shape->row_count - 1].lead);
        check_leads(self, record, shape, reduction);
    }
    if (record->new_count)
        store_rows(self, scope, record, shape, reduction);
    self->skipped_rows |= !guarded && record->new_count < matrix.plan->source_count;
    f4_release(scope);
}

f4_basis *f4_replayed_shell(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                            bool skipped_rows, bool used_chance)
{
    f4_basis *basis =
        f4_basis_shell(job, owner, system->ring, trace->table, system->field, trace->output_count);
    basis->certainty = trace->self_proof ? F4_PROVED
                       : skipped_rows    ? F4_UNCHECKED
                       : used_chance     ? F4_PROBABLE
                                         : F4_PROVED;
    basis->is_truncated = trace->is_truncated;
    return basis;
}

static f4_basis *collect_basis(const replay *self, void *owner)
{
    const f4_trace *trace = self->trace;
    f4_basis *basis = f4_replayed_shell(self->job, owner, trace, self->system, self->skipped_rows,
                                        self->used_chance);
    for (size_t i = 0; i < trace->output_count; i++) {
        const uint32_t element = trace->outputs[i].element;
        f4_polynomial *own = &basis->polynomials[i];
        *own = f4_trace_output(trace, i, self->field, self->rows[element]);
        own->coefficients =
            f4_row_expanded(self->job, basis, self->field, own->coefficients, own->length);
        f4_adopt(basis, self->blocks[element]);
    }
    return basis;
}

f4_basis *f4_engine_replay(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                           f4_certainty wanted)
{
    f4_check_counts(job, trace, system);
    void *scope = f4_scope(job, owner);
    replay self = {.job = job,
                   .scope = scope,
                   .trace = trace,
                   .system = system,
                   .field = f4_compact_field(job, scope, system->field),
                   .wanted = wanted,
                   .rows = F4_NEW(job, scope, const void *, trace->element_count),
                   .blocks = F4_NEW(job, scope, void *, trace->element_count)};
    load_inputs(&self);

    const bool guarded = wanted >= F4_PROBABLE && !trace->self_proof;
    for (size_t r = 0; r < trace->record_count; r++) {
        const f4_record *record = &trace->records[r];
        job->statistics[F4_STATISTIC_ROUNDS] += r == 0 || record->round != record[-1].round;
        job->statistics[F4_STATISTIC_DEGREE] = trace->rounds[record->round].degree;
        if (guarded || record->new_count)
            replay_record(&self, record, guarded);
        else
            self.skipped_rows = true;
    }
    f4_basis *basis = collect_basis(&self, owner);
    f4_release(scope);
    return basis;
}
