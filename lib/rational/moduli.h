/* Chinese remaindering and rational reconstruction for one list of primes. */
#ifndef F4_RATIONAL_MODULI_H
#define F4_RATIONAL_MODULI_H

#include "base/numbers.h"
#include "field/row.h"

/* Immutable, so threads may share it. */
typedef struct f4_moduli {
    size_t count;
    const f4_field *const *fields;
    fmpz *product; /* of all primes, and then of those that fit a word */
    size_t bits;   /* the product is at least 2^bits */
    size_t word_count;
    fmpz_comb_t comb; /* on the primes that fit a word, if there are any */
} f4_moduli;

/* The array of prime fields must outlive the result. */
f4_moduli *f4_moduli_new(f4_job *job, void *owner, const f4_field *const *fields, size_t count);

/* One thread's means of combining residues, each times a fixed integer. */
typedef struct f4_combiner {
    f4_job *job;
    const f4_moduli *moduli;
    mp_limb_t *residues;
    mp_limb_t *scales;
    fmpz *scale;
    fmpz *spare;
    fmpz_comb_temp_t temporaries;
} f4_combiner;

f4_combiner *f4_combiner_new(f4_job *job, void *owner, const f4_moduli *moduli);
void f4_combiner_scale(f4_combiner *combiner, const fmpz *scale);

/* The integer of least magnitude whose residues are the scale times rows[i][place], with a row per
 * prime. */
void f4_combine(f4_combiner *combiner, fmpz *value, void *const *rows, size_t place);

/* Finds a fraction congruent to the value whose numerator and denominator together leave `margin`
 * bits of the modulus unused, as only about one value in 2^margin has by chance. */
bool f4_find_fraction(f4_combiner *combiner, fmpq *fraction, const fmpz *value, size_t margin);

/* If the value is such a fraction modulo all primes but a few, sets `culprits` to their product,
 * and otherwise to 1. */
void f4_find_culprits(f4_combiner *combiner, fmpz *culprits, const fmpz *value, size_t margin);

enum { F4_LATTICE_SAMPLES = 6 };

/* Roughly what f4_find_shared_denominator takes. */
static inline uint64_t f4_lattice_nanoseconds(size_t bits)
{
    return (uint64_t)bits * (1200 + bits / 8);
}

/* The d for which d times each of the values is short modulo the modulus. Some d always is, so it
 * counts only if the next best is `margin` bits longer. */
bool f4_find_shared_denominator(fmpz *denominator, const fmpz *values, const fmpz *modulus,
                                size_t margin);

/* For bringing many fractions with one denominator to lowest terms. */
typedef struct f4_denominator f4_denominator;
f4_denominator *f4_denominator_new(f4_job *job, void *owner, const fmpz *value);

/* Of these rationals only the numerators count. */
void f4_cancel(f4_job *job, f4_denominator *denominator, fmpq *run, size_t count);

#endif
