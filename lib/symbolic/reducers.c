#include "symbolic/reducers.h"

#include "base/threads.h"

enum { MONOMIALS_PER_TASK = 256 };

f4_chooser f4_chooser_start(f4_job *job, void *owner, const f4_store *store,
                            const f4_reducers *reducers, const f4_table *table)
{
    return (f4_chooser){.store = store,
                        .reducers = reducers,
                        .table = table,
                        .search = f4_search_new(job, owner, reducers->divisors),
                        .exponents = F4_NEW(job, owner, uint32_t, table->layout->variable_count)};
}

static size_t tail_length(const f4_store *store, uint32_t element)
{
    return store->batches[store->elements[element].batch].length - store->elements[element].start;
}

/* The index lists the divisors by preference. Leaving the first may split a group, so another must
 * be a fifth shorter; it is sought among a few candidates within reach of that position. */
uint32_t f4_choose_reducer(f4_job *job, const f4_chooser *self, uint32_t monomial, bool seeks_short)
{
    enum { CANDIDATES = 32, REACH = 512, WORTH_REPLACING = 4 };
    f4_table_unpack(self->table, self->exponents, monomial);
    uint32_t position = f4_search_first(job, self->search, self->exponents);
    if (position == F4_NONE)
        return F4_NONE;
    uint32_t best = self->reducers->elements[position];
    size_t least = seeks_short ? tail_length(self->store, best) * 4 / 5 : 0;
    if (least < WORTH_REPLACING)
        return best;
    const size_t end = (size_t)position + REACH;
    for (size_t i = 1; i < CANDIDATES && (position = f4_search_next(self->search, end)) != F4_NONE;
         i++) {
        const uint32_t element = self->reducers->elements[position];
        const size_t length = tail_length(self->store, element);
        best = length < least ? element : best;
        least = F4_MIN(least, length);
    }
    return best;
}

typedef struct choices {
    const f4_chooser *chooser;
    uint32_t *elements;
    size_t first;
    size_t count;
    size_t tasks;
    bool seeks_short;
} choices;

/* A chooser serves one thread, so only the first task can borrow the caller's. */
static void choose_share(f4_job *job, void *scope, void *data, size_t index)
{
    const choices all = *(const choices *)data;
    f4_chooser own = *all.chooser;
    if (index)
        own = f4_chooser_start(job, scope, own.store, own.reducers, own.table);
    const size_t end = all.count * (index + 1) / all.tasks;
    for (size_t i = all.count * index / all.tasks; i < end; i++)
        all.elements[i] = f4_choose_reducer(job, &own, (uint32_t)(all.first + i), all.seeks_short);
}

void f4_choose_reducers(f4_job *job, const f4_chooser *self, uint32_t *elements, size_t first,
                        size_t count, bool seeks_short)
{
    choices all = {.chooser = self,
                   .elements = elements,
                   .first = first,
                   .count = count,
                   .tasks = F4_MIN(f4_thread_count(job), count / MONOMIALS_PER_TASK + 1),
                   .seeks_short = seeks_short};
    f4_parallel(job, all.tasks, choose_share, &all);
}
