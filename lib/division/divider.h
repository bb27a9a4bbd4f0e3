/* Division by a set of polynomials, over any field, on the engine's plans. */
#ifndef F4_DIVISION_DIVIDER_H
#define F4_DIVISION_DIVIDER_H

#include "pairs/pairs.h"
#include "symbolic/symbolic.h"

/* It divides by the set's minimal part: for each lead that no other divides, one polynomial, made
 * monic. Generator i of the pairs is element i of the store, and the leads increase. Over an
 * extension the set must be monic already, and gains the minimal polynomial. */
typedef struct f4_divider {
    f4_job *job;
    const f4_ring *ring;
    const f4_basis *set; /* must outlive the divider */
    f4_store *store;
    f4_pairs *pairs;
    f4_reducers reducers;
    bool *is_used; /* per polynomial of the set */
} f4_divider;

f4_divider *f4_divider_new(f4_job *job, void *owner, const f4_basis *set);

/* The remainders of polynomials of the set's ring. They are normal forms if the set is a Gröbner
 * basis. */
f4_basis *f4_divider_reduce(f4_divider *divider, void *owner, const f4_basis *polynomials);

bool f4_divider_annuls(f4_divider *divider, const f4_basis *polynomials);

/* Buchberger's test on the pairs below that degree, which may be F4_NO_DEGREE. It uses the
 * divider's pairs up. Over the rationals it is always a proof. */
bool f4_divider_is_groebner(f4_divider *divider, uint64_t degree, f4_certainty wanted);

/* Whether the candidate is a Gröbner basis of an ideal that contains the system. */
bool f4_is_basis_containing(f4_job *job, void *owner, const f4_basis *candidate,
                            const f4_basis *system, f4_certainty wanted);

/* The reduced form of a Gröbner basis. */
f4_basis *f4_interreduce(f4_job *job, void *owner, const f4_basis *basis);

/* The store must be empty. Marks in `is_used` the polynomials that it takes. */
void f4_load_minimal_part(f4_job *job, f4_store *store, bool *is_used, const f4_basis *set);

/* Adds a last variable. The result's order ranks the terms of a homogeneous polynomial as `order`,
 * which must have the system's weights, ranks them without the new variable. */
f4_basis *f4_homogenise(f4_job *job, void *owner, const f4_basis *system, const f4_order *order);

/* Sets the last variable to 1 in a Gröbner basis of homogenised polynomials, which gives one of the
 * original ideal, and reduces that. */
f4_basis *f4_dehomogenise(f4_job *job, void *owner, const f4_basis *basis, const f4_ring *ring);

#endif
