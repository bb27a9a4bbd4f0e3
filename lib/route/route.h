/* The basis under any order over a finite field, by the route that suits the system.
 *
 * Under an order that is not graded, F4 itself may reach enormous degrees, and a change of order
 * from grevlex may be a long way round to an easy basis. Where the input does not tell which, the
 * routes take turns by the work that each has done, so the result costs a small multiple of the
 * best. */
#ifndef F4_ROUTE_ROUTE_H
#define F4_ROUTE_ROUTE_H

#include "engine/strategy.h"

/* `trace` may be NULL. Fails with F4_LIMIT if every route exceeds the goal's budget. */
f4_basis *f4_modular_basis(f4_job *job, void *owner, const f4_basis *system, f4_goal goal,
                           f4_trace **trace);

/* The system may have any order; the result has the trace's. */
f4_basis *f4_modular_replay(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                            f4_certainty wanted);

/* Either of those, by whether a trace is known, or a tagged run of the engine, for a system whose
 * ring has an extension. If that is a number field's, a prime that does not suit gives F4_MISMATCH.
 */
f4_basis *f4_basis_by_embeddings(f4_job *job, void *owner, const f4_basis *system,
                                 f4_strategy strategy, const f4_trace *known, f4_trace **learned);

/* Such a system in its unknowns alone, over a field that has a root of the minimal polynomial. */
f4_basis *f4_embedded(f4_job *job, void *owner, const f4_basis *system);

/* Fails with F4_MISMATCH if the system has the wrong number of variables. */
const f4_basis *f4_in_trace_order(f4_job *job, void *owner, const f4_basis *system,
                                  const f4_trace *trace, const char *order);

/* A dense matrix of this order takes 16 GB. */
enum { F4_LARGEST_DENSE_DEGREE = 1 << 16 };

/* Changes the order of a reduced graded basis. NULL unless the leads stay the same, or there are at
 * most `largest_degree` standard monomials. */
f4_basis *f4_convert(f4_job *job, void *owner, const f4_basis *basis, const f4_ring *ring,
                     size_t largest_degree);

/* Dehomogenises the result of a second run of the engine, on the homogenised graded basis. */
f4_basis *f4_finish_sequel(f4_job *job, void *owner, const f4_basis *graded,
                           const f4_basis *homogeneous, const f4_ring *ring);

/* Positive weights, up to F4_MAX_WEIGHT, under which every polynomial is homogeneous; NULL if none
 * are found. */
uint32_t *f4_homogeneous_weights(f4_job *job, void *owner, const f4_basis *system);

/* A variable is explicit if a polynomial gives it in terms of earlier ones. Its weight is the
 * degree of what it equals, plus `excess`, so that the polynomials come in the sequence in which
 * they substitute. The other variables are free, and have weight 1. */
typedef struct f4_explicit {
    uint32_t *weights; /* NULL if no weight exceeds 1, or one exceeds F4_MAX_WEIGHT */
    size_t free_count;
} f4_explicit;

f4_explicit f4_find_explicit(f4_job *job, void *owner, const f4_basis *system, uint32_t excess);

/* The order for when any will do: grevlex, unless the system is a chain of definitions in one free
 * variable. Weights that make the defined variables lead then leave one polynomial in that. */
const char *f4_easiest_order(f4_job *job, void *owner, const f4_basis *system);

#endif
