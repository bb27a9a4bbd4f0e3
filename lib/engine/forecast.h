/* What the leads so far say about those to come, when the size of the quotient is known. */
#ifndef F4_ENGINE_FORECAST_H
#define F4_ENGINE_FORECAST_H

#include "engine/state.h"

typedef struct f4_forecast {
    uint64_t bezout;            /* 0 if it is of no use */
    const f4_series *numerator; /* NULL if there is none, or it has proved wrong */
    uint64_t degree;            /* no new lead has a lower one */
    size_t missing;             /* at most so many have that degree; 0 if unknown */
    uint64_t work;              /* of the run, when this was last brought up to date */
    bool is_complete;           /* the leads prove that there are no more */
} f4_forecast;

f4_forecast f4_forecast_start(const f4_state *state, const f4_series *numerator);

/* After a round of that degree has added so many elements. */
void f4_forecast_update(f4_forecast *forecast, f4_state *state, uint64_t degree, size_t added);

#endif
