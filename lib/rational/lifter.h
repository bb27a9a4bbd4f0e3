/* Collects the images of a list of monic polynomials modulo more and more primes, and turns each
 * into a rational polynomial, freeing its residues, as soon as they determine it. */
#ifndef F4_RATIONAL_LIFTER_H
#define F4_RATIONAL_LIFTER_H

#include "poly/basis.h"

typedef struct f4_lifting f4_lifting;

typedef struct f4_lifter {
    f4_job *job;
    size_t margin; /* starts as the one against chance; see margin.h */
    f4_basis
        *result; /* its polynomials have their monomials from the start, and then coefficients */
    f4_lifting *liftings;
    size_t done;       /* the polynomials before this one are all lifted */
    uint64_t patience; /* nanoseconds that may be spent to spare further primes */
    uint64_t *primes;
    size_t prime_count;
    fmpz *denominator; /* 1, then that of each polynomial */
} f4_lifter;

/* The pattern gives the leads, and the monomials that may occur. */
f4_lifter *f4_lifter_new(f4_job *job, void *owner, const f4_basis *pattern);

/* Returns false, and takes nothing, if the image does not fit the pattern. */
bool f4_lifter_add(f4_lifter *lifter, const f4_basis *image);

/* The same in two halves, of which the first may run on any thread, and returns NULL for a misfit.
 */
uint64_t **f4_lifter_align(const f4_lifter *lifter, f4_job *job, void *owner,
                           const f4_basis *image);
bool f4_lifter_take(f4_lifter *lifter, uint64_t **rows, uint64_t prime);

/* Lifts what it can; returns true once that is everything. */
bool f4_lifter_advance(f4_lifter *lifter);

/* The product of the primes at which the first polynomial that is not lifted seems to be wrong. */
void f4_lifter_find_culprits(f4_lifter *lifter, fmpz *culprits);

/* Whether a complete result reduces to the image. Any thread may ask. */
bool f4_lifter_agrees(const f4_lifter *lifter, f4_job *job, void *owner, const f4_basis *image);

#endif
