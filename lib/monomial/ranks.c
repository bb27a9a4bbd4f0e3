#include "monomial/ranks.h"

#include "base/sort.h"

enum { DIRECT_LIMIT = 512 };

static void rank_by_sorting(f4_job *job, void *owner, f4_ranks *ranks, const f4_exponent_list *list,
                            size_t variable)
{
    uint32_t *values = f4_identity(job, owner, list->count);
    uint64_t *keys = F4_NEW(job, owner, uint64_t, list->count);
    for (size_t g = 0; g < list->count; g++)
        keys[g] = f4_listed(list, g)[variable];
    f4_sort_by_key(job, owner, values, list->count, keys);
    uint64_t previous = 0;
    for (size_t g = 0; g < list->count; g++) {
        const uint64_t exponent = keys[values[g]];
        if (exponent != previous)
            values[ranks->count++] = (uint32_t)exponent;
        previous = exponent;
    }
    ranks->values = values;
    f4_release(keys);
}

static void rank_by_marking(uint32_t *values, f4_ranks *ranks, const f4_exponent_list *list,
                            size_t variable)
{
    for (size_t g = 0; g < list->count; g++)
        values[f4_listed(list, g)[variable]] = 1;
    values[0] = 0;
    for (size_t exponent = 1; exponent <= ranks->largest; exponent++)
        values[exponent] += values[exponent - 1];
    ranks->count = values[ranks->largest];
    ranks->values = values;
}

f4_ranks *f4_ranks_new(f4_job *job, void *owner, const f4_exponent_list *list)
{
    const size_t variables = list->variable_count;
    f4_ranks *ranks = F4_ZEROED(job, owner, f4_ranks, variables);
    for (size_t g = 0; g < list->count; g++)
        for (size_t i = 0; i < variables; i++)
            ranks[i].largest = F4_MAX(ranks[i].largest, f4_listed(list, g)[i]);

    size_t room = 0;
    for (size_t i = 0; i < variables; i++) {
        ranks[i].direct = ranks[i].largest < DIRECT_LIMIT;
        room += ranks[i].direct ? ranks[i].largest + 1 : 0;
    }
    uint32_t *values = F4_ZEROED(job, ranks, uint32_t, room);
    for (size_t i = 0; i < variables; i++) {
        if (ranks[i].direct) {
            rank_by_marking(values, &ranks[i], list, i);
            values += ranks[i].largest + 1;
        } else {
            rank_by_sorting(job, ranks, &ranks[i], list, i);
        }
        f4_tick(job, 4 * list->count);
    }
    return ranks;
}
