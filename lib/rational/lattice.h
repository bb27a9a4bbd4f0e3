/* Finds a denominator that several numbers share. One fraction needs a modulus as long as its
 * numerator and denominator together; k of them, only 1/k of the denominator beyond a numerator. */
#ifndef F4_RATIONAL_LATTICE_H
#define F4_RATIONAL_LATTICE_H

#include "base/flint.h"

enum { F4_LATTICE_SAMPLES = 6 };

/* Roughly what the search takes. */
static inline uint64_t f4_lattice_nanoseconds(size_t bits)
{
    return (uint64_t)bits * (1200 + bits / 8);
}

/* The d for which d times each of the values is short modulo the modulus. Some d always is, so it
 * counts only if the next best is `margin` bits longer. */
bool f4_find_shared_denominator(fmpz *denominator, const fmpz *values, const fmpz *modulus,
                                size_t margin);

#endif
