/* Puts the terms of one basis in the places that another, the pattern, has for them. Only the
 * monomials of a pattern are read, and each of its polynomials has a lead. */
#ifndef F4_POLY_PATTERN_H
#define F4_POLY_PATTERN_H

#include "poly/basis.h"

/* The nonzero terms of polynomials that are all nonzero. */
f4_basis *f4_pattern_of(f4_job *job, void *owner, const f4_basis *basis);

typedef struct f4_aligner {
    const f4_basis *pattern;
    const f4_table *table;
    uint32_t *numbers; /* a block: per monomial of that, its number in the pattern's, or NULL */
} f4_aligner;

/* For the bases that have this table. */
f4_aligner f4_aligner_start(f4_job *job, void *owner, const f4_basis *pattern,
                            const f4_table *table);

/* Writes the tail of a polynomial over a finite field into a row of zeros. Returns false if the
 * lead differs or a term has no place. */
bool f4_align_tail(const f4_aligner *self, void *row, const f4_basis *image, size_t index);

#endif
