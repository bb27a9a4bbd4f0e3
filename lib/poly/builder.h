/* Makes a basis from terms as users have them: unsorted, repeated or zero. */
#ifndef F4_POLY_BUILDER_H
#define F4_POLY_BUILDER_H

#include "poly/basis.h"
#include "poly/sum.h"

typedef struct f4_builder {
    f4_job *job;
    f4_basis *basis; /* complete up to the last f4_builder_end; it may be given another owner */
    f4_table *table;
    f4_sum *sum;         /* the polynomial in progress */
    uint32_t *exponents; /* room for one monomial, for the caller's use */
} f4_builder;

f4_builder f4_builder_start(f4_job *job, void *owner, const f4_ring *ring, const f4_field *field);

/* Adds a term and returns its coefficient, which the caller must set to a value of the field. */
fmpq *f4_builder_term(f4_builder *builder, const uint32_t *exponents);

/* Adds the terms of a polynomial. Its variable i becomes the builder's variable places[i], or is
 * set to 1 if that is F4_NONE; NULL keeps the variables that both rings have in place. The
 * builder's other variables get the exponents that builder->exponents holds for them. */
void f4_builder_add(f4_builder *builder, const f4_basis *source, size_t index,
                    const uint32_t *places);

/* The same for each polynomial of the source, which it also closes. */
void f4_builder_add_all(f4_builder *builder, const f4_basis *source, const uint32_t *places);

/* Adds a small multiple of the monomial in builder->exponents. */
void f4_builder_add_term(f4_builder *builder, slong coefficient);

/* Closes the polynomial in progress. */
void f4_builder_end(f4_builder *builder);

/* Returns the basis and frees the rest. */
f4_basis *f4_builder_finish(f4_builder *builder);

/* Every polynomial and condition of `source`, as f4_builder_add takes it into the ring. The field
 * is the source's or an extension of it, or any if that is the rationals. */
f4_basis *f4_rebuild(f4_job *job, void *owner, const f4_basis *source, const f4_ring *ring,
                     const f4_field *field, const uint32_t *places);

/* The polynomials of one list and then those of another in its ring. Either may be NULL. */
f4_basis *f4_joined(f4_job *job, void *owner, const f4_basis *first, const f4_basis *second);

/* The source itself if it has that order already. */
const f4_basis *f4_in_order(f4_job *job, void *owner, const f4_basis *source, const char *order);

/* The same basis, or a copy if it would keep alive a table far larger than its own terms. */
f4_basis *f4_compacted(f4_job *job, void *owner, f4_basis *basis);

/* For a system over an extension: its minimal polynomial and then the others, with the generator as
 * an ordinary variable. The one list is a reduced basis just if the other is, and not that of 1.
 * Over any other field it returns the source. */
const f4_basis *f4_with_minimal(f4_job *job, void *owner, const f4_basis *source);

#endif
