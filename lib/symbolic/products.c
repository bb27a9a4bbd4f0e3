#include "symbolic/products.h"

enum { MOST_PENDING = 256, PENDING_WORDS = 1024, RUN = 1024 };

struct f4_multiplier {
    f4_job *job;
    f4_table *table;
    const f4_table *stored;
    const f4_product_list *end; /* of the lists in hand */
    bool overflowed;

    /* Products wait here, so that those of short lists are looked up together. */
    uint64_t *pending;
    size_t pending_count;
    size_t capacity;
    f4_destination *destinations;
    size_t destination_count;

    uint32_t *known;  /* per stored monomial, its product by the multiplier in hand, or F4_NONE */
    uint32_t *hashed; /* the monomials for which that is set */
    size_t hashed_count;
    uint32_t *found; /* room for a run */
};

f4_multiplier *f4_multiplier_new(f4_job *job, void *owner, f4_table *table, const f4_table *stored)
{
    const size_t words = table->layout->words;
    const size_t capacity =
        F4_MIN(F4_MIN(PENDING_WORDS / words, stored->count) + 1, (size_t)MOST_PENDING);
    f4_multiplier *self =
        f4_allocate(job, owner, 1,
                    sizeof *self + capacity * (words * sizeof(uint64_t) + sizeof(f4_destination)));
    uint64_t *pending = (uint64_t *)(self + 1);
    *self = (f4_multiplier){.table = table,
                            .stored = stored,
                            .pending = pending,
                            .capacity = capacity,
                            .destinations = (f4_destination *)(pending + capacity * words)};
    return self;
}

/* Looks up the pending products, and writes their numbers to their destinations. */
static void flush(f4_multiplier *self)
{
    uint32_t numbers[MOST_PENDING];
    const size_t known = self->table->count;
    f4_table_insert_all(self->job, self->table, numbers, self->pending, self->pending_count);
    /* A product that overflows equals no valid monomial, so it is among the new ones. */
    for (size_t number = known; number < self->table->count; number++)
        self->overflowed |=
            f4_overflows(self->table->layout, f4_monomial(self->table, (uint32_t)number));
    const uint32_t *next = numbers;
    for (size_t d = 0; d < self->destination_count; next += self->destinations[d++].count)
        memcpy(self->destinations[d].numbers, next, self->destinations[d].count * sizeof *next);
    self->pending_count = self->destination_count = 0;
}

/* Packed monomials are multiplied by adding their words. */
F4_INLINE void append(f4_multiplier *self, const uint64_t *restrict multiplier,
                      const uint32_t *monomials, size_t count, const size_t words)
{
    const uint64_t *restrict factors = f4_monomial(self->stored, 0);
    uint64_t *restrict product = self->pending + self->pending_count * words;
    for (size_t j = 0; j < count; j++, product += words)
        for (size_t w = 0; w < words; w++)
            product[w] = factors[monomials[j] * words + w] + multiplier[w];
    self->pending_count += count;
}

/* The numbers are written by the next flush at the latest. */
static void hash(f4_multiplier *self, uint32_t *numbers, const uint64_t *multiplier,
                 const uint32_t *monomials, size_t count)
{
    for (size_t done = 0, run; done < count; done += run) {
        run = F4_MIN(count - done, self->capacity - self->pending_count);
        F4_BY_WORDS(self->table->layout->words, append, self, multiplier, monomials + done, run);
        self->destinations[self->destination_count++] = (f4_destination){numbers + done, run};
        if (self->pending_count == self->capacity)
            flush(self);
    }
}

/* For up to RUN monomials: copies the numbers of the known products, noting without a branch where
 * there is none, and then hashes those. */
static void copy_or_hash(f4_multiplier *self, uint32_t *restrict numbers,
                         const uint64_t *multiplier, const uint32_t *restrict monomials,
                         size_t count)
{
    uint32_t *restrict known = self->known;
    uint32_t *missed = self->hashed + self->hashed_count;
    uint16_t places[RUN];
    uint32_t *found = self->found;
    size_t missed_count = 0;
    for (size_t j = 0; j < count; j++) {
        places[missed_count] = (uint16_t)j;
        missed_count += (numbers[j] = known[monomials[j]]) == F4_NONE;
    }
    f4_tick(self->job, count);
    if (!missed_count)
        return;
    for (size_t i = 0; i < missed_count; i++)
        missed[i] = monomials[places[i]];
    hash(self, found, multiplier, missed, missed_count);
    flush(self);
    for (size_t i = 0; i < missed_count; i++)
        known[missed[i]] = numbers[places[i]] = found[i];
    self->hashed_count += missed_count;
}

static void prefetch_next(const f4_multiplier *self, const f4_product_list *list)
{
    if (++list == self->end)
        return;
    f4_prefetch(list->numbers, list->count * sizeof *list->numbers);
    f4_prefetch(list->monomials, list->count * sizeof *list->monomials);
}

/* For lists with one multiplier. `known` is left blank again, at the cost of what was set. */
static void multiply_alike(f4_multiplier *self, const f4_product_list *lists, size_t count,
                           const uint64_t *multiplier)
{
    const size_t stored = self->stored->count;
    if (!self->known) {
        self->known = memset(F4_NEW(self->job, self, uint32_t, 2 * stored + RUN), 0xff,
                             stored * sizeof *self->known);
        self->hashed = self->known + stored;
        self->found = self->hashed + stored;
    }
    for (const f4_product_list *list = lists; list < lists + count; list++) {
        prefetch_next(self, list);
        for (size_t done = 0; done < list->count && !self->overflowed; done += RUN)
            copy_or_hash(self, list->numbers + done, multiplier, list->monomials + done,
                         F4_MIN(list->count - done, (size_t)RUN));
    }
    while (self->hashed_count)
        self->known[self->hashed[--self->hashed_count]] = F4_NONE;
}

bool f4_multiply_lists(f4_job *job, f4_multiplier *self, const f4_product_list *lists, size_t count,
                       const uint64_t *multipliers)
{
    self->job = job;
    self->end = lists + count;
    for (size_t begin = 0, end = 0; begin < count && !self->overflowed; begin = end) {
        const f4_product_list *first = &lists[begin];
        const uint64_t *multiplier = multipliers + first->multiplier * self->table->layout->words;
        while (end < count && lists[end].multiplier == first->multiplier)
            end++;
        if (end - begin == 1) {
            prefetch_next(self, first);
            hash(self, first->numbers, multiplier, first->monomials, first->count);
        } else {
            multiply_alike(self, first, end - begin, multiplier);
        }
    }
    flush(self);
    return !self->overflowed;
}
