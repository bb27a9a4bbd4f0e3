/* A grading for which every input is homogeneous. Rows of different grades have no monomial in
 * common, so a round falls apart into independent matrices, often thousands that fit the cache. */
#ifndef F4_ENGINE_GRADING_H
#define F4_ENGINE_GRADING_H

#include "poly/basis.h"

typedef struct f4_grading {
    nmod_t modulus; /* a large prime */
    size_t variable_count;
    uint64_t *weights; /* a generic solution modulo that */
    /* All solutions. Each vector is 1 at a variable at which the others are 0. */
    size_t dimension;
    uint64_t *basis;
} f4_grading;

/* Returns NULL if only the trivial grading is known. The result is the same on every run. */
f4_grading *f4_grading_find(f4_job *job, void *owner, const f4_basis *system);

uint64_t f4_grade(const f4_grading *grading, const f4_power *powers, size_t count);

#endif
