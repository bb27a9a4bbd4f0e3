/* Finds which monomials of a fixed list divide a given one.
 *
 * The variables are gathered into digits. For every value of a digit, a bit set tells which listed
 * monomials are small enough in its variables, so the divisors are the intersection of one set per
 * digit and a search handles 64 monomials an operation. */
#ifndef F4_MONOMIAL_DIVISORS_H
#define F4_MONOMIAL_DIVISORS_H

#include "monomial/ranks.h"

typedef struct f4_divisors f4_divisors;

f4_divisors *f4_divisors_new(f4_job *job, void *owner, const f4_exponent_list *list);

/* One thread's search. The index itself is immutable and may be shared. */
typedef struct f4_search f4_search;

f4_search *f4_search_new(f4_job *job, void *owner, const f4_divisors *divisors);

/* The first position in the list of a divisor of the monomial, or F4_NONE. */
uint32_t f4_search_first(f4_job *job, f4_search *search, const uint32_t *exponents);

/* The next position of a divisor of the same monomial, or F4_NONE. It may give up once it has
 * passed position `end`, which can be SIZE_MAX. */
uint32_t f4_search_next(f4_search *search, size_t end);

/* ---- sparse_divisors.c ----
 * The search for divisors among monomials that each have few of many variables. They are sorted as
 * words in their variables, so a search visits only those whose variables the multiple has too. */

typedef struct f4_sparse_divisors f4_sparse_divisors;

/* NULL if the list is not of that kind. */
f4_sparse_divisors *f4_sparse_divisors_new(f4_job *job, void *owner, const f4_exponent_list *list);

/* Writes the positions of all divisors, increasing and followed by F4_NONE. `found` needs room for
 * the whole list and one more, and `spare` for all variables. */
void f4_sparse_divisors_find(f4_job *job, const f4_sparse_divisors *self, uint32_t *found,
                             uint32_t *spare, const uint32_t *exponents);

#endif
