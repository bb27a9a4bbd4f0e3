/* The record of a matrix that has a grid: its columns, and the element of each row. That is the
 * paper's Sigma and Theta, since a row's multiplier is its leading column over the element's lead.
 */
#include "symbolic/closure.h"
#include "trace/format.h"

void f4_put_rows(f4_buffer *out, const f4_symbolic *symbolic, const uint32_t *profile, size_t rank)
{
    const f4_plan *plan = &symbolic->plan;
    const f4_table *table = symbolic->table;
    for (size_t i = 0; i < plan->grid->variable_count; i++)
        f4_put_number(out, plan->grid->bounds.of[i]);
    uint32_t *numbers = F4_NEW(out->job, out->owner, uint32_t, plan->column_count);
    for (size_t c = 0; c < plan->column_count; c++, f4_tick(out->job, 32)) {
        const f4_degrees degrees =
            f4_degrees_of(table->layout, f4_monomial(table, symbolic->monomials[c]));
        numbers[c] = f4_grid_slot(plan->grid, f4_grid_key(plan->grid, degrees));
    }
    f4_put_increasing(out, numbers, plan->column_count);
    f4_put_increasing(out, plan->block_ends, plan->block_count);

    memset(numbers, 0, plan->column_count * sizeof *numbers);
    for (size_t m = plan->source_count; m < plan->member_count; m++)
        numbers[plan->members[m].column] = plan->members[m].element + 1;
    f4_put_numbers(out, numbers, plan->column_count);
    f4_put_number(out, plan->source_count);
    for (size_t m = 0; m < plan->source_count; m++)
        f4_put_numbers(out, (uint32_t[]){plan->members[m].element, plan->members[m].column + 1}, 2);
    f4_put_increasing(out, profile, rank);
    f4_release(numbers);
}

typedef struct reader {
    f4_cursor *in;
    f4_arena *arena;
    f4_plan *plan;
    f4_closure *closure;
    size_t element_count;
    uint32_t *slots; /* per column */
    uint64_t *keys;  /* the same, for those that lead a row */
    f4_degrees latest;
} reader;

/* Returns how many columns are listed. The monomial 1 is one even if it is not, so that every slot
 * has a column at or after it. */
static uint32_t get_columns(reader *self, void *owner)
{
    f4_cursor *in = self->in;
    const f4_store *store = self->closure->store;
    const size_t variables = store->table->layout->variable_count;
    f4_degrees bounds = {0};
    for (size_t i = 0; i < F4_GRID_VARIABLES; i++) {
        bounds.of[i] = i < variables
                           ? (uint8_t)f4_get_below(in, F4_GRID_DEGREES, "a degree is too high")
                           : bounds.of[i - 1];
        if (i && bounds.of[i] < bounds.of[i - 1])
            f4_damaged(in, "the bounds of a matrix decrease");
    }
    /* A row takes a byte at least, and has no more products than there are monomials. */
    const size_t products =
        (size_t)F4_MIN((double)(in->end - in->next) * (double)store->table->count, F4_MOST_SLOTS);
    f4_grid *grid =
        f4_grid_new(in->job, owner, variables, bounds, F4_MOST_SLOTS_PER_PRODUCT * products,
                    store->degrees, store->table->count);
    if (!grid)
        f4_damaged(in, "the bounds of a matrix are too high");
    uint32_t count;
    self->slots =
        f4_get_increasing(in, &(f4_arena){.owner = self->closure}, grid->slot_count, &count);
    for (size_t c = 0; c < count; c++)
        grid->cells[self->slots[c]] = 1;
    self->plan->column_count = count + !grid->cells[grid->slot_count - 1];
    grid->cells[grid->slot_count - 1] = 1;
    f4_grid_number(in->job, grid);
    self->plan->grid = grid;
    return count;
}

static bool keeps_to_bounds(const reader *self, f4_element element, f4_degrees multiplier)
{
    const f4_store *store = self->closure->store;
    const f4_batch *batch = &store->batches[element.batch];
    const f4_degrees bounds = self->plan->grid->bounds;
    if (element.start == batch->length ||
        f4_covers(bounds, f4_product_bounds(store, batch, element.start, multiplier)))
        return true;
    f4_tick(self->in->job, 16 * (size_t)batch->length);
    for (size_t j = element.start; j < batch->length; j++)
        for (size_t i = 0; i < F4_GRID_VARIABLES; i++)
            if (store->degrees[batch->support[j]].of[i] + multiplier.of[i] > bounds.of[i])
                return false;
    return true;
}

static f4_multiple get_multiple(reader *self, uint32_t element, uint32_t column)
{
    const f4_store *store = self->closure->store;
    const f4_grid *grid = self->plan->grid;
    const f4_element own = store->elements[element];
    bool fits = (own.lead == F4_NONE) == (column == F4_NONE);
    f4_degrees multiplier = {0};
    uint64_t shift = 0;
    if (fits && column != F4_NONE) {
        f4_grid_degrees(grid, &self->latest, self->slots[column]);
        self->keys[column] = f4_grid_key(grid, self->latest);
        shift = self->keys[column] - grid->keys[own.lead];
        const f4_degrees lead = store->degrees[own.lead];
        for (size_t i = 0; i < F4_GRID_VARIABLES; i++)
            multiplier.of[i] = (uint8_t)(self->latest.of[i] - lead.of[i]);
        f4_degrees before = {0};
        memcpy(before.of + 1, multiplier.of, F4_GRID_VARIABLES - 1);
        fits = f4_covers(self->latest, lead) && f4_covers(multiplier, before);
    }
    if (!fits || !keeps_to_bounds(self, own, multiplier))
        f4_damaged(self->in, "a row does not fit its matrix");
    f4_tick(self->in->job, 64);
    const uint32_t group =
        f4_find_group(self->in->job, self->closure, own.batch, (uint64_t[2]){shift}, 1,
                      (uint32_t)self->plan->group_count);
    self->plan->group_count += group == self->plan->group_count;
    return (f4_multiple){element, group, column};
}

static void get_plan(reader *self, uint32_t columns)
{
    f4_cursor *in = self->in;
    f4_closure *closure = self->closure;
    uint32_t count;
    self->plan->block_ends = f4_get_increasing(in, self->arena, columns, &count);
    self->plan->block_count = count;
    closure->keys = self->keys = F4_NEW(in->job, closure, uint64_t, columns);
    closure->reducers = F4_NEW(in->job, closure, f4_multiple, columns);
    for (uint32_t column = 0; column < columns; column++) {
        const uint32_t element =
            f4_get_below(in, self->element_count + 1, "a row does not exist yet") - 1;
        if (element != F4_NONE)
            closure->reducers[closure->reducer_count++] = get_multiple(self, element, column);
    }
    closure->source_count = f4_get_count(in);
    closure->sources = F4_NEW(in->job, closure, f4_multiple, closure->source_count);
    for (size_t i = 0; i < closure->source_count; i++) {
        const uint32_t element = f4_get_below(in, self->element_count, "a row does not exist yet");
        closure->sources[i] = get_multiple(
            self, element, f4_get_below(in, (size_t)columns + 1, "a column is out of range") - 1);
    }
}

/* The columns of some decreasing monomials. */
static uint32_t *columns_of(const reader *self, const uint32_t *monomials, size_t count,
                            f4_degrees bounds)
{
    uint32_t *columns = f4_arena_take(self->in->job, self->arena, count * sizeof *columns);
    bool fits = f4_covers(self->plan->grid->bounds, bounds);
    if (fits)
        f4_map_columns((f4_map){monomials, count, self->plan->grid, 0}, columns);
    for (size_t j = 1; fits && j < count; j++)
        fits = columns[j - 1] < columns[j];
    if (!fits)
        f4_damaged(self->in, "a new row does not fit its matrix");
    f4_tick(self->in->job, 2 * count);
    return columns;
}

/* The new rows have consecutive batches, and the first row has the first. */
static void find_shape(const reader *self, f4_shape *shape)
{
    f4_job *job = self->in->job;
    const f4_store *store = self->closure->store;
    const f4_element *elements = store->elements + self->element_count;
    shape->rows = f4_arena_take(job, self->arena, shape->row_count * sizeof *shape->rows);
    shape->batches = f4_arena_take(job, self->arena, shape->row_count * sizeof *shape->batches);
    for (size_t i = 0; i < shape->row_count; i++) {
        const uint32_t lead = elements[i].lead;
        const f4_shape_row row = shape->rows[i] = (f4_shape_row){
            *columns_of(self, &lead, 1, store->degrees[lead]), elements[i].batch - elements->batch};
        if (row.batch > shape->batch_count || (i && row.lead <= shape->rows[i - 1].lead))
            f4_damaged(self->in, "the new rows are out of order");
        const f4_batch *batch = &store->batches[elements[i].batch];
        if (row.batch == shape->batch_count)
            shape->batches[shape->batch_count++] = (f4_shape_batch){
                columns_of(self, batch->support, batch->length, batch->bounds), batch->length, 0};
        shape->batches[row.batch].row_count++;
    }
}

void f4_get_rows(f4_cursor *in, f4_arena *arena, f4_unpacked *unpacked, const f4_store *outline,
                 size_t element_count)
{
    f4_closure *closure = F4_ZEROED(in->job, unpacked, f4_closure, 1);
    closure->store = outline;
    reader self = {.in = in,
                   .arena = arena,
                   .plan = &unpacked->plan,
                   .closure = closure,
                   .element_count = element_count};
    get_plan(&self, get_columns(&self, unpacked));
    f4_schedule(in->job, unpacked, &unpacked->plan, closure);
    f4_get_profile(in, arena, unpacked);
    find_shape(&self, &unpacked->shape);
    f4_release(closure);
}
