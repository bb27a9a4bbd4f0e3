/* The algorithm of Berlekamp and Massey, without divisions. FLINT's is for word-size primes only.
 */
#ifndef F4_PARAMETERS_RECURRENCE_H
#define F4_PARAMETERS_RECURRENCE_H

#include "field/row.h"

/* The sequence is stored last term first. The recurrence starts `spare`, highest power first, which
 * has room for 3 (count + 1) values. Returns its order, and reads no more terms than it takes to be
 * sure of one up to `most`. */
size_t f4_find_recurrence(const f4_field *field, void *spare, const void *reversed, size_t count,
                          size_t most);

#endif
