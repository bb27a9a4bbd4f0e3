/* Changes the basis of an operator so that its first chains grow at the expense of the others.
 *
 * If the relation of a growing chain involves the end of another chain, then T times the former's
 * end can replace the latter's end in the basis. Many such exchanges at once are two dense
 * products, as in the shifted forms of Pernet and Storjohann. With t chains in dimension D,
 * emptying the others costs at most t D^2 multiplications, and less if the short ones go first. */
#ifndef F4_QUOTIENT_EXCHANGE_H
#define F4_QUOTIENT_EXCHANGE_H

#include "quotient/operator.h"

/* Returns with `growing` chains left or, if there are more, with the first `growing` spanning an
 * invariant subspace. The last chains are emptied first. */
void f4_grow_chains(f4_operator *self, size_t growing);

#endif
