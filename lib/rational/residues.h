/* One polynomial on its way from residues to rationals. */
#ifndef F4_RATIONAL_RESIDUES_H
#define F4_RATIONAL_RESIDUES_H

#include "rational/moduli.h"

typedef struct f4_residues {
    void *owner; /* of what follows */
    size_t length;
    /* Per prime, the residues and then their probe: one fixed combination of them, with small
     * multipliers. The block owns the rows; NULL once lifted. */
    void **rows;
    fmpz *denominator;
    fmpq *coefficients;
} f4_residues;

/* Appends the probe to a row of residues. */
void f4_residues_seal(const f4_residues *self, void *row, const f4_field *field);

/* Takes over a block with the next prime's sealed row. */
void f4_residues_add(f4_job *job, f4_residues *self, void *row, size_t index);

/* Sets the denominator to the probe's, if that can be found. Most of it is often the hint. */
bool f4_residues_guess(f4_residues *self, f4_combiner *combiner, const fmpz *hint, size_t margin);

/* The same from fewer primes, at the cost that lattice.h gives. */
bool f4_residues_guess_by_lattice(f4_residues *self, f4_combiner *combiner, size_t margin);

/* After a guess: finds all coefficients and frees the residues, or leaves things as they were. */
void f4_residues_finish(f4_residues *self, f4_combiner *combiner, size_t margin);

#endif
