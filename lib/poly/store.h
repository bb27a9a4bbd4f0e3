/* The polynomials of a running computation, called elements and numbered as they arrive.
 *
 * Elements that have much the same monomials form a batch: one list of monomials, the support, and
 * one row of coefficients each. A multiple of the batch then needs its monomials hashed only once,
 * and its rows can be applied together as a dense product. */
#ifndef F4_POLY_STORE_H
#define F4_POLY_STORE_H

#include "monomial/grid.h"
#include "poly/basis.h"

typedef struct f4_batch {
    const uint32_t *support; /* decreasing; the leading monomials are not in it */
    uint32_t length;
    uint32_t element_count;
    void *block;       /* owns the coefficients and the support, or is NULL once they are freed */
    f4_degrees bounds; /* of the support, once measured */
} f4_batch;

typedef struct f4_element {
    uint32_t batch;
    uint32_t lead;  /* has coefficient 1; F4_NONE in an input, whose terms are all in the row */
    uint32_t start; /* the first place of the support below `lead`; the row is zero before it */
} f4_element;

typedef struct f4_store {
    const f4_field *field; /* with the job's kernel */
    f4_table *table;
    f4_batch *batches;
    size_t batch_count;
    f4_element *elements;
    const void **rows; /* per element, as long as the support */
    size_t element_count;

    f4_degrees *degrees; /* per monomial, once measured */
    size_t measured_monomials;
    size_t measured_batches;
} f4_store;

/* Empty, for polynomials of the model's ring and field, which must outlive it. */
f4_store *f4_store_new(f4_job *job, void *owner, const f4_basis *model, bool is_compact);

uint32_t f4_store_add_batch(f4_job *job, f4_store *store, const uint32_t *support, size_t length,
                            void *block);
uint32_t f4_store_add_element(f4_job *job, f4_store *store, f4_element element, const void *row);

/* Copies the nonzero terms of every polynomial, which must be in the store's order, into an input
 * element of its own; rationals are borrowed. Returns the first one's number. */
uint32_t f4_store_add_inputs(f4_job *job, f4_store *store, const f4_basis *system);

/* Readies all that is stored so far for use on a grid, which the order must suit. */
void f4_store_measure(f4_job *job, f4_store *store);

/* Bounds that cover a multiple of a measured batch's support from place `begin` on. */
static inline f4_degrees f4_product_bounds(const f4_store *store, const f4_batch *batch,
                                           size_t begin, f4_degrees multiplier)
{
    enum { LAST = F4_GRID_VARIABLES - 1 };
    const uint8_t degree = (uint8_t)F4_MIN(
        store->degrees[batch->support[begin]].of[LAST] + multiplier.of[LAST], F4_GRID_DEGREES);
    for (size_t i = 0; i < F4_GRID_VARIABLES; i++)
        multiplier.of[i] += F4_MIN(batch->bounds.of[i], (uint8_t)(degree - multiplier.of[i]));
    return multiplier;
}

/* The element from its start on, in the store's memory. */
f4_polynomial f4_store_polynomial(const f4_store *store, uint32_t element);

#endif
