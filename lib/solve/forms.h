/* The linear forms that are tried as T, in a sequence that does not depend on the prime: so images
 * computed apart agree on the form. Small ones come first, since each bit of the coefficients adds
 * about a bit per solution to those of the parametrisation. */
#ifndef F4_SOLVE_FORMS_H
#define F4_SOLVE_FORMS_H

#include "base/memory.h"

typedef struct f4_forms {
    size_t variable_count;
    size_t lone_variables; /* how many are tried on their own */
    size_t tried;
    uint32_t *form;
} f4_forms;

f4_forms f4_forms_start(f4_job *job, void *owner, size_t variable_count, size_t degree);

/* Sets forms->form to the next. In a field with few forms it ends by listing them all, and then
 * returns false. */
bool f4_next_form(f4_forms *forms, uint64_t prime);

/* How many of those tried were not variables. */
static inline size_t f4_combinations_tried(const f4_forms *forms)
{
    return forms->tried - F4_MIN(forms->tried, forms->lone_variables);
}

#endif
