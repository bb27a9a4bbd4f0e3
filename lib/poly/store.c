#include "poly/store.h"

f4_store *f4_store_new(f4_job *job, void *owner, const f4_basis *model, bool is_compact)
{
    f4_store *store = F4_ZEROED(job, owner, f4_store, 1);
    store->field = (is_compact ? f4_compact_field : f4_field_for)(job, store, model->field);
    store->table = f4_shared_table(job, store, model->ring, F4_NARROWEST_FIELD);
    return store;
}

uint32_t f4_store_add_batch(f4_job *job, f4_store *store, const uint32_t *support, size_t length,
                            void *block)
{
    F4_PUSH(job, store, store->batches, store->batch_count) =
        (f4_batch){.support = support, .length = (uint32_t)length, .block = block};
    return (uint32_t)store->batch_count - 1;
}

uint32_t f4_store_add_element(f4_job *job, f4_store *store, f4_element element, const void *row)
{
    if (store->element_count == F4_NONE - 1)
        f4_fail(job, F4_LIMIT, "more than 2^32 polynomials");
    F4_RESERVE(job, store, store->rows, store->element_count + 1);
    store->rows[store->element_count] = row;
    F4_PUSH(job, store, store->elements, store->element_count) = element;
    store->batches[element.batch].element_count++;
    return (uint32_t)store->element_count - 1;
}

uint32_t f4_store_add_inputs(f4_job *job, f4_store *store, const f4_basis *system)
{
    const uint32_t first = (uint32_t)store->element_count;
    f4_importer *importer = f4_importer_new(job, store, store->table, system->table);
    for (size_t i = 0; i < system->count; i++) {
        const size_t length = f4_term_count(system, i);
        const size_t size = f4_row_bytes(store->field, length);
        char *row = f4_allocate(job, store, size + length * sizeof(uint32_t), 1);
        uint32_t *support = (uint32_t *)(row + size);
        size_t place = 0;
        for (f4_term term = f4_terms(system, i); f4_next_term(&term); place++) {
            support[place] = f4_import(importer, term.monomial);
            f4_term_put(&term, store->field, row, place);
        }
        const uint32_t batch = f4_store_add_batch(job, store, support, length, row);
        f4_store_add_element(job, store, (f4_element){batch, F4_NONE, 0}, row);
        f4_tick(job, 64 + length);
    }
    f4_release(importer);
    return first;
}

void f4_store_measure(f4_job *job, f4_store *store)
{
    const f4_table *table = store->table;
    F4_RESERVE(job, store, store->degrees, table->count);
    for (size_t *m = &store->measured_monomials; *m < table->count; ++*m, f4_tick(job, 32))
        store->degrees[*m] = f4_degrees_of(table->layout, f4_monomial(table, (uint32_t)*m));
    for (; store->measured_batches < store->batch_count; store->measured_batches++) {
        f4_batch *batch = &store->batches[store->measured_batches];
        f4_degrees bounds = {0};
        for (size_t j = 0; batch->support && j < batch->length; j++)
            f4_cover(&bounds, store->degrees[batch->support[j]]);
        batch->bounds = bounds;
        f4_tick(job, batch->length);
    }
}

f4_polynomial f4_store_polynomial(const f4_store *store, uint32_t element)
{
    const f4_element self = store->elements[element];
    const f4_batch batch = store->batches[self.batch];
    return (f4_polynomial){self.lead, batch.length - self.start, batch.support + self.start,
                           f4_at(store->field, store->rows[element], self.start)};
}
