#include "pairs/masks.h"

static void set_range(uint64_t *mask, size_t begin, size_t end)
{
    while (begin < end) {
        const size_t run = F4_MIN(end - begin, 64 - begin % 64);
        mask[begin / 64] |= UINT64_MAX >> (64 - run) << (begin % 64);
        begin += run;
    }
}

uint64_t *f4_masks_new(f4_job *job, void *owner, const f4_exponent_list *list, size_t *words)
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
