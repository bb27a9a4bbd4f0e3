/* The search for divisors among monomials that each have few of many variables. They are sorted as
 * words in their variables, so a search visits only those whose variables the multiple has too. */
#ifndef F4_MONOMIAL_SPARSE_DIVISORS_H
#define F4_MONOMIAL_SPARSE_DIVISORS_H

#include "monomial/ranks.h"

typedef struct f4_sparse_divisors f4_sparse_divisors;

/* NULL if the list is not of that kind. */
f4_sparse_divisors *f4_sparse_divisors_new(f4_job *job, void *owner, const f4_exponent_list *list);

/* Writes the positions of all divisors, increasing and followed by F4_NONE. `found` needs room for
 * the whole list and one more, and `spare` for all variables. */
void f4_sparse_divisors_find(f4_job *job, const f4_sparse_divisors *self, uint32_t *found,
                             uint32_t *spare, const uint32_t *exponents);

#endif
