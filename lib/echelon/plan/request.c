#include "echelon/plan/request.h"

#include "base/sort.h"

f4_guard f4_guard_for(f4_job *job, void *owner, const f4_matrix *matrix, const f4_request *request)
{
    const size_t sources = matrix->plan->source_count;
    f4_guard guard = {0};
    if (!f4_guarded_count(matrix->plan, request))
        return guard;
    guard.is_chosen = F4_ZEROED(job, owner, bool, sources);
    guard.discarded = F4_NEW(job, owner, uint32_t, sources);
    for (size_t i = 0; i < request->chosen_count; i++)
        guard.is_chosen[request->chosen[i]] = true;
    for (uint32_t source = 0; source < sources; source++)
        if (!guard.is_chosen[source])
            guard.discarded[guard.discarded_count++] = source;
    const size_t needed = f4_lanes_for_odds(matrix->field, request->odds);
    guard.is_random = f4_takes_chances(request) && guard.discarded_count > needed;
    guard.lanes = guard.is_random ? needed : guard.discarded_count;
    return guard;
}

void f4_sort_rows(f4_job *job, f4_reduction *reduction)
{
    const size_t count = reduction->count;
    uint32_t *sequence = f4_identity(job, reduction, count);
    uint64_t *keys = F4_NEW(job, sequence, uint64_t, count);
    const f4_sparse_row *rows = F4_COPY(job, sequence, f4_sparse_row, reduction->rows, count);
    for (size_t i = 0; i < count; i++)
        keys[i] = rows[i].lead;
    f4_sort_by_key(job, sequence, sequence, count, keys);
    for (size_t i = 0; i < count; i++)
        reduction->rows[i] = rows[sequence[i]];
    f4_release(sequence);
}
