/* FLINT's polynomials in the parameters, over the rationals or a prime field, as blocks. */
#ifndef F4_PARAMETERS_COEFFICIENT_H
#define F4_PARAMETERS_COEFFICIENT_H

#include "poly/builder.h"

typedef struct f4_coefficients f4_coefficients;
typedef struct f4_coefficient f4_coefficient;

/* Their ring, which must outlive them. */
f4_coefficients *f4_coefficients_new(f4_job *job, void *owner, const f4_basis *model);

/* Zero. */
f4_coefficient *f4_coefficient_new(const f4_coefficients *ring, void *owner);

/* Terms must come by decreasing monomial under grevlex. */
void f4_coefficient_append(f4_coefficient *self, const fmpq *scalar, const uint32_t *exponents);

/* After the last term. */
void f4_coefficient_close(f4_coefficient *self);

size_t f4_coefficient_length(const f4_coefficient *self);
void f4_coefficient_term(const f4_coefficient *self, fmpq *scalar, uint32_t *exponents,
                         size_t index);
bool f4_coefficient_is_one(const f4_coefficient *self);

typedef enum f4_operation {
    F4_PRODUCT,
    F4_DIFFERENCE,
    F4_EXACT_QUOTIENT,
    F4_COMMON_DIVISOR
} f4_operation;

/* The target may be an operand. */
void f4_coefficient_operate(f4_coefficient *target, f4_operation operation,
                            const f4_coefficient *left, const f4_coefficient *right);

#endif
