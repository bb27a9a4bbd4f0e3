#include "pairs/neighbours.h"

static void set_range(uint64_t *mask, size_t begin, size_t end)
{
    while (begin < end) {
        const size_t run = F4_MIN(end - begin, 64 - begin % 64);
        mask[begin / 64] |= UINT64_MAX >> (64 - run) << (begin % 64);
        begin += run;
    }
}

/* Monomials as sets: each variable has one bit per distinct exponent, set if the monomial's
 * exponent is at least that. Division is then inclusion, the least common multiple is the union,
 * and coprime monomials are disjoint, all exactly. */
static uint64_t *new_masks(f4_job *job, void *owner, const f4_exponent_list *list, size_t *words)
{
    f4_ranks *ranks = f4_ranks_new(job, owner, list);
    size_t bits = 0;
    for (size_t i = 0; i < list->variable_count; i++)
        bits += ranks[i].count;
    *words = F4_MAX(f4_divide_up(bits, 64), 1);

    uint64_t *masks = F4_ZEROED(job, owner, uint64_t, list->count * *words);
    for (size_t g = 0; g < list->count; g++) {
        const uint32_t *exponents = f4_listed(list, g);
        for (size_t i = 0, begin = 0; i < list->variable_count; begin += ranks[i++].count)
            set_range(masks + g * *words, begin, begin + f4_rank(&ranks[i], exponents[i]));
        f4_tick(job, 4 * list->variable_count);
    }
    f4_release(ranks);
    return masks;
}

static void make_room(f4_job *job, f4_neighbours *self)
{
    self->masks = F4_NEW(job, self, uint64_t, self->list.count * self->words);
    self->positions = F4_NEW(job, self, uint32_t, self->list.count + self->list.variable_count);
    self->variables = self->positions + self->list.count;
}

f4_neighbours *f4_neighbours_fork(f4_job *job, void *owner, const f4_neighbours *other)
{
    f4_neighbours *self = F4_COPY(job, owner, f4_neighbours, other, 1);
    make_room(job, self);
    return self;
}

f4_neighbours *f4_neighbours_new(f4_job *job, void *owner, const f4_exponent_list *list)
{
    f4_neighbours *self = F4_ZEROED(job, owner, f4_neighbours, 1);
    self->list = *list;
    self->all_masks = new_masks(job, self, list, &self->words);
    make_room(job, self);
    self->set_words = f4_divide_up(list->count, 64);
    self->dropped = F4_ZEROED(job, self, uint64_t, (list->variable_count + 1) * self->set_words);
    self->holders = self->dropped + self->set_words;
    for (size_t g = 0; g < list->count; g++) {
        const uint32_t *exponents = f4_listed(list, g);
        for (size_t v = 0; v < list->variable_count; v++)
            self->holders[v * self->set_words + g / 64] |= (uint64_t)(exponents[v] != 0) << g % 64;
        f4_tick(job, list->variable_count);
    }
    return self;
}

F4_INLINE void gather_masks(f4_neighbours *self, const size_t words)
{
    for (size_t i = 0; i <= self->count; i++)
        for (size_t w = 0; w < words; w++)
            self->masks[i * words + w] = self->all_masks[self->positions[i] * words + w];
}

void f4_neighbours_find(f4_job *job, f4_neighbours *self, size_t position)
{
    const uint32_t *exponents = f4_listed(&self->list, position);
    self->variable_count = 0;
    for (uint32_t v = 0; v < self->list.variable_count; v++)
        if (exponents[v])
            self->variables[self->variable_count++] = v;

    size_t count = 0;
    for (size_t w = 0; 64 * w < position; w++) {
        uint64_t found = self->variable_count ? 0 : UINT64_MAX;
        for (size_t i = 0; i < self->variable_count; i++)
            found |= self->holders[self->variables[i] * self->set_words + w];
        found &=
            ~self->dropped[w] & (w < position / 64 ? UINT64_MAX : ~(UINT64_MAX << position % 64));
        for (; found; found &= found - 1)
            self->positions[count++] = (uint32_t)(64 * w + f4_lowest_bit(found));
    }
    self->positions[self->count = count] = (uint32_t)position;
    F4_BY_WORDS(self->words, gather_masks, self);
    f4_tick(job, self->list.variable_count + self->variable_count * position / 64);
}
