/* Puts the monomials of a matrix in order, on several threads. */
#ifndef F4_SYMBOLIC_COLUMNS_H
#define F4_SYMBOLIC_COLUMNS_H

#include "symbolic/rows.h"

/* Sets the monomials and the count of the columns. Returns the column of each number in the table.
 */
uint32_t *f4_sort_columns(f4_job *job, void *owner, f4_symbolic *symbolic);

#endif
