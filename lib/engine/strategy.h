/* What a run of F4 is to find, how it picks its next pairs, and what it may know beforehand. */
#ifndef F4_ENGINE_STRATEGY_H
#define F4_ENGINE_STRATEGY_H

#include "poly/series.h"
#include "trace/trace.h"

typedef struct f4_goal {
    f4_variant variant;
    f4_certainty certainty; /* anything below F4_PROVED gives a probable result */
    /* Work, as f4_run_work counts it, beyond which a route is abandoned; 0 is none. */
    uint64_t budget;
} f4_goal;

typedef struct f4_strategy {
    f4_goal goal;
    /* Pairs go by increasing degree, or sugar, under these; NULL means the order's. */
    const uint32_t *weights;
    /* For input that is homogeneous under the weights: the numerator of a Hilbert series that is
     * the ideal's, or else is smaller in the first degree in which they differ. May be NULL. */
    const f4_series *numerator;
    /* The first variable tags the terms that count, which the order must rank first and by degree.
     * The rest of a polynomial only records how it was made, and alone it is dropped. */
    bool is_tagged;
} f4_strategy;

#endif
