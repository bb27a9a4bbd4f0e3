/* Orders the rows of a matrix into steps. */
#ifndef F4_SYMBOLIC_SCHEDULE_H
#define F4_SYMBOLIC_SCHEDULE_H

#include "symbolic/closure.h"

/* Sets the steps and members of the plan. The maps and the leads must already hold columns. */
void f4_schedule(f4_job *job, f4_symbolic *symbolic, const f4_store *store, f4_closure *closure);

#endif
