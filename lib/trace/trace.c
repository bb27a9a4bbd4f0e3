#include "trace/trace.h"

f4_trace *f4_trace_new(f4_job *job, void *owner, const f4_ring *ring, const f4_field *field)
{
    f4_trace *trace = F4_ZEROED(job, owner, f4_trace, 1);
    trace->ring = ring;
    trace->table = f4_shared_table(job, trace, ring, F4_NARROWEST_FIELD);
    trace->field = f4_hold_field(job, trace, field);
    return trace;
}

void f4_trace_add_element(f4_job *job, f4_trace *trace, uint32_t length, uint32_t lead)
{
    F4_RESERVE(job, trace, trace->leads, trace->element_count + 1);
    trace->leads[trace->element_count] = lead;
    F4_PUSH(job, trace, trace->lengths, trace->element_count) = length;
}

void f4_trace_add_record(f4_job *job, f4_trace *trace, f4_record *record)
{
    record->round = (uint32_t)trace->round_count - 1;
    F4_PUSH(job, trace, trace->records, trace->record_count) = *record;
    f4_adopt(trace, record);
}

static f4_support copy_support(const f4_importer *importer, const f4_batch *batch)
{
    uint32_t *monomials = F4_NEW(importer->job, importer->target, uint32_t, batch->length);
    for (size_t j = 0; j < batch->length; j++)
        monomials[j] = f4_import(importer, batch->support[j]);
    f4_tick(importer->job, batch->length);
    return (f4_support){monomials, batch->length};
}

/* Returns how many supports there are then. */
static uint32_t add_support(const f4_importer *importer, f4_trace *trace, const f4_batch *batch)
{
    const f4_support support = copy_support(importer, batch);
    F4_PUSH(importer->job, trace, trace->supports, trace->support_count) = support;
    return (uint32_t)trace->support_count;
}

/* A record that added nothing serves only the guard. */
static void drop_idle_records(f4_trace *trace)
{
    size_t kept = 0;
    for (size_t r = 0; r < trace->record_count; r++) {
        if (trace->records[r].new_count)
            trace->records[kept++] = trace->records[r];
        else
            f4_release(trace->records[r].arithmetic);
    }
    trace->record_count = kept;
}

void f4_trace_outline(f4_job *job, f4_trace *trace, const uint32_t *batches)
{
    f4_store *outline = trace->outline = F4_ZEROED(job, trace, f4_store, 1);
    outline->table = trace->table;
    for (size_t b = 0; b < trace->input_count + trace->support_count; b++) {
        const f4_support own =
            b < trace->input_count ? trace->inputs[b] : trace->supports[b - trace->input_count];
        f4_store_add_batch(job, outline, own.monomials, own.length, NULL);
    }
    for (size_t e = 0; e < trace->element_count; e++, f4_tick(job, 128)) {
        const f4_batch *batch = &outline->batches[batches[e]];
        f4_element element = {batches[e], F4_NONE, 0};
        if (e >= trace->input_count) {
            element.lead = trace->leads[e];
            element.start = (uint32_t)f4_table_count_above(trace->table, batch->support,
                                                           batch->length, element.lead);
        }
        f4_store_add_element(job, outline, element, NULL);
    }
    f4_store_measure(job, outline);
}

static bool has_grid(const f4_trace *trace)
{
    for (size_t r = 0; r < trace->record_count; r++)
        if (trace->records[r].has_grid)
            return true;
    return false;
}

void f4_trace_finish(f4_job *job, f4_trace *trace, const f4_store *store, size_t input_count,
                     const uint32_t *outputs, size_t output_count)
{
    void *scope = f4_scope(job, trace);
    const f4_importer *importer = f4_importer_new(job, scope, trace->table, store->table);
    trace->inputs = F4_NEW(job, trace, f4_support, input_count);
    for (size_t e = 0; e < store->element_count; e++) {
        const f4_batch *batch = &store->batches[store->elements[e].batch];
        uint32_t lead = store->elements[e].lead;
        if (e < input_count) {
            trace->inputs[trace->input_count++] = copy_support(importer, batch);
            lead = batch->length ? batch->support[0] : F4_NONE;
        }
        f4_trace_add_element(job, trace, batch->length,
                             lead == F4_NONE ? F4_NONE : f4_import(importer, lead));
    }

    if (trace->self_proof)
        drop_idle_records(trace);
    uint32_t *supports = F4_ZEROED(job, scope, uint32_t, store->batch_count);
    if (has_grid(trace)) {
        for (size_t b = input_count; b < store->batch_count; b++)
            supports[b] = add_support(importer, trace, &store->batches[b]);
        uint32_t *batches = F4_NEW(job, scope, uint32_t, store->element_count);
        for (size_t e = 0; e < store->element_count; e++)
            batches[e] = store->elements[e].batch;
        f4_trace_outline(job, trace, batches);
    }
    trace->outputs = F4_NEW(job, trace, f4_output, output_count);
    for (size_t i = 0; i < output_count; i++) {
        const f4_element element = store->elements[outputs[i]];
        if (!supports[element.batch])
            supports[element.batch] = add_support(importer, trace, &store->batches[element.batch]);
        trace->outputs[trace->output_count++] =
            (f4_output){outputs[i], supports[element.batch] - 1, element.start};
    }
    f4_release(scope);
}

void f4_trace_keep_unpacked(f4_job *job, f4_trace *trace)
{
    size_t room = 48 << 20;
    for (size_t r = 0, elements = trace->input_count; r < trace->record_count;
         elements += trace->records[r++].new_count) {
        f4_record *record = &trace->records[r];
        if (!record->new_count || 4 * record->arithmetic_size > room)
            continue;
        f4_unpacked *unpacked = f4_record_unpack(job, trace, trace, record, elements);
        f4_plan *plan = &unpacked->plan;
        const size_t size = 4 * plan->map_total + sizeof(f4_step) * plan->member_count;
        if (size > room) {
            f4_release(unpacked);
            continue;
        }
        if (plan->grid)
            f4_plan_drop_grid(job, unpacked, plan);
        room -= size;
        record->unpacked = unpacked;
    }
}
