/* What is asked of a reduction, and what it returns, on whichever path it runs. */
#ifndef F4_ECHELON_PLAN_REQUEST_H
#define F4_ECHELON_PLAN_REQUEST_H

#include "echelon/plan/plan.h"

typedef enum f4_path { F4_CHEAPER_PATH, F4_SPARSE_PATH, F4_PANEL_PATH } f4_path;

typedef struct f4_request {
    /* The sources to reduce, increasing, or NULL for all. */
    const uint32_t *chosen;
    size_t chosen_count;
    /* They are thought to be the profile. Where the guard finds more, panels keep it and go on,
     * unless the true one is wanted. */
    bool is_guess;

    /* With chosen sources: how a guard checks that the others add nothing. With all: whether a part
     * of their span may be missed. Only F4_PROBABLE takes a risk, of 2^-odds. */
    f4_certainty certainty;
    unsigned odds;

    size_t most_rank;   /* if known; otherwise 0 */
    size_t likely_rank; /* plus one, if there is a guess; it only affects the speed */
    /* If `enough` rows lead from that column on, only they are wanted. 0 means never. */
    size_t low_column, enough;
    bool seeks_falls; /* rows below the top degree would do without the others */
    bool wants_profile;
    bool normal_forms; /* one row per source, not reduced by each other and not monic */
    f4_path path;
} f4_request;

typedef struct f4_reduction {
    f4_sparse_row *rows; /* the reduced echelon form, by increasing lead */
    size_t count;
    /* If asked for: the sources that are independent of the reducers and of earlier sources. */
    uint32_t *profile;
    bool is_scattered;   /* the first sources did not hold the rank */
    bool is_partial;     /* it may lack all but the low rows */
    bool has_small_head; /* and it was used */
    bool guard_failed;
    bool used_chance;
} f4_reduction;

static inline size_t f4_requested_count(const f4_plan *plan, const f4_request *request)
{
    return request->chosen ? request->chosen_count : plan->source_count;
}

static inline bool f4_takes_chances(const f4_request *request)
{
    return request->certainty == F4_PROBABLE;
}

/* How many sources the guard must check. */
static inline size_t f4_guarded_count(const f4_plan *plan, const f4_request *request)
{
    return request->certainty >= F4_PROBABLE
               ? plan->source_count - f4_requested_count(plan, request)
               : 0;
}

static inline size_t f4_requested_source(const f4_request *request, size_t index)
{
    return request->chosen ? request->chosen[index] : index;
}

/* The sources that a request leaves to the guard, and how it checks them. */
typedef struct f4_guard {
    size_t lanes;
    bool is_random;  /* otherwise each lane is one discarded source */
    bool *is_chosen; /* per source */
    uint32_t *discarded;
    size_t discarded_count;
} f4_guard;

f4_guard f4_guard_for(f4_job *job, void *owner, const f4_matrix *matrix, const f4_request *request);

void f4_sort_rows(f4_job *job, f4_reduction *reduction);

#endif
