/* The structure behind an f4_solutions handle. */
#ifndef F4_SOLVE_SOLUTIONS_H
#define F4_SOLVE_SOLUTIONS_H

#include "solve/parametrization.h"

typedef struct f4_point {
    size_t multiplicity;
    size_t precision; /* in bits, of the coordinates whose ends differ; 0 if all are exact */
    bool is_real;
    /* Per variable, `parts` numbers: a residue, the ends of an interval, or those of the real part
     * and then of the imaginary part. */
    const fmpq *numbers;
} f4_point;

/* The block owns or holds everything that it points to. */
struct f4_solutions {
    const f4_ring *ring;
    const f4_field *field;
    const f4_extension *extension; /* if the coordinates lie in one, as the names of its values */
    f4_certainty certainty;
    f4_summary summary;
    unsigned wanted; /* a sum of f4_wanted */
    bool has_signs;  /* which the points bear, but not all that the summary counts */
    size_t parts;
    size_t count;
    f4_point *points;
    const f4_parametrization *parametrization; /* NULL unless it was wanted */
};

enum { F4_UNCOUNTED = F4_SAMPLE | F4_IN_FIELD, F4_ANY_DIMENSION = F4_ISOLATED | F4_UNCOUNTED };

static inline size_t f4_count_real_points(const f4_solutions *solutions)
{
    size_t count = 0;
    while (count < solutions->count && solutions->points[count].is_real)
        count++;
    return count;
}

#endif
