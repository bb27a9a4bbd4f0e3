/* The quotient by a zero-dimensional ideal over a finite field: an algebra whose elements are dense
 * vectors on the standard monomials. */
#ifndef F4_QUOTIENT_QUOTIENT_H
#define F4_QUOTIENT_QUOTIENT_H

#include "division/divider.h"

/* A block. It serves one thread. */
typedef struct f4_quotient {
    f4_job *job;
    const f4_basis *basis; /* reduced; it must outlive the quotient */
    const f4_field *field;
    size_t dimension; /* 0 for the unit ideal */
    /* The standard monomials, each after its divisors, so that monomial i is slot i of a vector.
     * Then the leads, and then any others that were met. */
    f4_table *table;
    const f4_importer *importer; /* from the basis */
    f4_divider *divider;         /* NULL until it is needed; it may be released and reset */
    uint32_t *exponents;         /* spare */
} f4_quotient;

/* NULL if there are more than `limit` standard monomials, or infinitely many. */
f4_quotient *f4_quotient_new(f4_job *job, void *owner, const f4_basis *basis, size_t limit);

/* The same, for those who cannot do without: a finite dimension that is too large is F4_LIMIT. */
f4_quotient *f4_quotient_of(f4_job *job, void *owner, const f4_basis *basis);

/* The number in the table of a standard monomial times a variable. */
uint32_t f4_quotient_successor(f4_quotient *self, uint32_t slot, size_t variable);

/* A linear form has a coefficient per variable. This is the one that is a variable. */
uint32_t *f4_variable_form(f4_job *job, void *owner, size_t variable_count, size_t variable);

/* Subtracts from each target the form times the standard monomial in its slot. */
void f4_quotient_subtract(f4_quotient *self, void *const *targets, const uint32_t *slots,
                          size_t count, const uint32_t *form);

bool f4_has_finite_staircase(f4_job *job, void *owner, const f4_basis *basis);

/* A shared table of the standard monomials, starting with 1, which `holder` keeps alive; NULL if
 * there are more than `limit`. */
f4_table *f4_standard_monomials(f4_job *job, void *holder, const f4_basis *basis, size_t limit);

/* The algorithm of Faugère, Gianni, Lazard and Mora, for the ring's order. Returns NULL only if the
 * quotient was made from a set that is not a Gröbner basis. */
f4_basis *f4_fglm(f4_quotient *quotient, void *owner, const f4_ring *ring);

/* ---- radical.c ----
 * The ideals above a zero-dimensional one over a prime field. Each result owns its basis, which is
 * no more certain than the one that it came from. */

/* Adds to the ideal a polynomial in one of its variables. */
f4_quotient *f4_quotient_modulo(f4_quotient *quotient, void *owner, size_t variable,
                                const fmpz_poly_struct *polynomial, f4_certainty wanted);

/* The quotient itself if the ideal is radical. `distinct` counts the points, or is 0. */
f4_quotient *f4_radical_quotient(f4_quotient *quotient, void *owner, size_t distinct,
                                 f4_certainty wanted);

#endif
