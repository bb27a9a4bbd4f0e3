#include "route/flat.h"

#include "base/sort.h"
#include "base/threads.h"
#include "engine/align.h"
#include "engine/vector_replay.h"
#include "poly/pattern.h"
#include "route/route.h"

f4_flat_replay f4_flat_start(f4_job *job, void *owner, const f4_trace *trace,
                             const f4_basis *system, const f4_basis *pattern)
{
    const f4_basis *inputs = f4_in_trace_order(job, owner, system, trace, trace->ring->order->name);
    f4_check_counts(job, trace, inputs);
    const size_t variables = system->ring->variable_count;
    f4_table *table = f4_shared_table(job, owner, inputs->ring, F4_NARROWEST_FIELD);
    f4_basis *shape =
        f4_basis_shell(job, owner, inputs->ring, table, system->characteristic, system->count);
    f4_flat_replay self = {.trace = trace,
                           .inputs = shape,
                           .outputs = pattern,
                           .width = system->characteristic->width};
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

typedef struct batch {
    const f4_flat_replay *flat;
    f4_field field;
    char *results;
    f4_status *statuses;
    const char *systems;
    size_t count;
    size_t share;
} batch;

/* It borrows all that it points to, and is no block. */
static void view_system(const batch *self, f4_basis *system, f4_polynomial *polynomials, char *row,
                        size_t index)
{
    const f4_flat_replay *flat = self->flat;
    const f4_field *field = &self->field;
    const char *given = self->systems + index * flat->input_size * flat->width;
    for (size_t j = 0; j < flat->input_size; j++) {
        const void *value = given + flat->places[j] * flat->width;
        if (!flat->reduces)
            f4_copy_at(row, j, value, 0, field->width);
        else if (field->wide)
            f4_wide_reduce(field->wide, row + j * field->width, value, field->wide->limb_count);
        else
            f4_set_at(row, field->width, j, f4_residue(field, f4_get_at(value, flat->width, 0)));
    }
    *system = *flat->inputs;
    system->polynomials = polynomials;
    for (size_t i = 0; i < system->count; row += polynomials[i++].length * field->width) {
        polynomials[i] = flat->inputs->polynomials[i];
        polynomials[i].coefficients = row;
    }
}

typedef struct attempt {
    const f4_trace *trace;
    const f4_basis *system;
    void *owner;
    f4_basis **basis;
} attempt;

static void replay_alone(f4_job *job, void *scope, void *data)
{
    const attempt *self = data;
    *self->basis = f4_adopt(self->owner, f4_modular_replay(job, scope, self->trace, self->system));
}

static bool store_result(const f4_flat_replay *flat, const f4_aligner *aligner, char *result,
                         const f4_basis *basis)
{
    bool fits = basis->count == flat->outputs->count;
    for (size_t i = 0; fits && i < basis->count;
         result += (1 + (size_t)flat->outputs->polynomials[i++].length) * flat->width) {
        f4_set_at(result, flat->width, 0, 1);
        fits = f4_align_tail(aligner, result + flat->width, flat->width, basis, i);
    }
    return fits;
}

static void replay_share(f4_job *job, void *scope, void *data, size_t share)
{
    const batch *self = data;
    const f4_flat_replay *flat = self->flat;
    const size_t first = share * self->share;
    const size_t count = F4_MIN(self->share, self->count - first);
    const size_t row_size = flat->input_size * self->field.width;
    f4_basis *views = F4_NEW(job, scope, f4_basis, count);
    const f4_basis **systems = F4_NEW(job, scope, const f4_basis *, count);
    f4_basis **bases = F4_ZEROED(job, scope, f4_basis *, count);
    f4_polynomial *polynomials = F4_NEW(job, scope, f4_polynomial, count * flat->inputs->count);
    char *rows = f4_allocate(job, scope, count, row_size);
    for (size_t i = 0; i < count; i++) {
        view_system(self, &views[i], polynomials + i * flat->inputs->count, rows + i * row_size,
                    first + i);
        systems[i] = &views[i];
    }
    if (!flat->trace->final_order)
        f4_replay_in_vectors(job, scope, bases, flat->trace, systems, count);

    const f4_aligner usual =
        f4_aligner_start(job, scope, flat->outputs,
                         flat->trace->final_order ? flat->outputs->table : flat->trace->table);
    const size_t size = flat->output_size * flat->width;
    for (size_t i = 0; i < count; i++, f4_tick(job, size)) {
        char *result = memset(self->results + (first + i) * size, 0, size);
        bool fits = bases[i] || f4_attempt(job, F4_MISMATCH, replay_alone,
                                           &(attempt){flat->trace, systems[i], scope, &bases[i]});
        if (fits) {
            const f4_aligner aligner =
                bases[i]->table == usual.table
                    ? usual
                    : f4_aligner_start(job, bases[i], flat->outputs, bases[i]->table);
            fits = store_result(flat, &aligner, result, bases[i]);
        }
        if (!fits)
            memset(result, 0, size);
        self->statuses[first + i] = fits ? F4_OK : F4_MISMATCH;
        f4_release(bases[i]);
    }
}

void f4_flat_run(f4_job *job, const f4_flat_replay *self, void *results, f4_status *statuses,
                 const void *systems, size_t count)
{
    enum { LARGEST_SHARE = 256 };
    if (count == 0)
        return;
    batch work = {
        .flat = self,
        .field = f4_field_of(self->inputs->characteristic, F4_CPU_PORTABLE),
        .results = results,
        .statuses = statuses,
        .systems = systems,
        .count = count,
        .share = F4_MIN(f4_round_up(f4_divide_up(count, f4_thread_count(job)), F4_MAX_LANE_UNIT),
                        (size_t)LARGEST_SHARE)};
    f4_parallel(job, f4_divide_up(count, work.share), replay_share, &work);
}
