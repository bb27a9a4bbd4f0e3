/* One thread's part in multiplying lists of stored monomials into a table.
 *
 * Different batches share most of their monomials, and many are multiplied by the same one. Lists
 * with one multiplier therefore hash each product once, and afterwards only copy its number. */
#ifndef F4_SYMBOLIC_PRODUCTS_H
#define F4_SYMBOLIC_PRODUCTS_H

#include "monomial/table.h"

/* A place for the numbers that some products have in a table. */
typedef struct f4_destination {
    uint32_t *numbers;
    size_t count;
} f4_destination;

typedef struct f4_product_list {
    uint32_t *numbers;         /* of the products, to be written */
    const uint32_t *monomials; /* distinct */
    uint32_t count;
    uint32_t multiplier; /* a place among the packed monomials that come with the lists */
} f4_product_list;

typedef struct f4_multiplier f4_multiplier;

/* The tables must have the same layout. */
f4_multiplier *f4_multiplier_new(f4_job *job, void *owner, f4_table *table, const f4_table *stored);

/* New products join the table in the sequence of the lists. Returns false if one overflows, after
 * which the table is fit only to be released. */
bool f4_multiply_lists(f4_job *job, f4_multiplier *self, const f4_product_list *lists, size_t count,
                       const uint64_t *multipliers);

#endif
