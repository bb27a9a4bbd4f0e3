/* The variables of a polynomial ring, by name, and its monomial order. A ring is a shared block. */
#ifndef F4_POLY_RING_H
#define F4_POLY_RING_H

#include "monomial/order.h"
#include "poly/name.h"

typedef struct f4_ring {
    size_t variable_count;
    size_t parameter_count; /* the last variables, in a last block of grevlex */
    const char **names;
    uint32_t *by_name; /* the variables, sorted by name */
    const f4_order *order;
} f4_ring;

/* Refuses what the text format could not read back. NULL `names` means x1, x2, ...; `holder` keeps
 * the ring alive. */
const f4_ring *f4_ring_new(f4_job *job, void *holder, size_t variable_count,
                           const char *const *names, const char *order);

/* The same variables under another order. */
const f4_ring *f4_ring_reordered(f4_job *job, void *holder, const f4_ring *ring, const char *order);

/* `order` is that of all but the last `parameter_count` variables. */
const f4_ring *f4_parametric_ring(f4_job *job, void *holder, size_t variable_count,
                                  const char *const *names, const char *order,
                                  size_t parameter_count);

/* The ring without its parameters. */
const f4_ring *f4_unknowns_ring(f4_job *job, void *holder, const f4_ring *ring);

/* Fails, with the name of what cannot be done, if there are any. */
void f4_refuse_parameters(f4_job *job, const f4_ring *ring, const char *operation);

bool f4_have_same_variables(const f4_ring *first, const f4_ring *second);

/* Returns F4_NONE if no variable has that name, blanks aside. */
uint32_t f4_ring_find(const f4_ring *ring, const char *name, size_t length);

#endif
