/* How a run of F4 picks its next pairs, and what it may know beforehand. */
#ifndef F4_ENGINE_STRATEGY_H
#define F4_ENGINE_STRATEGY_H

#include "poly/series.h"
#include "trace/trace.h"

typedef struct f4_strategy {
    f4_variant variant;
    /* Pairs go by increasing degree, or sugar, under these; NULL means the order's. */
    const uint32_t *weights;
    /* For input that is homogeneous under the weights: the numerator of a Hilbert series that is
     * the ideal's, or else is smaller in the first degree in which they differ. May be NULL. */
    const f4_series *numerator;
} f4_strategy;

#endif
