/* The last rounds of a run. */
#ifndef F4_ENGINE_TAILS_H
#define F4_ENGINE_TAILS_H

#include "engine/state.h"

/* Replaces each minimal generator that has a reducible tail by its reduced form. */
void f4_state_reduce_tails(f4_state *state, void *owner);

#endif
