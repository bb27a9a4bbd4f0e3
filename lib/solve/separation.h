/* Finds a separating form over a prime field, and uses it again at other primes. */
#ifndef F4_SOLVE_SEPARATION_H
#define F4_SOLVE_SEPARATION_H

#include "quotient/quotient.h"
#include "solve/numerators.h"
#include "solve/parametrization.h"
#include "trace/trace.h"

/* How a parametrisation was found. */
typedef struct f4_recipe {
    const f4_trace *trace; /* NULL unless given or asked for */
    uint32_t *form;
    /* The trace is of the system with T as a further variable, the last. That gives a generic
     * staircase, on which T has few chains. */
    bool is_extended;
    bool needs_radical;
    bool is_first_try; /* otherwise an unlucky prime may have led to this form */
    f4_summary summary;
} f4_recipe;

typedef struct f4_separation {
    f4_quotient *quotient;               /* NULL in positive dimension */
    f4_parametrization *parametrization; /* NULL if no form was found */
    f4_recipe *recipe;
    f4_certainty certainty;
    bool tried_every_form;
} f4_separation;

typedef struct f4_separation_request {
    const f4_trace *trace; /* to follow, or NULL */
    f4_certainty wanted;
    bool learns;  /* the recipe is to be used again */
    bool insists; /* try many forms, in a field where few may separate */
} f4_separation_request;

/* The recipe is a block. Without a parametrisation it still has the counts. Fails with F4_MISMATCH.
 */
f4_separation f4_separate(f4_job *job, void *owner, const f4_basis *system,
                          f4_separation_request request);

/* The list of a parametrisation with the recipe's summary and form. Fails with F4_MISMATCH. */
f4_basis *f4_follow_recipe(f4_job *job, void *owner, const void *recipe, const f4_basis *system,
                           f4_certainty wanted);

#endif
