/* Evaluates the least common denominators of groups of rational functions, up to constants.
 *
 * A random combination f = N / D of a group has that denominator. On the line from a fixed point,
 * t = 0, to the wanted one, t = 1, take the m nodes t = 0, 1, ... with the weights w of a divided
 * difference, which annul every polynomial of degree below m - 1. The moments, sums of w f t^r,
 * then obey the linear recurrence that D spells, and Berlekamp-Massey gives D(1) / D(0).
 *
 * With N of degree a and D of degree d, the recurrence at place r is the sum of w N t^r, so it
 * holds just while a + r < m - 1. Finding it takes the places up to d, and so m = a + d + 2 nodes.
 */
#ifndef F4_PARAMETERS_DENOMINATORS_H
#define F4_PARAMETERS_DENOMINATORS_H

#include "parameters/black_box.h"

/* Groups with one denominator form a class. All this holds for other primes too. */
typedef struct f4_classes {
    const size_t *starts; /* of each group among the functions, and their end */
    size_t group_count;
    uint32_t *class_of; /* per group */
    size_t count;
    uint32_t *examples;    /* per class, a group */
    size_t *degrees;       /* per class */
    size_t node_count;     /* that suffice for all */
    size_t largest_degree; /* of a numerator or denominator */
} f4_classes;

/* Fails with F4_LIMIT if the degrees are too high for that, or for the field. */
f4_classes f4_find_classes(f4_job *job, void *owner, const f4_black_box *functions,
                           const size_t *starts, size_t group_count);

/* With a value per class. */
f4_black_box f4_denominators_box(f4_job *job, void *owner, const f4_black_box *functions,
                                 const f4_classes *classes);

/* The algorithm of Berlekamp and Massey, without divisions; FLINT's is for word-size primes only.
 * The sequence is stored last term first. The recurrence starts `spare`, highest power first, which
 * has room for 3 (count + 1) values. Returns its order, and reads no more terms than it takes to be
 * sure of one up to `most`. */
size_t f4_find_recurrence(const f4_field *field, void *spare, const void *reversed, size_t count,
                          size_t most);

#endif
