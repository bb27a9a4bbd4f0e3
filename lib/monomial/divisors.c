#include "monomial/divisors.h"

enum { LARGEST_DIGIT = 256, CHUNK = 4 };

typedef struct digit {
    size_t end;     /* past its last variable */
    size_t values;  /* the product of (ranks + 1) over its variables */
    uint64_t *sets; /* one per value; the first variable varies fastest */
} digit;

struct f4_divisors {
    size_t count;
    size_t variable_count;
    f4_sparse_divisors *sparse; /* if set, it serves instead of the rest */
    f4_ranks *ranks;
    digit *digits;
    size_t digit_count;
    size_t set_words; /* a multiple of CHUNK */
};

struct f4_search {
    const f4_divisors *divisors;
    uint32_t *found; /* by the sparse index, from the latest one returned */
    uint32_t *room;
    size_t base;            /* of the chunk in hand */
    uint64_t common[CHUNK]; /* its divisors that are yet to be returned */
    const uint64_t *sets[];
};

static size_t value_of(const f4_ranks *ranks, size_t begin, size_t end, const uint32_t *exponents)
{
    size_t value = 0;
    for (size_t i = end; i-- > begin;)
        value = value * (ranks[i].count + 1) + f4_rank(&ranks[i], exponents[i]);
    return value;
}

/* Marks each monomial under its own value, then spreads the marks upwards along each variable. */
static void fill_digit(f4_job *job, const f4_divisors *self, const digit *target, size_t begin,
                       const f4_exponent_list *list)
{
    const size_t words = self->set_words;
    for (size_t g = 0; g < list->count; g++) {
        const size_t value = value_of(self->ranks, begin, target->end, f4_listed(list, g));
        f4_set_bit(target->sets + value * words, g);
    }
    size_t step = words;
    for (size_t i = begin; i < target->end; i++) {
        const size_t period = step * (self->ranks[i].count + 1);
        for (size_t base = 0; base < target->values * words; base += period)
            for (size_t w = base + step; w < base + period; w++)
                target->sets[w] |= target->sets[w - step];
        step = period;
        f4_tick(job, list->count + target->values * words);
    }
}

f4_divisors *f4_divisors_new(f4_job *job, void *owner, const f4_exponent_list *list)
{
    f4_divisors *self = F4_ZEROED(job, owner, f4_divisors, 1);
    self->count = list->count;
    self->variable_count = list->variable_count;
    self->sparse = f4_sparse_divisors_new(job, self, list);
    if (self->sparse)
        return self;
    self->ranks = f4_ranks_new(job, self, list);
    self->set_words = f4_round_up(list->count / 64 + 1, CHUNK);
    self->digits = F4_NEW(job, self, digit, list->variable_count);

    /* Tables larger than the list would cost more to build than they save. */
    const size_t limit = F4_MIN((size_t)LARGEST_DIGIT, list->count + 1);
    size_t total = 0;
    for (size_t i = 0; i < list->variable_count;) {
        size_t values = self->ranks[i++].count + 1;
        while (i < list->variable_count && values * (self->ranks[i].count + 1) <= limit)
            values *= self->ranks[i++].count + 1;
        self->digits[self->digit_count++] = (digit){i, values, NULL};
        total += values;
    }

    uint64_t *sets = f4_allocate_aligned(job, self, total * self->set_words, sizeof *sets);
    for (size_t d = 0; d < self->digit_count; d++) {
        self->digits[d].sets = sets;
        fill_digit(job, self, &self->digits[d], d ? self->digits[d - 1].end : 0, list);
        sets += self->digits[d].values * self->set_words;
    }
    return self;
}

f4_search *f4_search_new(f4_job *job, void *owner, const f4_divisors *divisors)
{
    f4_search *search =
        f4_allocate(job, owner, 1, sizeof *search + divisors->digit_count * sizeof *search->sets);
    search->divisors = divisors;
    search->room = divisors->sparse ? F4_NEW(job, search, uint32_t,
                                             divisors->variable_count + divisors->count + 2)
                                    : NULL;
    return search;
}

static void intersect(f4_search *search, size_t base)
{
    uint64_t common[CHUNK];
    memcpy(common, search->sets[0] + base, sizeof common);
    for (size_t d = 1; d < search->divisors->digit_count; d++)
        for (size_t w = 0; w < CHUNK; w++)
            common[w] &= search->sets[d][base + w];
    memcpy(search->common, common, sizeof common);
    search->base = base;
}

F4_INLINE uint32_t take_divisor(f4_search *search, size_t end)
{
    const size_t words = F4_MIN(search->divisors->set_words, end / 64 + 1);
    for (uint64_t *common = search->common;; intersect(search, search->base + CHUNK)) {
        unsigned occupied = 0;
        for (unsigned w = 0; w < CHUNK; w++)
            occupied |= (unsigned)(common[w] != 0) << w;
        if (occupied) {
            const size_t w = f4_lowest_bit(occupied);
            const size_t position = (search->base + w) * 64 + f4_lowest_bit(common[w]);
            common[w] &= common[w] - 1;
            return (uint32_t)position;
        }
        if (search->base + CHUNK >= words)
            return F4_NONE;
    }
}

uint32_t f4_search_first(f4_job *job, f4_search *search, const uint32_t *exponents)
{
    const f4_divisors *self = search->divisors;
    if (self->sparse) {
        search->found = search->room + self->variable_count + 1;
        f4_sparse_divisors_find(job, self->sparse, search->found, search->room, exponents);
        return *search->found;
    }
    size_t begin = 0;
    for (size_t d = 0; d < self->digit_count; d++) {
        const digit *current = &self->digits[d];
        search->sets[d] =
            current->sets + value_of(self->ranks, begin, current->end, exponents) * self->set_words;
        begin = current->end;
    }
    f4_tick(job, 4 * begin + self->digit_count * self->set_words / CHUNK);
    intersect(search, 0);
    return take_divisor(search, SIZE_MAX);
}

uint32_t f4_search_next(f4_search *search, size_t end)
{
    return search->room ? *++search->found : take_divisor(search, end);
}
