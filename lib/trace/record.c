/* Packs and unpacks the record of one matrix, in either of its forms. */
#include "trace/format.h"

static void put_multipliers(f4_buffer *out, const f4_store *store, const f4_symbolic *symbolic)
{
    const f4_table *table = symbolic->table;
    uint64_t *multiplier = F4_NEW(out->job, out->owner, uint64_t, table->layout->words);
    for (size_t s = 0; s < symbolic->plan.step_count; s++) {
        const f4_member member = symbolic->plan.members[symbolic->plan.steps[s].first];
        if (member.column == F4_NONE)
            memset(multiplier, 0, table->layout->words * sizeof *multiplier);
        else
            f4_divide(table->layout, multiplier,
                      f4_monomial(table, symbolic->monomials[member.column]),
                      f4_monomial(store->table, store->elements[member.element].lead));
        f4_put_monomial(out, table->layout, multiplier);
    }
    f4_release(multiplier);
}

f4_record *f4_record_new(f4_job *job, void *owner, const f4_store *store,
                         const f4_symbolic *symbolic, const uint32_t *profile,
                         const f4_shape *shape)
{
    f4_record *record = F4_ZEROED(job, owner, f4_record, 1);
    f4_buffer out = {job, record, NULL, 0};
    record->has_grid = symbolic->plan.grid != NULL;
    if (record->has_grid)
        f4_put_rows(&out, symbolic, profile, shape->row_count);
    else
        f4_put_maps(&out, &symbolic->plan, profile, shape);
    record->arithmetic_size = out.size;
    for (size_t i = 0; i < shape->row_count; i++)
        f4_put_monomial(&out, symbolic->table->layout,
                        f4_monomial(symbolic->table, symbolic->monomials[shape->rows[i].lead]));
    if (!record->has_grid)
        put_multipliers(&out, store, symbolic);
    record->monomials_size = out.size - record->arithmetic_size;

    record->new_count = (uint32_t)shape->row_count;
    record->arithmetic = F4_COPY(job, record, uint8_t, out.bytes, out.size);
    record->monomials = record->arithmetic + record->arithmetic_size;
    f4_release(out.bytes);
    return record;
}

void f4_get_profile(f4_cursor *in, f4_arena *arena, f4_unpacked *unpacked)
{
    uint32_t rank;
    unpacked->profile = f4_get_increasing(in, arena, unpacked->plan.source_count, &rank);
    if (rank != unpacked->shape.row_count)
        f4_damaged(in, "a matrix disagrees with its count of new rows");
}

f4_unpacked *f4_record_unpack(f4_job *job, void *owner, const f4_trace *trace,
                              const f4_record *record, size_t element_count)
{
    f4_unpacked *unpacked = F4_ZEROED(job, owner, f4_unpacked, 1);
    f4_cursor in = {job, record->arithmetic, record->arithmetic + record->arithmetic_size};
    f4_arena arena = {.owner = unpacked,
                      .total = record->has_grid ? 0 : 4 * record->arithmetic_size};
    unpacked->shape.row_count = record->new_count;
    if (record->has_grid)
        f4_get_rows(&in, &arena, unpacked, trace->outline, element_count);
    else
        f4_get_maps(&in, &arena, unpacked, trace->lengths, element_count);
    f4_expect_end(&in);
    return unpacked;
}
