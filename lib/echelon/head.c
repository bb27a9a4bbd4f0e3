/* The head of a matrix is all but its last column block: under grevlex, the top degree. Unless a
 * degree falls, the sources that are independent there span all the others. A small head therefore
 * names them cheaply, and the whole matrix is then reduced as in a replay. */
#include "echelon/reduce.h"

static size_t head_end(const f4_plan *plan)
{
    return plan->block_count ? plan->block_ends[plan->block_count - 1] : 0;
}

/* The head is swept twice, with combinations of sources, and halves the cost of the rest. */
static bool is_small(const f4_plan *head, const f4_plan *whole)
{
    enum { MAP_COST = 4, SHARE = 3 };
    return SHARE * (head->entry_count + MAP_COST * head->map_total) <
           whole->entry_count + MAP_COST * whole->map_total;
}

f4_reduction *f4_reduce_by_head(f4_job *job, void *owner, const f4_matrix *matrix,
                                const f4_request *request)
{
    enum { SMALL = F4_WORTH(1 << 15) };
    if (!matrix->plan->block_count || matrix->plan->entry_count < SMALL)
        return NULL;
    f4_plan *head = f4_plan_cut(job, owner, matrix->plan, head_end(matrix->plan));
    if (!is_small(head, matrix->plan)) {
        f4_release(head);
        return NULL;
    }
    f4_request asked = *request;
    asked.wants_profile = true;
    asked.enough = 0;
    asked.seeks_falls = false;
    const f4_reduction *top =
        f4_reduce_matrix(job, head, &(f4_matrix){matrix->field, head, matrix->rows}, &asked);

    if ((request->wants_profile ? 1 : 2) * top->count < request->most_rank) {
        f4_release(head);
        return NULL;
    }

    /* The guard and the search that follows if it finds something take half the risk each. */
    asked = *request;
    asked.chosen = top->profile;
    asked.chosen_count = top->count;
    asked.is_guess = true;
    asked.odds++;
    if (request->most_rank && top->count >= request->most_rank)
        asked.certainty = F4_UNCHECKED;
    f4_reduction *reduction = f4_reduce_matrix(job, head, matrix, &asked);
    if (reduction->count == top->count && !reduction->is_partial)
        reduction->profile = f4_adopt(reduction, top->profile);
    reduction->is_scattered = top->is_scattered;
    reduction->has_small_head = true;
    reduction = reduction->guard_failed ? NULL : f4_adopt(owner, reduction);
    f4_release(head);
    return reduction;
}

bool f4_suits_head(const f4_plan *plan, const f4_reduction *reduction, bool is_learning)
{
    /* Unlike the waves, a profile is the same on any number of threads. */
    const size_t last = reduction->count - 1;
    return !reduction->count ||
           ((is_learning ? reduction->profile[last] > last : reduction->is_scattered) &&
            reduction->rows[reduction->count - 1].lead < head_end(plan));
}
