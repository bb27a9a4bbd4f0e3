#include "symbolic/mapper.h"

#include "base/threads.h"
#include "symbolic/products.h"

/* The first two count products. Every further share adds to the monomials that one thread must
 * merge. */
enum { WORTH_WAITING = 24, WORTH_A_THREAD = 1 << 12, MOST_SHARES = 8 };

/* One task's state. It is a block, and owns what that task allocates. */
typedef struct share {
    f4_table *table;
    f4_multiplier *multiplier;
    uint32_t *merged; /* per monomial of the table, its number in the matrix's */
    size_t merged_count;
    f4_destination *served; /* every map so far, which holds numbers of this share's table */
    size_t served_count;
    const f4_product_list *lists; /* in hand */
    size_t list_count;
    bool overflowed;
} share;

typedef struct queue {
    f4_product_list *lists;
    size_t count;
    size_t products;
} queue;

struct f4_mapper {
    f4_job *job;
    f4_table *table;
    const f4_table *stored;
    size_t asked;                  /* products so far */
    queue prompt;                  /* served by the next run */
    uint64_t *prompt_multipliers;  /* one per list */
    queue waiting;                 /* served by the next run that serves all */
    f4_table *waiting_multipliers; /* distinct, so that lists can be sorted by them */
    share *shares[MOST_SHARES];
    size_t share_count;
    const uint64_t *multipliers; /* of the lists in hand */
    const uint32_t *column_of;
};

f4_mapper *f4_mapper_new(f4_job *job, void *owner, f4_table *table, const f4_table *stored)
{
    f4_mapper *self = F4_NEW(job, owner, f4_mapper, 1);
    *self = (f4_mapper){.job = job, .table = table, .stored = stored};
    return self;
}

void f4_mapper_ask(f4_mapper *mapper, uint32_t *map, const uint64_t *multiplier,
                   const uint32_t *monomials, size_t count)
{
    enum { SMALL = 4096 };
    f4_job *job = mapper->job;
    const size_t words = mapper->table->layout->words;
    queue *target = &mapper->prompt;
    uint32_t place = (uint32_t)target->count;
    /* A small matrix would not repay clearing the array of known products. */
    mapper->asked += count;
    if (count < WORTH_WAITING || mapper->asked < 4 * mapper->stored->count + SMALL) {
        F4_RESERVE(job, mapper, mapper->prompt_multipliers, (place + 1) * words);
        memcpy(mapper->prompt_multipliers + place * words, multiplier, words * sizeof *multiplier);
    } else {
        if (!mapper->waiting_multipliers)
            mapper->waiting_multipliers = f4_table_on(job, mapper, mapper->table->layout);
        place = f4_table_insert(job, mapper->waiting_multipliers, multiplier);
        target = &mapper->waiting;
    }
    F4_PUSH(job, mapper, target->lists, target->count) =
        (f4_product_list){map, monomials, (uint32_t)count, place};
    target->products += count;
}

static void add_share(f4_mapper *mapper)
{
    f4_job *job = mapper->job;
    share *self = F4_ZEROED(job, mapper, share, 1);
    self->table =
        mapper->share_count ? f4_table_on(job, self, mapper->table->layout) : mapper->table;
    self->multiplier = f4_multiplier_new(job, self, self->table, mapper->stored);
    mapper->shares[mapper->share_count++] = self;
}

static void serve_share(f4_job *job, F4_UNUSED void *scope, void *data, size_t index)
{
    const f4_mapper *mapper = data;
    share *self = mapper->shares[index];
    self->overflowed = !f4_multiply_lists(job, self->multiplier, self->lists, self->list_count,
                                          mapper->multipliers);
    F4_RESERVE(job, self, self->served, self->served_count + self->list_count);
    for (size_t i = 0; i < self->list_count; i++)
        self->served[self->served_count++] =
            (f4_destination){self->lists[i].numbers, self->lists[i].count};
}

/* Enters the monomials that are new in the share's table into the matrix's. */
static void merge_share(f4_mapper *mapper, share *self)
{
    F4_RESERVE(mapper->job, self, self->merged, self->table->count);
    f4_table_insert_all(mapper->job, mapper->table, self->merged + self->merged_count,
                        f4_monomial(self->table, (uint32_t)self->merged_count),
                        self->table->count - self->merged_count);
    self->merged_count = self->table->count;
}

/* Roughly in nanoseconds. Lists that follow one with their multiplier are mostly copied. */
static size_t cost_of(const f4_product_list *lists, size_t index)
{
    const bool follows = index && lists[index - 1].multiplier == lists[index].multiplier;
    return 16 + (size_t)lists[index].count * (follows ? 2 : 5);
}

/* Cuts the lists into runs whose costs are as 4 : 3 : 3 and so on, so share s ends at 3s + 4 of
 * 3 shares + 1 parts. The first is larger since its table already has more of the products. */
static void cut_shares(const f4_mapper *mapper, const queue *lists, size_t shares)
{
    size_t total = 0;
    for (size_t i = 0; shares > 1 && i < lists->count; i++)
        total += cost_of(lists->lists, i);
    for (size_t s = 0, end = 0, cost = 0; s < shares; s++) {
        const size_t begin = end;
        if (s + 1 == shares)
            end = lists->count;
        while (end < lists->count && cost * (3 * shares + 1) < (3 * s + 4) * total)
            cost += cost_of(lists->lists, end++);
        mapper->shares[s]->lists = lists->lists + begin;
        mapper->shares[s]->list_count = end - begin;
    }
}

static bool serve(f4_mapper *mapper, queue *lists, const uint64_t *multipliers)
{
    const size_t threads = F4_MIN(f4_thread_count(mapper->job), (unsigned)MOST_SHARES);
    const size_t shares = F4_MIN(threads, lists->products / WORTH_A_THREAD + 1);
    while (mapper->share_count < shares)
        add_share(mapper);
    cut_shares(mapper, lists, shares);
    mapper->multipliers = multipliers;
    f4_parallel(mapper->job, shares, serve_share, mapper);
    lists->count = lists->products = 0;
    for (size_t s = 0; s < shares; s++) {
        if (mapper->shares[s]->overflowed)
            return false;
        if (s)
            merge_share(mapper, mapper->shares[s]);
    }
    return true;
}

/* A counting sort: by multiplier, and then latest first. */
static void sort_waiting(f4_mapper *mapper)
{
    queue *waiting = &mapper->waiting;
    const size_t multipliers = mapper->waiting_multipliers->count;
    uint32_t *ends = F4_ZEROED(mapper->job, mapper, uint32_t, multipliers);
    const f4_product_list *lists =
        F4_COPY(mapper->job, ends, f4_product_list, waiting->lists, waiting->count);
    for (size_t i = 0; i < waiting->count; i++)
        ends[lists[i].multiplier]++;
    for (size_t m = 1; m < multipliers; m++)
        ends[m] += ends[m - 1];
    for (size_t i = 0; i < waiting->count; i++)
        waiting->lists[--ends[lists[i].multiplier]] = lists[i];
    f4_release(ends);
}

bool f4_mapper_run(f4_mapper *mapper, bool serves_all)
{
    if (mapper->prompt.count && !serve(mapper, &mapper->prompt, mapper->prompt_multipliers))
        return false;
    if (!serves_all || !mapper->waiting.count)
        return true;
    sort_waiting(mapper);
    const bool fits = serve(mapper, &mapper->waiting, f4_monomial(mapper->waiting_multipliers, 0));
    f4_release(mapper->waiting_multipliers);
    mapper->waiting_multipliers = NULL;
    return fits;
}

/* Turns the numbers in a share's maps into columns. `merged` is composed with `column_of` first, so
 * that each entry takes one look-up. */
static void renumber_share(f4_job *job, F4_UNUSED void *scope, void *data, size_t index)
{
    const f4_mapper *mapper = data;
    const share *self = mapper->shares[index];
    for (size_t i = 0; i < self->merged_count; i++)
        self->merged[i] = mapper->column_of[self->merged[i]];
    const uint32_t *restrict column_of = index ? self->merged : mapper->column_of;
    for (size_t i = 0; i < self->served_count; i++) {
        const f4_destination map = self->served[i];
        if (i + 2 < self->served_count)
            f4_prefetch(self->served[i + 2].numbers,
                        self->served[i + 2].count * sizeof *map.numbers);

#pragma GCC unroll 4
        for (size_t j = 0; j < map.count; j++)
            map.numbers[j] = column_of[map.numbers[j]];
        f4_tick(job, map.count);
    }
}

void f4_mapper_finish(f4_mapper *mapper, const uint32_t *column_of)
{
    mapper->column_of = column_of;
    f4_parallel(mapper->job, mapper->share_count, renumber_share, mapper);
    f4_release(mapper);
}
