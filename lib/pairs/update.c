/* The pairs that new generators bring. */
#include "pairs/pairs.h"

#include "base/threads.h"
#include "pairs/neighbours.h"
#include "pairs/partners.h"

/* The pairs of the generators at some consecutive positions. */
typedef struct share {
    void *owner;
    size_t next;
    size_t end;
    f4_pair *pairs;
    size_t count;
} share;

typedef struct update {
    const f4_pairs *pairs;
    const f4_neighbours *neighbours;
    share *shares;
} update;

static f4_pair make_pair(const f4_pairs *pairs, const f4_neighbours *neighbours, size_t older,
                         size_t newer)
{
    f4_pair pair = {pairs->minimal[older], pairs->minimal[newer], 0};
    const uint32_t *left = f4_generator_exponents(pairs, pair.older);
    const uint32_t *right = f4_generator_exponents(pairs, pair.newer);
    pair.degree = pairs->degrees[pair.older] +
                  F4_MAX(pairs->surpluses[pair.older], pairs->surpluses[pair.newer]);
    for (size_t i = 0; i < neighbours->variable_count; i++) {
        const uint32_t v = neighbours->variables[i];
        pair.degree += (uint64_t)(F4_MAX(left[v], right[v]) - left[v]) * pairs->weights[v];
    }
    return pair;
}

/* Unless it `may_drop`, it stops at the first generator that divides another. */
static share find_pairs(f4_job *job, const f4_pairs *pairs, f4_neighbours *neighbours, share self,
                        bool may_drop)
{
    f4_partners *partners = f4_partners_new(job, neighbours, self.end, neighbours->words);
    for (; self.next < self.end; self.next++) {
        f4_neighbours_find(job, neighbours, self.next);
        f4_partners_find(job, partners, neighbours->masks, neighbours->count);
        if (partners->multiple_count && !may_drop)
            break;
        for (size_t i = 0; i < partners->count; i++)
            F4_PUSH(job, self.owner, self.pairs, self.count) =
                make_pair(pairs, neighbours, neighbours->positions[partners->chosen[i]], self.next);
        for (size_t i = 0; i < partners->multiple_count; i++)
            f4_set_bit(neighbours->dropped, neighbours->positions[partners->multiples[i]]);
        f4_tick(job, partners->count * (8 + neighbours->variable_count));
    }
    return self;
}

static void find_share(f4_job *job, void *scope, void *data, size_t index)
{
    const update *work = data;
    work->shares[index] =
        find_pairs(job, work->pairs, f4_neighbours_fork(job, scope, work->neighbours),
                   work->shares[index], false);
}

/* Generators are independent until one drops another, which is rare. Returns where that happens. */
static size_t update_in_parallel(f4_job *job, f4_pairs *pairs, f4_neighbours *neighbours,
                                 size_t first)
{
    enum { WORTH_A_TASK = 1 << 14, TASKS_PER_THREAD = 4 };
    const size_t added = pairs->minimal_count - first;
    const size_t tasks = F4_MIN(F4_MIN((size_t)TASKS_PER_THREAD * f4_thread_count(job), added),
                                added * pairs->minimal_count / WORTH_A_TASK);
    if (tasks < 2 || f4_thread_count(job) == 1)
        return first;
    share *shares = F4_NEW(job, neighbours, share, tasks);
    for (size_t t = 0; t < tasks; t++)
        shares[t] = (share){.owner = f4_scope(job, shares),
                            .next = first + added * t / tasks,
                            .end = first + added * (t + 1) / tasks};
    f4_parallel(job, tasks, find_share, &(update){pairs, neighbours, shares});
    for (const share *each = shares; each < shares + tasks; each++) {
        F4_RESERVE(job, pairs, pairs->waiting, pairs->waiting_count + each->count);
        for (size_t i = 0; i < each->count; i++)
            pairs->waiting[pairs->waiting_count++] = each->pairs[i];
        if (each->next < each->end)
            return each->next;
    }
    return pairs->minimal_count;
}

void f4_pairs_update(f4_job *job, f4_pairs *pairs, size_t first)
{
    const f4_exponent_list list = f4_minimal_leads(pairs);
    f4_neighbours *neighbours = f4_neighbours_new(job, pairs, &list);
    first = update_in_parallel(job, pairs, neighbours, first);
    const share rest = find_pairs(job, pairs, neighbours,
                                  (share){.owner = pairs,
                                          .next = first,
                                          .end = list.count,
                                          .pairs = pairs->waiting,
                                          .count = pairs->waiting_count},
                                  true);
    pairs->waiting = rest.pairs;
    pairs->waiting_count = rest.count;
    pairs->minimal_count = 0;
    for (size_t position = 0; position < list.count; position++)
        if (!f4_test_bit(neighbours->dropped, position))
            pairs->minimal[pairs->minimal_count++] = pairs->minimal[position];
    f4_release(neighbours);
}
