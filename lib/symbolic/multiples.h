/* Adds rows to a closure: puts each in its group, and has its products hashed or marked. */
#ifndef F4_SYMBOLIC_MULTIPLES_H
#define F4_SYMBOLIC_MULTIPLES_H

#include "symbolic/closure.h"
#include "symbolic/reducers.h"

typedef struct f4_closer {
    f4_job *job;
    f4_symbolic *symbolic;
    f4_closure *closure;
    const f4_store *store;
    f4_chooser chooser;
    uint32_t *choices; /* of add_reducers */
    f4_arena maps;
    bool overflowed;
    size_t products;   /* asked for so far */
    size_t next_trial; /* of a grid, in products */

    uint64_t *multiplier; /* with one more word, for the batch */
    f4_power *powers;     /* room for f4_common_multiple */
} f4_closer;

/* The multiple of an element whose lead has that number in the matrix's table. */
void f4_add_source(f4_closer *self, uint32_t element, uint32_t lead);
void f4_add_reducer(f4_closer *self, uint32_t element, uint32_t lead);

/* Puts their products in the table; unless it `serves_all`, long rows may wait. Returns false if
 * one overflows, or if the grid cannot hold it. */
bool f4_enter_products(const f4_closer *self, bool serves_all);

#endif
