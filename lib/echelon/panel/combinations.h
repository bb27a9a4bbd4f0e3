/* Finds the span of many sources from about as many rows as its dimension. */
#ifndef F4_ECHELON_PANEL_COMBINATIONS_H
#define F4_ECHELON_PANEL_COMBINATIONS_H

#include "echelon/panel/sweep.h"

/* How many random combinations must vanish for the request's odds. */
size_t f4_vanishings_needed(const f4_sweep *self);

void f4_sweep_by_chance(f4_job *job, f4_sweep *self);

#endif
