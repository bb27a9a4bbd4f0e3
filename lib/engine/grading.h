/* A grading for which every input is homogeneous. Rows of different grades have no monomial in
 * common, so a round falls apart into independent matrices, often thousands that fit the cache. */
#ifndef F4_ENGINE_GRADING_H
#define F4_ENGINE_GRADING_H

#include "poly/store.h"

typedef struct f4_grading {
    f4_field field;
    size_t variable_count;
    uint64_t *weights; /* a generic solution modulo the field's prime */
} f4_grading;

/* Returns NULL if only the trivial grading is known. The result is the same on every run. */
f4_grading *f4_grading_find(f4_job *job, void *owner, const f4_store *store, size_t input_count);

uint64_t f4_grade(const f4_grading *grading, const uint32_t *exponents);

#endif
