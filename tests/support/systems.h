/* Random systems, as text in the variables x1, x2, ... The caller frees it with free. */
#ifndef F4_TESTS_SYSTEMS_H
#define F4_TESTS_SYSTEMS_H

#include "support/harness.h"

typedef struct recipe {
    uint64_t characteristic;
    size_t variables;
    size_t polynomials;
    size_t degree;
    size_t terms; /* per polynomial; 0 for every monomial */
    bool homogeneous;
    uint64_t shape; /* chooses the monomials */
} recipe;

/* Dense, sparse, binomial or homogeneous, with too few or too many polynomials as often as not.
 * `size` runs from 0, which suits naive algorithms under any order, to 2. */
recipe any_recipe(f4_random *random, uint64_t characteristic, unsigned size);

static inline recipe dense_recipe(size_t degree, size_t variables, uint64_t characteristic)
{
    return (recipe){characteristic, variables, variables, degree, 0, false, 0};
}

/* The same recipe gives the same monomials each time, with fresh coefficients, which may be zero.
 */
char *random_system(f4_random *random, recipe how);

char *katsura(size_t variables, uint64_t characteristic);
char *cyclic(size_t variables, uint64_t characteristic);
char *reimer(size_t variables, uint64_t characteristic);

/* Four dense quadrics in x1 to x4, to which the parameters x5 and x6 add the given terms. */
char *quadric_family(uint64_t characteristic, const char *first, const char *second);

/* Reads the text and frees it. */
f4_basis *take_system(f4_ctx *ctx, char *text, const char *order);

/* Computes the basis, has the reference check it, and frees the text. */
void check_against_reference(f4_ctx *ctx, const char *order, char *system);

#endif
