/* Puts the monomials of a matrix in order, on several threads.
 *
 * A sample sort: a sorted sample cuts the monomials into ranges of about equal size. Each task
 * picks out those of one range and sorts them, and the count of larger ones says where they go. On
 * one thread there is nothing to pick out, and they are sorted in place. */
#include "symbolic/closure.h"

#include "base/sort.h"
#include "base/threads.h"

/* Every share looks at all monomials, so more would gain little. */
enum { WORTH_A_THREAD = 4096, MOST_SHARES = 8, SAMPLES_PER_SHARE = 64 };

typedef struct sorting {
    const f4_table *table;
    uint32_t *monomials;
    size_t shares;
    uint32_t samples[MOST_SHARES * SAMPLES_PER_SHARE]; /* decreasing; they bound the shares */
} sorting;

static void sort_share(f4_job *job, void *scope, void *data, size_t share)
{
    const sorting *self = data;
    const f4_table *table = self->table;
    const uint32_t *bounds = self->samples + share * SAMPLES_PER_SHARE;
    uint32_t *own = F4_NEW(job, scope, uint32_t, table->count + 1);
    size_t before = 0;
    size_t count = 0;
    for (uint32_t number = 0; number < table->count; number++) {
        const bool is_before = share && f4_table_compare(table, number, bounds[0]) > 0;
        const bool is_after = share + 1 < self->shares &&
                              f4_table_compare(table, number, bounds[SAMPLES_PER_SHARE]) <= 0;
        own[count] = number;
        count += !is_before & !is_after;
        before += is_before;
    }
    f4_tick(job, 4 * table->count);
    f4_table_sort(job, scope, table, own, count);
    memcpy(self->monomials + before, own, count * sizeof *own);
}

uint32_t *f4_sort_columns(f4_job *job, void *owner, f4_symbolic *symbolic)
{
    const size_t columns = symbolic->plan.column_count = symbolic->table->count;
    sorting work;
    work.table = symbolic->table;
    work.monomials = symbolic->monomials = f4_identity(job, symbolic, columns);
    work.shares =
        F4_MIN(F4_MIN(f4_thread_count(job), (unsigned)MOST_SHARES), columns / WORTH_A_THREAD);
    if (work.shares > 1) {
        const size_t samples = work.shares * SAMPLES_PER_SHARE;
        for (size_t i = 0; i < samples; i++)
            work.samples[i] = (uint32_t)(i * columns / samples);
        f4_table_sort(job, owner, work.table, work.samples, samples);
        f4_parallel(job, work.shares, sort_share, &work);
    } else {
        f4_table_sort(job, owner, work.table, work.monomials, columns);
    }
    uint32_t *column_of = F4_NEW(job, owner, uint32_t, columns);
    for (uint32_t column = 0; column < columns; column++)
        column_of[work.monomials[column]] = column;
    return column_of;
}
