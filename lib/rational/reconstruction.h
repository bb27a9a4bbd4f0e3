/* Collects the images of a list of monic polynomials modulo more and more primes, and turns each
 * into a rational polynomial, freeing its residues, as soon as they determine it. */
#ifndef F4_RATIONAL_RECONSTRUCTION_H
#define F4_RATIONAL_RECONSTRUCTION_H

#include "poly/basis.h"

typedef struct f4_reconstruction {
    f4_job *job;
    size_t margin;                /* starts as F4_LIFT_MARGIN */
    f4_basis *result;             /* has its monomials from the start */
    struct f4_residues *residues; /* per polynomial */
    size_t done;                  /* the polynomials before this one are all lifted */
    bool is_termwise;             /* each coefficient finds its own denominator, which is slower */
    uint64_t patience;            /* nanoseconds that may be spent to spare further primes */
    const f4_field **fields;
    size_t prime_count;
    fmpz *denominator; /* 1, then that of each polynomial */
} f4_reconstruction;

/* The pattern gives the leads, and the monomials that may occur. */
f4_reconstruction *f4_reconstruction_new(f4_job *job, void *owner, const f4_basis *pattern);

/* Returns false, and takes nothing, if the image does not fit the pattern. */
bool f4_reconstruction_add(f4_reconstruction *self, const f4_basis *image);

/* The same in two halves. The first may run on any thread, and returns NULL for a misfit. */
void **f4_reconstruction_align(const f4_reconstruction *self, f4_job *job, void *owner,
                               const f4_basis *image);
bool f4_reconstruction_take(f4_reconstruction *self, void **rows, const f4_field *field);

/* Lifts what it can; returns true once that is everything. */
bool f4_reconstruction_advance(f4_reconstruction *self);

/* The product of the primes at which the first polynomial that is not lifted seems to be wrong. */
void f4_reconstruction_find_culprits(f4_reconstruction *self, fmpz *culprits);

/* Whether a complete result reduces to the image. Any thread may ask. */
bool f4_reconstruction_agrees(const f4_reconstruction *self, f4_job *job, void *owner,
                              const f4_basis *image);

/* The bits of the modulus that a coefficient must leave unused, against chance alone. */
enum { F4_LIFT_MARGIN = 40 };

/* The margin for when no fresh prime will confirm the result. */
size_t f4_margin_for(f4_job *job, void *owner, const f4_field *const *fields, size_t count);

#endif
