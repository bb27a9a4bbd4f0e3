/* Which element reduces a monomial. */
#ifndef F4_SYMBOLIC_REDUCERS_H
#define F4_SYMBOLIC_REDUCERS_H

#include "symbolic/symbolic.h"

/* One thread's means of choosing. */
typedef struct f4_chooser {
    const f4_store *store;
    const f4_reducers *reducers;
    const f4_table *table;
    f4_search *search;
    uint32_t *exponents;
} f4_chooser;

f4_chooser f4_chooser_start(f4_job *job, void *owner, const f4_store *store,
                            const f4_reducers *reducers, const f4_table *table);

/* The preferred divisor of a monomial of the table, or F4_NONE. If it `seeks_short`, that gives way
 * to a clearly shorter one. */
uint32_t f4_choose_reducer(f4_job *job, const f4_chooser *self, uint32_t monomial,
                           bool seeks_short);

/* The same for `count` monomials from `first` on, on several threads. */
void f4_choose_reducers(f4_job *job, const f4_chooser *self, uint32_t *elements, size_t first,
                        size_t count, bool seeks_short);

#endif
