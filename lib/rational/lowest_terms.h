/* Brings many fractions with one denominator to lowest terms. */
#ifndef F4_RATIONAL_LOWEST_TERMS_H
#define F4_RATIONAL_LOWEST_TERMS_H

#include "base/numbers.h"

typedef struct f4_denominator f4_denominator;

f4_denominator *f4_denominator_new(f4_job *job, void *owner, const fmpz *value);

/* Of these rationals only the numerators count. */
void f4_cancel(f4_job *job, f4_denominator *denominator, fmpq *run, size_t count);

#endif
