/* One round's linear algebra: from rows to reduce to new elements of the store. */
#ifndef F4_ENGINE_ROUND_H
#define F4_ENGINE_ROUND_H

#include "engine/strategy.h"

/* What lasts from round to round. */
typedef struct f4_workshop {
    f4_store *store;
    f4_trace *trace; /* NULL unless learning */
    f4_goal goal;
    bool used_chance;
    uint64_t latest_degree;
    size_t latest_sources;
    size_t latest_rank;
    bool suits_head;     /* as the latest round did */
    bool has_small_head; /* the same */
    size_t matrix_count;
    size_t most_rank; /* of the next round, if known; otherwise 0 */
    /* The next round may be partial: keep only some rows, most likely those below its degree, or
     * only linear ones if it finds so many. */
    bool seeks_falls;
    bool expects_falls; /* so that it is worth a search of their own */
    size_t enough_linear;
    bool is_partial; /* the latest one did */
    uint64_t work;   /* so far, as symbolic preprocessing counts it */
} f4_workshop;

/* The parts share no monomial. Appends the new rows of each to the store, part by part and by
 * decreasing lead. In a final round the sources are known to be independent. Returns false, having
 * changed nothing but the work, if a part exceeds the reducers' allowance. */
bool f4_run_round(f4_job *job, void *owner, f4_workshop *workshop, f4_round round,
                  const f4_reducers *reducers, const f4_part *parts, size_t part_count);

#endif
