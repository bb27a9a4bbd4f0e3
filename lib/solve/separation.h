/* Finds a separating form over a prime field, and uses it again at other primes. */
#ifndef F4_SOLVE_SEPARATION_H
#define F4_SOLVE_SEPARATION_H

#include "quotient/krylov.h"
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

/* The recipe is a block, and has the counts even if no form is found. Fails with F4_MISMATCH. */
f4_separation f4_separate(f4_job *job, void *owner, const f4_basis *system,
                          f4_separation_request request);

/* The list of a parametrisation with the recipe's summary and form. Fails with F4_MISMATCH. */
f4_basis *f4_follow_recipe(f4_job *job, void *owner, const void *recipe, const f4_basis *system,
                           f4_certainty wanted);

/* `powers` shows the form to generate the algebra or its radical, and `characteristic` is the
 * form's characteristic polynomial on the algebra, or NULL if the powers' is known to be that, and
 * squarefree. The first `variable_count` variables are described. */
f4_parametrization *f4_parametrize(f4_job *job, void *owner, const f4_field *field,
                                   const f4_krylov *powers, const fmpz_poly_struct *characteristic,
                                   const uint32_t *form, size_t variable_count);

/* The forms to try: some variables on their own, and then combinations. */
typedef struct f4_forms {
    size_t variable_count;
    size_t lone_variables;
    size_t tried;
    uint32_t *form;
} f4_forms;

/* Sets forms->form to the next. In a field with few forms it ends by listing them all, and then
 * returns false. */
bool f4_next_form(f4_forms *forms, uint64_t prime);

static inline size_t f4_combinations_tried(const f4_forms *forms)
{
    return forms->tried - F4_MIN(forms->tried, forms->lone_variables);
}

#endif
