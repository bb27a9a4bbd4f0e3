/* Functions of the parameters that can only be evaluated, over a finite field. */
#ifndef F4_PARAMETERS_BLACK_BOX_H
#define F4_PARAMETERS_BLACK_BOX_H

#include "field/row.h"

/* Runs of `length` points each, along which one parameter grows by 1. */
typedef struct f4_runs {
    const void *starts;
    size_t count;
    size_t parameter;
    size_t length;
} f4_runs;

static inline f4_runs f4_lone_points(const void *points, size_t count)
{
    return (f4_runs){points, count, 0, 1};
}

typedef struct f4_black_box {
    const f4_field *field;
    size_t parameter_count;
    size_t size; /* values at a point */
    /* At which it samples other functions, if that is more than a run's own. */
    size_t points_per_run;
    /* `values` and `is_good` have an entry per point. At a bad one the values mean nothing. */
    void (*evaluate)(f4_job *job, void *scope, const void *data, void *values, bool *is_good,
                     f4_runs runs);
    const void *data;
} f4_black_box;

/* In batches of bounded memory. */
void f4_sample(f4_job *job, void *owner, const f4_black_box *box, void *values, bool *is_good,
               f4_runs runs);

void *f4_list_points(f4_job *job, void *owner, const f4_black_box *box, f4_runs runs);

/* Of a polynomial with `count` coefficients, the highest first, at `length` values that grow by 1
 * from `start`. The results are `stride` values apart. */
void f4_evaluate_along(const f4_field *field, void *values, size_t stride, size_t length,
                       const void *coefficients, size_t count, const void *start);

/* Monomials in the parameters. Evaluating them is fastest in lexicographic sequence. */
typedef struct f4_monomials {
    uint32_t *exponents;
    size_t count;
} f4_monomials;

/* `spare` has room for a value per parameter and one more. */
void f4_evaluate_monomials(const f4_field *field, void *values, f4_monomials monomials,
                           size_t parameter_count, const void *point, void *spare);

/* Fails with F4_MISMATCH, so that the caller starts again with other random choices. */
_Noreturn void f4_unlucky(f4_job *job);

#endif
