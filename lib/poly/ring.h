/* The variables of a polynomial ring, by name, and its monomial order. A ring is a shared block. */
#ifndef F4_POLY_RING_H
#define F4_POLY_RING_H

#include "field/field.h"
#include "monomial/order.h"
#include "poly/name.h"

/* The field base[t] / (minimal), as a shared block. Polynomials over it are held over the base,
 * with t as their one parameter, to powers below the degree. */
typedef struct f4_extension {
    const f4_field *base;
    size_t degree;
    const fmpq *minimal; /* monic and irreducible; ascending */
    const char *generator;
    const char *name; /* as in the text format */
} f4_extension;

typedef struct f4_ring {
    size_t variable_count;
    size_t parameter_count; /* the last variables, in a last block of grevlex */
    const char **names;
    uint32_t *by_name; /* the variables, sorted by name */
    const f4_order *order;
    const char *order_name; /* as users know it, which over an extension leaves the generator out */
    const f4_extension *extension; /* or NULL */
} f4_ring;

static inline size_t f4_unknown_count(const f4_ring *ring)
{
    return ring->variable_count - ring->parameter_count;
}

/* Other than a generator. */
static inline bool f4_has_parameters(const f4_ring *ring)
{
    return ring->parameter_count && !ring->extension;
}

/* Returns false if the polynomial's prime divides a denominator of the minimal one. */
bool f4_reduce_minimal(nmod_poly_struct *image, const f4_extension *extension);

/* Refuses what the text format could not read back. NULL `names` means x1, x2, ...; `holder` keeps
 * the ring alive. */
const f4_ring *f4_ring_new(f4_job *job, void *holder, size_t variable_count,
                           const char *const *names, const char *order);

/* The same variables under another order. It keeps an extension, but no other parameters. */
const f4_ring *f4_ring_reordered(f4_job *job, void *holder, const f4_ring *ring, const char *order);

/* `order` is that of all but the last `parameter_count` variables. */
const f4_ring *f4_parametric_ring(f4_job *job, void *holder, size_t variable_count,
                                  const char *const *names, const char *order,
                                  size_t parameter_count, const f4_extension *extension);

/* The first `count` variables and the generator, which is not among them. */
const f4_ring *f4_extended_ring(f4_job *job, void *holder, size_t count, const char *const *names,
                                const char *order, const f4_extension *extension);

/* The ring without its parameters. */
const f4_ring *f4_unknowns_ring(f4_job *job, void *holder, const f4_ring *ring);

/* The order's weights, or a copy in which a generator has none. */
const uint32_t *f4_unknown_weights(f4_job *job, void *owner, const f4_ring *ring);

/* Fails, with the name of what cannot be done, if there are any but a generator. */
void f4_refuse_parameters(f4_job *job, const f4_ring *ring, const char *operation);

void f4_refuse_extension(f4_job *job, const f4_ring *ring, const char *operation);

bool f4_have_same_variables(const f4_ring *first, const f4_ring *second);

/* Returns F4_NONE if no variable has that name, blanks aside. */
uint32_t f4_ring_find(const f4_ring *ring, const char *name, size_t length);

#endif
