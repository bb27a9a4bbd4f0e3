/* A running F4 computation. */
#ifndef F4_ENGINE_STATE_H
#define F4_ENGINE_STATE_H

#include "engine/grading.h"
#include "engine/round.h"
#include "pairs/pairs.h"

typedef struct f4_state {
    f4_job *job;
    const f4_basis *system;
    const f4_order *order;
    const uint32_t *weights; /* of the selection */
    f4_workshop workshop;
    bool is_tagged;
    bool has_graded_order; /* under the weights of the selection */
    bool is_homogeneous;   /* under those, if the order is not graded */

    /* Inputs wait like pairs, for the round of their degree. Input i is element i. */
    uint32_t *waiting_inputs; /* the nonzero ones, by increasing degree */
    size_t waiting_input_count;
    uint64_t *input_degrees;

    f4_pairs *pairs;
    f4_pair *selected; /* for the round in hand */
    size_t selected_count;
    uint32_t *element_of; /* per generator */
    f4_reducers reducers;

    f4_grading *grading;
    bool sought_grading;
    bool degree_fell; /* some round was partial, or gave a lead below its own degree */
    bool is_complete; /* the leads prove that there are no more */
} f4_state;

f4_state *f4_state_new(f4_job *job, void *owner, const f4_basis *system, f4_strategy strategy);

/* Forgets all generators and pairs, and lets the inputs wait. */
void f4_state_begin(f4_state *state);

/* The least degree of a waiting pair or input, or F4_NO_DEGREE. */
uint64_t f4_state_next_degree(const f4_state *state);

/* Removes the pairs and inputs of that degree. */
f4_source *f4_state_select(f4_state *state, void *owner, uint64_t degree, size_t *count);

/* Reduces the sources, which it may reorder, and stores the new rows. Returns as f4_run_round. */
bool f4_state_reduce(f4_state *state, void *owner, f4_round round, f4_source *sources,
                     size_t count);

/* Makes generators of the elements from `first` on, which a round of that degree gave. */
void f4_state_update(f4_state *state, void *owner, size_t first, uint64_t degree);

/* Frees the batches that hold no minimal generator and no half of a waiting pair. */
void f4_state_free_unused(f4_state *state, void *owner);

/* After state->element_of or the minimal generators have changed. */
void f4_state_list_reducers(f4_state *state);

/* An f4_precedes on the elements of a store. */
bool f4_has_larger_lead(const void *data, uint32_t first, uint32_t second);

/* Replaces each minimal generator that has a reducible tail by its reduced form. */
void f4_state_reduce_tails(f4_state *state, void *owner);

#endif
