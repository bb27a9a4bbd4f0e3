/* Multiplies lists of stored monomials into a matrix's table.
 *
 * Different batches share most of their monomials, and many are multiplied by the same one. So
 * requests are collected and then served by multiplier: each product is hashed once, and afterwards
 * only copied. Threads look products up, and one of them then inserts the new ones, in the sequence
 * that it would follow alone. */
#ifndef F4_SYMBOLIC_MAPPER_H
#define F4_SYMBOLIC_MAPPER_H

#include "monomial/table.h"

typedef struct f4_mapper f4_mapper;

f4_mapper *f4_mapper_new(f4_job *job, void *owner, f4_table *table, const f4_table *stored);

/* The products are written now or by the next f4_mapper_run. */
void f4_mapper_ask(f4_mapper *mapper, uint32_t *products, const uint64_t *multiplier,
                   const uint32_t *monomials, size_t count);

/* Serves all requests. Returns false if a product has overflowed. */
bool f4_mapper_run(f4_mapper *mapper);

#endif
