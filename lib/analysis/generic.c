#include "analysis/generic.h"

enum { LARGEST_TABLE = 1 << 22 };

f4_generic *f4_generic_new(f4_job *job, void *owner, size_t variables, size_t degree)
{
    if (variables < 2 || degree < 2)
        f4_fail(job, F4_INVALID,
                "the analysis needs at least 2 variables and a degree of at least 2");
    if ((double)variables * (double)variables * (double)degree > LARGEST_TABLE)
        f4_fail(job, F4_INVALID,
                "the degree times the square of the number of variables may be at most %d",
                LARGEST_TABLE);
    const size_t bound = variables * (degree - 1) + 1;
    const size_t length = bound + 2;
    f4_generic *self = F4_NEW(job, owner, f4_generic, 1);
    fmpz *numbers = f4_new_integers(job, self, 4 * length);
    f4_account(job, numbers, 8 * length * (48 + variables * f4_bit_length(degree) / 4));
    *self = (f4_generic){.variables = variables,
                         .degree = degree,
                         .macaulay_bound = bound,
                         .length = length,
                         .series = numbers,
                         .beta = numbers + length,
                         .previous_beta = numbers + 2 * length,
                         .gamma = numbers + 3 * length};
    for (size_t k = 0; k * degree < length; k++) {
        fmpz_bin_uiui(&self->series[k * degree], variables, k);
        if (k % 2)
            fmpz_neg(&self->series[k * degree], &self->series[k * degree]);
    }
    fmpz_one(self->beta);
    return self;
}

bool f4_generic_next(f4_job *job, f4_generic *generic)
{
    if (generic->seen == generic->variables)
        return false;
    generic->seen++;
    fmpz *beta = generic->previous_beta;
    generic->previous_beta = generic->beta;
    generic->beta = beta;
    fmpz_one(beta);
    for (size_t d = 1; d < generic->length; d++) {
        fmpz_add(&generic->series[d], &generic->series[d], &generic->series[d - 1]);
        if (!fmpz_is_zero(&beta[d - 1]) && fmpz_sgn(&generic->series[d]) > 0)
            fmpz_set(&beta[d], &generic->series[d]);
        else
            fmpz_zero(&beta[d]);
        /* In a stable ideal, the last variable times a standard monomial is standard or a
         * generator. */
        fmpz_add(&generic->gamma[d], &beta[d - 1], &generic->previous_beta[d]);
        fmpz_sub(&generic->gamma[d], &generic->gamma[d], &beta[d]);
        f4_tick(job, 64 + f4_integer_bytes(&generic->series[d]));
    }
    return true;
}
