/* The paper's SymbolicPreprocessing. The table starts with the monomials of the rows to reduce. A
 * monomial m of it that the lead of an element g divides gets the reducer (m / lead) g, whose
 * monomials join the table in turn. They are smaller than m, so this ends. */
#include "symbolic/closure.h"

#include "base/sort.h"
#include "symbolic/multiples.h"

enum { WORTH_A_GRID = 1 << 14 }; /* products */

static const f4_batch *batch_of(const f4_closer *self, uint32_t element)
{
    return &self->store->batches[self->store->elements[element].batch];
}

/* The preferred divisors make groups large, which suits dense products. Where a group has at most
 * 1.5 rows on average even so, short rows are better. */
static bool seeks_short(const f4_closer *self)
{
    const size_t rows = self->closure->source_count + self->closure->reducer_count;
    return 3 * self->symbolic->plan.group_count >= 2 * rows;
}

/* The least common multiple of a pair's leads, as a number in the matrix's table. */
static uint32_t insert_common_multiple(f4_closer *self, f4_source source)
{
    const f4_table *stored = self->store->table;
    const f4_element *elements = self->store->elements;
    f4_tick(self->job, 32 + 4 * stored->layout->words);
    self->overflowed |= !f4_common_multiple(
        stored->layout, self->multiplier, f4_monomial(stored, elements[source.first].lead),
        f4_monomial(stored, elements[source.second].lead), self->powers);
    return self->overflowed ? 0
                            : f4_table_insert(self->job, self->symbolic->table, self->multiplier);
}

/* The S-polynomial u f - v g has the halves u f and v g. Here come those of all pairs with one
 * lead, by increasing element, possibly repeated. One row with that lead is the reducer, and the
 * reduced halves then span the reduced S-polynomials. The usual divisor is taken if it can share a
 * step; otherwise the shortest half is, which saves a row. */
static void add_halves(f4_closer *self, const uint32_t *elements, size_t count, uint32_t lead)
{
    uint32_t reducer = f4_choose_reducer(self->job, &self->chooser, lead, seeks_short(self));
    if (batch_of(self, reducer)->element_count == 1) {
        reducer = elements[0];
        for (size_t i = 1; i < count; i++)
            if (batch_of(self, elements[i])->length < batch_of(self, reducer)->length)
                reducer = elements[i];
    }
    f4_add_reducer(self, reducer, lead);
    for (size_t i = 0; i < count; i++)
        if (elements[i] != reducer && (i == 0 || elements[i] != elements[i - 1]))
            f4_add_source(self, elements[i], lead);
}

/* Returns how many monomials, the first of the table, need no further reducer: the leads of pairs
 * get theirs here, and those of lone elements get none. */
static size_t add_sources(f4_closer *self, const f4_source *sources, size_t count)
{
    f4_job *job = self->job;
    f4_table *table = self->symbolic->table;
    uint64_t *halves = F4_NEW(job, self->closure, uint64_t, 2 * count);
    uint32_t *leads = F4_NEW(job, halves, uint32_t, count);
    size_t half_count = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t own = self->store->elements[sources[i].first].lead;
        if (sources[i].second != F4_NONE) {
            const uint64_t lead = insert_common_multiple(self, sources[i]);
            halves[half_count++] = lead << 32 | sources[i].first;
            halves[half_count++] = lead << 32 | sources[i].second;
        } else {
            leads[i] = own == F4_NONE
                           ? F4_NONE
                           : f4_table_insert(job, table, f4_monomial(self->store->table, own));
        }
    }
    const size_t settled = table->count;

    for (size_t i = 0; i < count; i++)
        if (sources[i].second == F4_NONE)
            f4_add_source(self, sources[i].first, leads[i]);
    /* A half is its lead above its element, so sorting brings those of one lead together. */
    uint32_t *sequence = f4_identity(job, halves, half_count);
    uint32_t *elements = F4_NEW(job, halves, uint32_t, half_count);
    f4_sort_by_key(job, halves, sequence, half_count, halves);
    for (size_t begin = 0, end = 0; begin < half_count && !self->overflowed; begin = end) {
        const uint64_t lead = halves[sequence[begin]] >> 32;
        for (; end < half_count && halves[sequence[end]] >> 32 == lead; end++)
            elements[end] = (uint32_t)halves[sequence[end]];
        add_halves(self, elements + begin, end - begin, (uint32_t)lead);
    }
    f4_release(halves);
    return settled;
}

/* As add_sources, for some sources of a head. The monomials of the top degree that they reach get
 * the reducers that they have there. */
static size_t add_chosen(f4_closer *self, const f4_part *part)
{
    const f4_symbolic *head = part->head;
    const f4_plan *plan = &head->plan;
    f4_reach *reach = f4_reach_new(self->job, self->closure, plan);
    for (size_t i = 0; i < part->count; i++)
        reach->has_member[part->chosen[i]] = true;
    f4_reach_extend(self->job, reach, plan);
    f4_table *table = self->symbolic->table;
    uint32_t *numbers = F4_NEW(self->job, reach, uint32_t, plan->column_count);
    for (size_t column = 0; column < plan->column_count; column++)
        if (reach->has_column[column])
            numbers[column] = f4_table_insert(self->job, table,
                                              f4_monomial(head->table, head->monomials[column]));
    const size_t settled = table->count;
    for (size_t m = 0; m < plan->member_count; m++, f4_tick(self->job, 32)) {
        const f4_member row = plan->members[m];
        if (reach->has_member[m])
            (m < plan->source_count ? f4_add_source : f4_add_reducer)(
                self, row.element, row.column == F4_NONE ? F4_NONE : numbers[row.column]);
    }
    f4_release(reach);
    return settled;
}

/* For some monomials from `first` on; returns where they end. The choices are made ahead, on
 * several threads. But each new row can tip seeks_short, and a choice made under the other rule is
 * made again, so that the matrix is the one that choosing in turn would give. */
static size_t add_reducers(f4_closer *self, size_t first)
{
    enum { AT_ONCE = 8192 };
    f4_symbolic *symbolic = self->symbolic;
    const uint64_t allowance = self->chooser.reducers->allowance;
    const size_t count = F4_MIN(symbolic->table->count - first, (size_t)AT_ONCE);
    const bool sought_short = seeks_short(self);
    F4_RESERVE(self->job, self->closure, self->choices, count);
    f4_choose_reducers(self->job, &self->chooser, self->choices, first, count, sought_short);
    for (size_t i = 0; i < count && !symbolic->gave_up; i++) {
        const uint32_t monomial = (uint32_t)(first + i);
        uint32_t element = self->choices[i];
        if (element != F4_NONE && seeks_short(self) != sought_short)
            element = f4_choose_reducer(self->job, &self->chooser, monomial, !sought_short);
        if (element != F4_NONE)
            f4_add_reducer(self, element, monomial);
        symbolic->gave_up = allowance && symbolic->work > allowance;
    }
    return first + count;
}

/* Returns as f4_enter_products. The table is its own queue: each reducer appends the monomials that
 * it is the first to reach. Long requests wait until the queue runs dry, so that many with one
 * multiplier gather. */
static bool add_rows(f4_closer *self, const f4_part *part)
{
    const f4_table *table = self->symbolic->table;
    size_t next =
        part->head ? add_chosen(self, part) : add_sources(self, part->sources, part->count);
    while (f4_enter_products(self, true)) {
        if (next == table->count)
            return true;
        while (next < table->count) {
            next = add_reducers(self, next);
            if (self->symbolic->gave_up)
                return true;
            if (!f4_enter_products(self, false))
                return false;
        }
    }
    return false;
}

static f4_closure *close_once(f4_job *job, f4_symbolic *symbolic, const f4_store *store,
                              const f4_reducers *reducers, const f4_part *part, bool *tries_grid)
{
    const f4_layout *layout = store->table->layout;
    f4_closure *closure = F4_ZEROED(job, symbolic, f4_closure, 1);
    closure->store = store;
    closure->ends = part->is_head ? F4_ZEROED(job, closure, uint32_t, store->element_count) : NULL;
    f4_table *table = symbolic->table = f4_table_on(job, symbolic, layout);
    closure->mapper = f4_mapper_new(job, closure, table, store->table);
    f4_closer self = {.job = job,
                      .symbolic = symbolic,
                      .closure = closure,
                      .store = store,
                      .chooser = f4_chooser_start(job, closure, store, reducers, table),
                      .maps = {.owner = f4_scope(job, symbolic)},
                      .next_trial =
                          *tries_grid ? F4_WORTH(WORTH_A_GRID + 4 * store->table->count) : SIZE_MAX,
                      .multiplier = F4_NEW(job, closure, uint64_t, layout->words + 1),
                      .powers = F4_NEW(job, closure, f4_power, layout->variable_count)};
    if (add_rows(&self, part)) {
        f4_release(closure->group_keys);
        return closure;
    }
    *tries_grid = closure->marker != NULL;
    f4_release(closure);
    f4_release(table);
    *symbolic = (f4_symbolic){0};
    return NULL;
}

f4_closure *f4_close(f4_job *job, f4_symbolic *symbolic, const f4_store *store,
                     const f4_reducers *reducers, const f4_part *part)
{
    bool has_grid = store->measured_batches == store->batch_count;
    f4_closure *closure = close_once(job, symbolic, store, reducers, part, &has_grid);
    return closure || !has_grid ? closure
                                : close_once(job, symbolic, store, reducers, part, &(bool){false});
}
