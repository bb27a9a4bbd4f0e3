/* Gives values to the parameters of polynomials over a finite field. */
#ifndef F4_PARAMETERS_SPECIALISE_H
#define F4_PARAMETERS_SPECIALISE_H

#include "parameters/black_box.h"
#include "poly/basis.h"

/* A block. */
typedef struct f4_specialiser {
    const f4_basis *system;
    const f4_field *field;
    /* The system in its unknowns alone, with 1 for each coefficient. */
    const f4_basis *shape;
    size_t size;    /* its terms */
    size_t *ends;   /* per term of that, among the system's */
    void *scalars;  /* per term of the system */
    uint32_t *uses; /* per term of the system, one of the monomials */
    f4_monomials monomials;
} f4_specialiser;

f4_specialiser *f4_specialiser_new(f4_job *job, void *owner, const f4_basis *system);

/* Per point, a coefficient for each term of the shape. */
void *f4_specialise(f4_job *job, void *owner, const f4_specialiser *self, const void *points,
                    size_t count);

void *f4_random_point(f4_job *job, void *owner, const f4_specialiser *self);

/* The shape with the coefficients of one point. */
f4_basis *f4_specialised_system(f4_job *job, void *owner, const f4_specialiser *self,
                                const void *point);

#endif
