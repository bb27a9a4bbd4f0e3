/* One polynomial on its way from residues to rationals. */
#ifndef F4_RATIONAL_LIFTING_H
#define F4_RATIONAL_LIFTING_H

#include "rational/moduli.h"

typedef struct f4_lifting {
    void *owner; /* of what follows */
    size_t length;
    /* Per prime, the residues and then their probe: one fixed combination of them, with small
     * multipliers. The block owns the rows; NULL once lifted. */
    uint64_t **rows;
    fmpz *denominator;
    fmpq *coefficients;
} f4_lifting;

/* Appends the probe to a row of residues. */
void f4_lifting_seal(const f4_lifting *lifting, uint64_t *row, uint64_t prime);

/* Takes over a block with the next prime's sealed row. */
void f4_lifting_add(f4_job *job, f4_lifting *lifting, uint64_t *row, size_t index);

/* The probe's value times `scale`. */
void f4_lifting_probe(const f4_lifting *lifting, f4_combiner *combiner, fmpz *value,
                      const fmpz *scale);

/* Sets the denominator to the probe's, if that can be found. Most of it is often the hint. */
bool f4_lifting_guess(f4_lifting *lifting, f4_combiner *combiner, const fmpz *hint, size_t margin);

/* The same from fewer primes, at the cost that lattice.h gives. */
bool f4_lifting_guess_by_lattice(f4_lifting *lifting, f4_combiner *combiner, size_t margin);

/* After a guess: finds all coefficients and frees the residues, or leaves things as they were. */
void f4_lifting_finish(f4_lifting *lifting, f4_combiner *combiner, size_t margin);

#endif
