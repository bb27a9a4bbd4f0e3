/* The list of polynomials behind an f4_basis handle. */
#ifndef F4_POLY_BASIS_H
#define F4_POLY_BASIS_H

#include "field/scalar.h"
#include "monomial/ranks.h"
#include "monomial/table.h"
#include "poly/ring.h"

/* A leading term with coefficient 1, unless `lead` is F4_NONE, then `length` terms by decreasing
 * monomial. Coefficients may be zero, so that polynomials can share a list of monomials. */
typedef struct f4_polynomial {
    uint32_t lead;
    uint32_t length;
    const uint32_t *monomials;
    const void *coefficients;
} f4_polynomial;

enum { F4_RELATION_COUNT = F4_NONNEGATIVE + 1 };

/* The block owns or holds everything that it points to. The table is a shared block. */
struct f4_basis {
    const f4_ring *ring;
    const f4_table *table;
    const f4_field *field;
    size_t count;
    f4_polynomial *polynomials;
    /* How the computation that gave it was checked. Only f4_is_known_basis makes more of it. */
    f4_certainty certainty;
    bool is_truncated;
    /* Per f4_relation, the polynomials that bear it to zero, in the same ring, or NULL. Only the
     * layers from `dispatch` up heed them. */
    const f4_basis *conditions[F4_RELATION_COUNT];
};

static inline bool f4_has_signs(const f4_basis *system)
{
    return system->conditions[F4_POSITIVE] || system->conditions[F4_NONNEGATIVE];
}

static inline bool f4_has_conditions(const f4_basis *system)
{
    return system->conditions[F4_NONZERO] || f4_has_signs(system);
}

/* Whether it is a whole Gröbner basis that was checked, and proved if that is `wanted`. */
static inline bool f4_is_known_basis(const f4_basis *basis, f4_certainty wanted)
{
    return basis->certainty >= F4_MAX(wanted, F4_PROBABLE) && !basis->is_truncated;
}

/* As the text format has it. */
static inline const char *f4_field_name(const f4_basis *basis)
{
    return basis->ring->extension ? basis->ring->extension->name : basis->field->digits;
}

/* `count` zero polynomials, for the caller to fill. */
f4_basis *f4_basis_shell(f4_job *job, void *owner, const f4_ring *ring, const f4_table *table,
                         const f4_field *field, size_t count);

/* An empty shared table for the ring's monomials, which `holder` keeps alive. */
f4_table *f4_shared_table(f4_job *job, void *holder, const f4_ring *ring, unsigned bits);

/* Steps through the nonzero terms of a polynomial:
 *
 *     for (f4_term term = f4_terms(basis, i); f4_next_term(&term);) */
typedef struct f4_term {
    uint32_t monomial;
    const void *value;
    const f4_field *field;
    f4_polynomial rest;
} f4_term;

static inline f4_term f4_terms(const f4_basis *basis, size_t index)
{
    return (f4_term){
        .value = f4_one(basis->field), .field = basis->field, .rest = basis->polynomials[index]};
}

static inline bool f4_next_term(f4_term *term)
{
    f4_polynomial *rest = &term->rest;
    if (rest->lead != F4_NONE) {
        term->monomial = rest->lead;
        rest->lead = F4_NONE;
        return true;
    }
    while (rest->length) {
        rest->length--;
        term->monomial = *rest->monomials++;
        term->value = rest->coefficients;
        rest->coefficients = f4_at(term->field, rest->coefficients, 1);
        if (!f4_value_is_zero(term->field, term->value))
            return true;
    }
    return false;
}

static inline void f4_term_scalar(const f4_term *term, fmpq *scalar)
{
    f4_scalar_set_value(scalar, term->value, term->field);
}

/* Into a row of zeros, over the term's field or its compact form. A rational is only borrowed: the
 * row must not outlive the basis, nor clear its numbers. */
static inline void f4_term_put(const f4_term *term, const f4_field *field, void *row, size_t index)
{
    f4_value_set(field, f4_at(field, row, index),
                 field->kind == F4_BITS ? f4_one(field) : term->value);
}

size_t f4_term_count(const f4_basis *basis, size_t index);

/* F4_NONE for the zero polynomial. */
uint32_t f4_leading_monomial(const f4_basis *basis, size_t index);

bool f4_are_all_zero(const f4_basis *basis);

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

/* For lists in the same number of variables. False if either has a zero. */
bool f4_have_same_leads(const f4_basis *first, const f4_basis *second);

/* A view of the equations alone, which the system must outlive. */
f4_basis *f4_equations_of(f4_job *job, void *owner, const f4_basis *system);

f4_basis *f4_leading_monomials(f4_job *job, void *owner, const f4_basis *basis);

/* Cuts a Gröbner basis, under an order that eliminates the first `count` variables, down to the
 * polynomials without them. Returns it. */
f4_basis *f4_keep_eliminated(f4_basis *basis, size_t count);

#endif
