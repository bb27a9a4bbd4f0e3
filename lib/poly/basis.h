/* The list of polynomials behind an f4_basis handle. */
#ifndef F4_POLY_BASIS_H
#define F4_POLY_BASIS_H

#include "kernel/value.h"
#include "monomial/ranks.h"
#include "monomial/table.h"
#include "poly/ring.h"
#include "poly/scalar.h"

/* A leading term with coefficient 1, unless `lead` is F4_NONE, then `length` terms by decreasing
 * monomial. Coefficients may be zero, so that polynomials can share a list of monomials. They are
 * field coefficients modulo a prime and fmpq in characteristic 0. */
typedef struct f4_polynomial {
    uint32_t lead;
    uint32_t length;
    const uint32_t *monomials;
    const void *coefficients;
} f4_polynomial;

/* The block owns or holds everything that it points to. The table is a shared block. */
struct f4_basis {
    const f4_ring *ring;
    const f4_table *table;
    const f4_prime *characteristic;
    size_t count;
    f4_polynomial *polynomials;
    f4_certainty certainty;
    bool is_truncated;
};

/* `count` zero polynomials, for the caller to fill. */
f4_basis *f4_basis_shell(f4_job *job, void *owner, const f4_ring *ring, const f4_table *table,
                         const f4_prime *characteristic, size_t count);

/* An empty shared table for the ring's monomials, which `holder` keeps alive. */
f4_table *f4_shared_table(f4_job *job, void *holder, const f4_ring *ring, unsigned bits);

/* Steps through the nonzero terms of a polynomial:
 *
 *     for (f4_term term = f4_terms(basis, i); f4_next_term(&term);) */
typedef struct f4_term {
    uint32_t monomial;
    const void *value;    /* modulo a prime */
    uint64_t residue;     /* the same, as f4_get_at gives it */
    const fmpq *rational; /* in characteristic 0 */
    f4_polynomial rest;
    size_t width; /* 0 in characteristic 0 */
} f4_term;

static inline f4_term f4_terms(const f4_basis *basis, size_t index)
{
    const size_t width = basis->characteristic ? f4_coefficient_width(basis->characteristic) : 0;
    static const fmpq zero = {0, 1};
    return (f4_term){.value = f4_one(width),
                     .rational = &zero,
                     .rest = basis->polynomials[index],
                     .width = width};
}

static inline bool f4_next_term(f4_term *term)
{
    static const fmpq one = {1, 1};
    f4_polynomial *rest = &term->rest;
    if (rest->lead != F4_NONE) {
        term->monomial = rest->lead;
        term->residue = 1;
        term->value = f4_one(term->width);
        term->rational = &one;
        rest->lead = F4_NONE;
        return true;
    }
    while (rest->length) {
        rest->length--;
        term->monomial = *rest->monomials++;
        if (term->width) {
            term->value = rest->coefficients;
            term->residue = f4_get_at(rest->coefficients, term->width, 0);
            rest->coefficients = f4_advance(rest->coefficients, term->width, 1);
            if (term->residue)
                return true;
        } else {
            term->rational = rest->coefficients;
            rest->coefficients = term->rational + 1;
            if (!fmpq_is_zero(term->rational))
                return true;
        }
    }
    return false;
}

static inline void f4_term_scalar(const f4_term *term, fmpq *scalar)
{
    if (term->width)
        f4_scalar_set_value(scalar, term->value, term->width);
    else
        fmpq_set(scalar, term->rational);
}

/* A rational is only borrowed: the row must not outlive the basis, nor clear its numbers. */
static inline void f4_term_put(const f4_term *term, void *row, size_t index)
{
    if (term->width)
        f4_copy_at(row, index, term->value, 0, term->width);
    else
        ((fmpq *)row)[index] = *term->rational;
}

size_t f4_term_count(const f4_basis *basis, size_t index);

/* F4_NONE for the zero polynomial. */
uint32_t f4_leading_monomial(const f4_basis *basis, size_t index);

/* The largest weighted degree of a term; 0 for the zero polynomial. */
uint64_t f4_polynomial_degree(const f4_basis *basis, size_t index);

/* The degrees of the terms, under any weights. */
typedef struct f4_range {
    uint64_t lowest;
    uint64_t highest;
} f4_range;

f4_range f4_degree_range(const f4_basis *basis, size_t index, const uint32_t *weights);

bool f4_is_homogeneous_under(const f4_basis *basis, const uint32_t *weights);

static inline bool f4_is_homogeneous(const f4_basis *basis)
{
    return f4_is_homogeneous_under(basis, basis->ring->order->weights);
}

/* The leading monomials of polynomials that are all nonzero. */
f4_exponent_list f4_list_leads(f4_job *job, void *owner, const f4_basis *basis);

f4_basis *f4_leading_monomials(f4_job *job, void *owner, const f4_basis *basis);

/* Cuts a Gröbner basis, under an order that eliminates the first `count` variables, down to the
 * polynomials without them. Returns it. */
f4_basis *f4_keep_eliminated(f4_basis *basis, size_t count);

#endif
