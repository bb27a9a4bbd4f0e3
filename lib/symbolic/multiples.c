#include "symbolic/multiples.h"

/* A grid pays if it has few slots for each product. It is tried whenever the products have doubled,
 * and given up if it has to grow far beyond that. */
enum { FIRST_SLOTS_PER_PRODUCT = 16 };

/* A batch of one element has no other row to share a map with, and is not looked up. */
uint32_t f4_find_group(f4_job *job, f4_closure *closure, uint32_t batch, uint64_t *multiplier,
                       size_t words, uint32_t fresh)
{
    if (closure->store->batches[batch].element_count == 1)
        return fresh;
    if (!closure->group_keys)
        closure->group_keys = f4_table_of_words(job, closure, words + 1);
    size_t known = closure->group_keys->count;
    multiplier[words] = batch;
    const uint32_t key = f4_table_insert(job, closure->group_keys, multiplier);
    if (key == known)
        F4_PUSH(job, closure->group_keys, closure->keyed_groups, known) = fresh;
    return closure->keyed_groups[key];
}

/* The group of the batch and the multiplier in hand. */
static uint32_t join_group(f4_closer *self, uint32_t batch, uint32_t end)
{
    f4_closure *closure = self->closure;
    size_t *count = &self->symbolic->plan.group_count;
    const uint32_t group = f4_find_group(self->job, closure, batch, self->multiplier,
                                         self->store->table->layout->words, (uint32_t)*count);
    if (group == *count) {
        uint32_t *map =
            closure->marker ? NULL : f4_arena_take(self->job, &self->maps, end * sizeof *map);
        F4_PUSH(self->job, closure, closure->groups, *count) = (f4_group){map, end};
    }
    return group;
}

static void try_grid(f4_closer *self)
{
    f4_closure *closure = self->closure;
    self->next_trial = 2 * self->products;
    self->overflowed = self->overflowed || !f4_mapper_run(closure->mapper, true);
    if (!self->overflowed)
        closure->marker = f4_marker_new(self->job, closure, self->symbolic->table, self->store,
                                        FIRST_SLOTS_PER_PRODUCT * self->products);
    if (closure->marker) {
        self->next_trial = SIZE_MAX;
        f4_release(closure->mapper);
        f4_release(self->maps.owner);
    }
}

bool f4_enter_products(const f4_closer *self, bool serves_all)
{
    const f4_closure *closure = self->closure;
    return closure->marker
               ? f4_marker_run(closure->marker, F4_MOST_SLOTS_PER_PRODUCT * self->products)
               : !self->overflowed && f4_mapper_run(closure->mapper, serves_all);
}

static uint32_t end_of_top_degree(const f4_store *store, f4_element element)
{
    const f4_table *table = store->table;
    const f4_batch *batch = &store->batches[element.batch];
    const uint64_t degree =
        f4_degree(table->layout,
                  f4_monomial(table, element.lead == F4_NONE ? batch->support[0] : element.lead));
    size_t low = element.start;
    size_t high = batch->length;
    F4_BISECT(low, high,
              f4_degree(table->layout, f4_monomial(table, batch->support[middle])) == degree);
    return (uint32_t)low;
}

/* The multiple of an element with the given lead; its tail's monomials are to join the table. */
static f4_multiple add_multiple(f4_closer *self, uint32_t element, uint32_t lead)
{
    const f4_table *stored = self->store->table;
    f4_table *table = self->symbolic->table;
    const f4_element own = self->store->elements[element];
    if (lead == F4_NONE)
        memset(self->multiplier, 0, table->layout->words * sizeof *self->multiplier);
    else
        f4_divide(table->layout, self->multiplier, f4_monomial(table, lead),
                  f4_monomial(stored, own.lead));

    f4_closure *closure = self->closure;
    if (closure->ends && !closure->ends[element])
        closure->ends[element] = end_of_top_degree(self->store, own) + 1;
    const uint32_t number = join_group(self, own.batch, f4_row_end(closure, element));
    f4_group *group = &closure->groups[number];
    /* The group's earlier rows have asked for the end of the map already. */
    if (own.start < group->start) {
        const size_t count = group->start - own.start;
        if (closure->marker)
            f4_marker_ask(closure->marker, self->multiplier, own.batch, own.start, group->start);
        else
            f4_mapper_ask(closure->mapper, group->map + own.start, self->multiplier,
                          self->store->batches[own.batch].support + own.start, count);
        self->symbolic->work += count * (2 + table->layout->words);
        group->start = own.start;
        if ((self->products += count) >= self->next_trial)
            try_grid(self);
    }
    self->symbolic->work += 200 + 4 * table->layout->variable_count;
    return (f4_multiple){element, number, lead};
}

void f4_add_source(f4_closer *self, uint32_t element, uint32_t lead)
{
    const f4_multiple source = add_multiple(self, element, lead);
    F4_PUSH(self->job, self->closure, self->closure->sources, self->closure->source_count) = source;
}

void f4_add_reducer(f4_closer *self, uint32_t element, uint32_t lead)
{
    const f4_multiple reducer = add_multiple(self, element, lead);
    f4_closure *closure = self->closure;
    F4_PUSH(self->job, closure, closure->reducers, closure->reducer_count) = reducer;
}
