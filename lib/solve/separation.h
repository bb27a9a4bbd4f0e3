/* Finds a separating form over a prime field, and uses it again at other primes. */
#ifndef F4_SOLVE_SEPARATION_H
#define F4_SOLVE_SEPARATION_H

#include "solve/image.h"
#include "trace/trace.h"

/* How a parametrisation was found. */
typedef struct f4_recipe {
    const f4_trace *trace; /* NULL unless given or asked for */
    uint32_t *form;
    /* The trace is of the system with T as a further variable, the last. That gives a generic
     * staircase, on which T has few chains. */
    bool is_extended;
    size_t degree;
    size_t distinct;
    bool needs_radical;
} f4_recipe;

typedef struct f4_separation {
    f4_algebra algebra;
    f4_basis *parametrization; /* NULL if no form was found */
    f4_recipe *recipe;
    f4_certainty certainty;
    bool tried_every_form;
} f4_separation;

typedef struct f4_separation_request {
    const f4_trace *trace; /* to follow, or NULL */
    bool learns;           /* the recipe is to be used again */
    bool insists;          /* try many forms, in a field where few may separate */
} f4_separation_request;

/* The recipe is a block. Without a parametrisation it still has the counts. Fails with F4_MISMATCH.
 */
f4_separation f4_separate(f4_job *job, void *owner, const f4_basis *system,
                          f4_separation_request request);

/* Fails with F4_MISMATCH. */
f4_basis *f4_follow_recipe(f4_job *job, void *owner, const f4_recipe *recipe,
                           const f4_basis *system);

#endif
