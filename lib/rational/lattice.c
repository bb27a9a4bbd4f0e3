/* Finds a denominator that several numbers share. One fraction needs a modulus as long as its
 * numerator and denominator together; k of them, only 1/k of the denominator beyond a numerator. */
#include "rational/moduli.h"

static size_t row_bits(const fmpz_mat_t lattice, slong row)
{
    const slong bits = _fmpz_vec_max_bits(fmpz_mat_entry(lattice, row, 0), F4_LATTICE_SAMPLES + 1);
    return (size_t)FLINT_ABS(bits);
}

/* (d, n_1, ..., n_k) lies in the lattice of (1, values) and the multiples of the modulus. */
bool f4_find_shared_denominator(fmpz *denominator, const fmpz *values, const fmpz *modulus,
                                size_t margin)
{
    fmpz_mat_t lattice;
    fmpz_mat_init(lattice, F4_LATTICE_SAMPLES + 1, F4_LATTICE_SAMPLES + 1);
    fmpz_one(fmpz_mat_entry(lattice, 0, 0));
    for (slong k = 1; k <= F4_LATTICE_SAMPLES; k++) {
        fmpz_set(fmpz_mat_entry(lattice, 0, k), &values[k - 1]);
        fmpz_set(fmpz_mat_entry(lattice, k, k), modulus);
    }
    fmpz_lll_t settings;
    fmpz_lll_context_init(settings, 0.75, 0.51, Z_BASIS, APPROX);
    const bool stands_out =
        fmpz_lll_d(lattice, NULL, settings) >= 0 &&
        row_bits(lattice, 1) > row_bits(lattice, 0) + margin + F4_LATTICE_SAMPLES;
    fmpz_abs(denominator, fmpz_mat_entry(lattice, 0, 0));

    fmpz_mat_clear(lattice);
    return stands_out && !fmpz_is_zero(denominator);
}
