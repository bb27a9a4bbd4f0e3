/* FLINT's polynomials over the rationals or a prime field, as blocks. They serve where polynomials
 * are multiplied and factored. FLINT's calls cannot be cancelled. */
#ifndef F4_POLY_MULTIVARIATE_H
#define F4_POLY_MULTIVARIATE_H

#include "poly/builder.h"

/* It must outlive its polynomials. */
typedef struct f4_multivariate_ring {
    f4_job *job;
    const f4_field *field;
    size_t variable_count;
    ulong *exponents;
    fmpq_mpoly_ctx_t rational;
    fmpz_mod_mpoly_ctx_t modular;
} f4_multivariate_ring;

typedef struct f4_multivariates {
    struct f4_multivariate **items;
    size_t count;
} f4_multivariates;

typedef struct f4_multivariate {
    const f4_multivariate_ring *ring;
    size_t length;
    fmpq_mpoly_t rational;
    fmpz_mod_mpoly_t modular;
    /* These are kept once they have been asked for, and the polynomial must not change then. */
    slong *degrees;
    f4_multivariates factors;
    uint32_t *multiplicities; /* of those */
} f4_multivariate;

f4_multivariate_ring *f4_multivariate_ring_new(f4_job *job, void *owner, const f4_field *field,
                                               size_t variable_count);

/* Zero. */
f4_multivariate *f4_multivariate_new(const f4_multivariate_ring *ring, void *owner);

void f4_multivariate_append(f4_multivariate *self, const fmpq *scalar, const uint32_t *exponents);

/* After the last term. */
void f4_multivariate_close(f4_multivariate *self);

/* A small multiple of a power of a variable. */
f4_multivariate *f4_multivariate_power(const f4_multivariate_ring *ring, void *owner,
                                       slong coefficient, size_t variable, size_t exponent);

/* Terms go by decreasing monomial under grevlex. */
void f4_multivariate_term(const f4_multivariate *self, fmpq *scalar, uint32_t *exponents,
                          size_t index);

bool f4_multivariate_is_one(const f4_multivariate *self);
bool f4_multivariate_equal(const f4_multivariate *first, const f4_multivariate *second);

/* Both are 0 for zero. */
size_t f4_total_degree(const f4_multivariate *self);
size_t f4_degree_in(f4_multivariate *self, size_t variable);

typedef enum f4_operation {
    F4_PRODUCT,
    F4_SUM,
    F4_DIFFERENCE,
    F4_EXACT_QUOTIENT,
    F4_COMMON_DIVISOR
} f4_operation;

/* The target may be an operand. Returns it. */
f4_multivariate *f4_multivariate_operate(f4_multivariate *target, f4_operation operation,
                                         const f4_multivariate *left, const f4_multivariate *right);

/* The same into a new one. */
static inline f4_multivariate *f4_operate(void *owner, f4_operation operation,
                                          const f4_multivariate *left, const f4_multivariate *right)
{
    return f4_multivariate_operate(f4_multivariate_new(left->ring, owner), operation, left, right);
}

/* The coefficient of the highest power of a variable. */
f4_multivariate *f4_initial(void *owner, f4_multivariate *self, size_t variable);

f4_multivariate *f4_derivative(void *owner, const f4_multivariate *self, size_t variable);

/* The distinct monic irreducible factors, shortest first, which the polynomial owns. It must not be
 * zero. */
f4_multivariates f4_factors(f4_multivariate *self);

/* ---- lists.c ---- */

/* A view of some polynomials of a list, which must outlive it. */
f4_basis *f4_part_of(f4_job *job, void *owner, const f4_basis *list, size_t first, size_t count);

/* The list of 1 alone, in the model's ring. */
f4_basis *f4_unit_ideal(f4_job *job, void *owner, const f4_basis *model);

static inline void f4_append_multivariate(void *owner, f4_multivariates *list,
                                          f4_multivariate *item)
{
    F4_PUSH(item->ring->job, owner, list->items, list->count) = item;
}

bool f4_is_listed(f4_multivariates list, const f4_multivariate *item);

/* A list of the same polynomials. */
f4_multivariates f4_copy_list(f4_job *job, void *owner, f4_multivariates list);

/* The nonzero polynomials of a basis, which may be NULL. Its variable i becomes variable places[i],
 * or is set to 1 if that is F4_NONE; NULL leaves all in place. */
f4_multivariates f4_list_of_basis(const f4_multivariate_ring *ring, void *owner,
                                  const f4_basis *basis, const uint32_t *places);

/* The reverse, with the same places, which must cover all variables that occur in the list. */
void f4_builder_add_list(f4_builder *builder, f4_multivariates list, const uint32_t *places);
f4_basis *f4_basis_of_list(f4_job *job, void *owner, const f4_ring *ring, const f4_field *field,
                           f4_multivariates list, const uint32_t *places);

#endif
