/* Fills the maps of a matrix, on several threads. A map gives, for each monomial of a batch's
 * support, the column of its product by a multiplier.
 *
 * Requests are collected and then cut into one share per thread. The first share goes straight into
 * the matrix's table. Each other has a table of its own, whose new monomials join the matrix's
 * share by share, so that they arrive as they would on one thread. */
#ifndef F4_SYMBOLIC_MAPPER_H
#define F4_SYMBOLIC_MAPPER_H

#include "monomial/table.h"

typedef struct f4_mapper f4_mapper;

f4_mapper *f4_mapper_new(f4_job *job, void *owner, f4_table *table, const f4_table *stored);

/* Asks for the products of some stored monomials. Long requests wait to be served by multiplier. */
void f4_mapper_ask(f4_mapper *mapper, uint32_t *map, const uint64_t *multiplier,
                   const uint32_t *monomials, size_t count);

/* Puts in the table the products of the short requests, or of all. Returns false if one has
 * overflowed. */
bool f4_mapper_run(f4_mapper *mapper, bool serves_all);

/* Only now do the maps mean anything: they get the column of each product's number in the table. */
void f4_mapper_finish(f4_mapper *mapper, const uint32_t *column_of);

#endif
