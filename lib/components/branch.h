/* One case in the search for components; search.c has the outline. */
#ifndef F4_COMPONENTS_BRANCH_H
#define F4_COMPONENTS_BRANCH_H

#include "components/piece.h"

/* A block. Its lists are its own, but their polynomials may be an ancestor's. */
typedef struct f4_branch {
    f4_decomposition *whole;
    f4_multivariates equations;
    f4_multivariates nonzero; /* irreducible; they only spare work */
    f4_triangle piece;
    size_t most_codimension;
    uint32_t variable; /* in which a division has begun, or F4_NONE */
} f4_branch;

/* The factors that may vanish. */
f4_multivariates f4_open_factors(const f4_branch *self, void *owner, f4_multivariate *polynomial);

/* Explores a case for each factor, and goes on to take it as not zero. Unless `index` is SIZE_MAX,
 * that equation is replaced in those cases, or without a replacement dropped. */
void f4_explore_zeros(f4_branch *self, f4_multivariates factors, size_t index,
                      f4_multivariate *replacement);

/* ---- moves.c: one equation divides the others in one variable ---- */

/* Costs are lengths of remainders. These were fitted to systems from geometry and biology: a case
 * for an initial; a main variable that is not linear; the dearest move that is made before a basis
 * is found, with more equations than the codimension allows and without; and the dearest after it.
 */
enum {
    F4_CASE_COST = 30,
    F4_ALGEBRAIC_COST = 300,
    F4_TINY_COST = 100,
    F4_CHEAP_COST = 2000,
    F4_BEARABLE_COST = 100000
};

typedef struct f4_move {
    size_t index;
    uint32_t variable;
    double cost;
} f4_move;

/* Its cost is infinite if there is none. */
f4_move f4_cheapest_move(f4_branch *self, bool keeps_degrees);

/* This and the next return false if they have finished the branch. */
bool f4_make_move(f4_branch *self, f4_move chosen);

/* ---- cores.c ---- */

/* Finds the basis of the equations, whose variables the frame has, and goes on as that suggests. */
bool f4_consult_basis(f4_branch *self, f4_frame frame);

#endif
