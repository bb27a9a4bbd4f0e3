/* One trace replayed on many arrays of coefficients. */
#include "route/batch.h"

#include "engine/engine.h"
#include "route/route.h"

f4_flat_replay f4_flat_start(f4_job *job, void *owner, const f4_trace *trace,
                             const f4_basis *system, const f4_basis *pattern)
{
    const f4_basis *inputs = f4_in_trace_order(job, owner, system, trace, trace->ring->order->name);
    /* Over an extension each replay checks its own input, and has a table of its own. */
    const bool is_direct = !system->ring->extension;
    if (is_direct)
        f4_check_counts(job, trace, inputs);
    const size_t variables = system->ring->variable_count;
    f4_table *table = f4_shared_table(job, owner, inputs->ring, F4_NARROWEST_FIELD);
    f4_basis *shape = f4_basis_shell(job, owner, inputs->ring, table, system->field, system->count);
    f4_flat_replay self = {
        .trace = trace,
        .inputs = shape,
        .outputs = pattern,
        .usual = f4_aligner_start(
            job, owner, pattern, is_direct && !trace->final_order ? trace->table : pattern->table)};
    uint32_t *exponents = F4_NEW(job, shape, uint32_t, variables);
    uint32_t *places = NULL;
    uint32_t *place_of = NULL; /* per monomial, in the polynomial in hand */
    for (size_t i = 0; i < system->count; i++) {
        const size_t length = f4_term_count(system, i);
        uint32_t *monomials = F4_NEW(job, shape, uint32_t, length);
        size_t j = 0;
        for (f4_term term = f4_terms(system, i); f4_next_term(&term); j++) {
            f4_table_unpack(system->table, exponents, term.monomial);
            monomials[j] = f4_table_insert_exponents(job, table, exponents);
            F4_RESERVE(job, shape, place_of, table->count);
            place_of[monomials[j]] = (uint32_t)(self.input_size + j);
        }
        f4_table_sort(job, shape, table, monomials, length);
        for (size_t k = 0; k < j; k++)
            F4_PUSH(job, shape, places, self.input_size) = place_of[monomials[k]];
        shape->polynomials[i] = (f4_polynomial){F4_NONE, (uint32_t)length, monomials, NULL};
    }
    self.places = places;
    for (size_t i = 0; i < pattern->count; i++)
        self.output_size += 1 + (size_t)pattern->polynomials[i].length;
    return self;
}

typedef struct arrays {
    const f4_flat_replay *flat;
    void *results;
    const void *systems;
} arrays;

/* Where a system or a result of that many coefficients starts. */
static void *locate(const f4_flat_replay *flat, const void *array, size_t index, size_t size)
{
    const f4_field *field = flat->inputs->field;
    return flat->has_words ? (uint64_t *)array + index * size * f4_words_per_value(field)
                           : f4_at(field, array, index * size);
}

/* The result borrows all but its coefficients. */
static const f4_basis *view_system(f4_job *job, void *scope, const void *data, size_t index)
{
    const arrays *self = data;
    const f4_flat_replay *flat = self->flat;
    const f4_field *field = flat->inputs->field;
    const size_t count = flat->inputs->count;
    f4_basis *system = f4_allocate(job, scope, 1,
                                   sizeof *system + count * sizeof(f4_polynomial) +
                                       f4_row_bytes(field, 2 * flat->input_size));
    *system = *flat->inputs;
    system->polynomials = memcpy(system + 1, system->polynomials, count * sizeof(f4_polynomial));

    void *row = system->polynomials + count;
    const void *given = locate(flat, self->systems, index, flat->input_size);
    if (flat->has_words) {
        void *reduced = f4_at(field, row, flat->input_size);
        f4_row_from_words(field, reduced, given, flat->input_size, f4_words_per_value(field));
        given = reduced;
    }
    f4_row_pick(field, row, given, flat->places, flat->input_size);
    for (size_t i = 0; i < count; row = f4_at(field, row, system->polynomials[i++].length))
        system->polynomials[i].coefficients = row;
    return system;
}

static bool store_result(f4_job *job, const void *data, size_t index, f4_basis *basis)
{
    const arrays *self = data;
    const f4_flat_replay *flat = self->flat;
    const f4_field *field = flat->inputs->field;
    const f4_aligner aligner = basis->table == flat->usual.table
                                   ? flat->usual
                                   : f4_aligner_start(job, basis, flat->outputs, basis->table);
    void *result = locate(flat, self->results, index, flat->output_size);
    void *row = flat->has_words ? f4_row_new(job, basis, field, flat->output_size) : result;
    f4_row_clear(field, row, flat->output_size);
    bool fits = basis->count == flat->outputs->count;
    for (size_t i = 0, place = 0; fits && i < basis->count;
         place += flat->outputs->polynomials[i++].length) {
        f4_value_set_word(field, f4_at(field, row, place++), 1);
        fits = f4_align_tail(&aligner, f4_at(field, row, place), basis, i);
    }
    if (flat->has_words)
        f4_row_to_words(field, result, row, flat->output_size);
    f4_release(basis);
    f4_tick(job, f4_row_bytes(field, flat->output_size));
    return fits;
}

const char *f4_flat_run(f4_job *job, void *owner, const f4_flat_replay *self, void *results,
                        f4_status *statuses, const void *systems, size_t count, f4_certainty wanted)
{
    f4_batch_replay batch = {self->trace, wanted, count, .replay = f4_modular_replay};
    batch.system = view_system;
    batch.deliver = store_result;
    batch.data = &(arrays){self, results, systems};
    const char *complaint = f4_replay_all(job, owner, statuses, &batch);
    for (size_t i = 0; i < count; i++) {
        char *result = locate(self, results, i, self->output_size);
        const char *end = locate(self, results, i + 1, self->output_size);
        if (statuses[i] != F4_OK)
            memset(result, 0, (size_t)(end - result));
    }
    return complaint;
}
