/* Bases over the rational functions in a ring's parameters. Each polynomial is kept times its least
 * common denominator, monic under the ring's block order. */
#ifndef F4_PARAMETERS_PARAMETERS_H
#define F4_PARAMETERS_PARAMETERS_H

#include "poly/basis.h"

/* Moves the listed variables to the end, as parameters. `order` is that of the others. */
f4_basis *f4_with_parameters(f4_job *job, void *owner, const f4_basis *system,
                             const size_t *parameters, size_t count, const char *order);

/* The same polynomials under the same order, with the parameters as further unknowns. */
f4_basis *f4_without_parameters(f4_job *job, void *owner, const f4_basis *system);

/* The leading monomials, in the ring of the unknowns. */
f4_basis *f4_leads_in_unknowns(f4_job *job, void *owner, const f4_basis *basis);

/* Each polynomial without the factors that have only parameters. They are units, but without
 * parameters they would add components to the ideal. */
f4_basis *f4_primitive_parts(f4_job *job, void *owner, const f4_basis *system);

/* By interpolation. Returns NULL if that does not suit the field or the degrees. */
f4_basis *f4_interpolated_basis(f4_job *job, void *owner, const f4_basis *system);

/* From the Gröbner basis without parameters, which is one over their field too, but not reduced. */
f4_basis *f4_reduced_over_parameters(f4_job *job, void *owner, const f4_basis *basis,
                                     const f4_ring *ring);

/* The same without reducing: those of its polynomials that make a minimal basis. */
f4_basis *f4_minimal_over_parameters(f4_job *job, void *owner, const f4_basis *basis,
                                     const f4_ring *ring);

/* Each normal form, times its monic least common denominator. */
f4_basis *f4_parametric_normal_forms(f4_job *job, void *owner, const f4_basis *basis,
                                     const f4_basis *polynomials);

/* Sets `lesson_block` to a block that tells how to repeat it. The points lie in the field, which is
 * the system's or an extension. Fails as f4_find_classes too. */
f4_basis *f4_learn_image(f4_job *job, void *owner, void **lesson_block, const f4_basis *system,
                         const f4_field *field);

/* For a system with the same terms, at any prime. */
f4_basis *f4_repeat_image(f4_job *job, void *owner, const void *known, const f4_basis *system,
                          f4_certainty wanted);

/* Compares, at one random point, a lifted basis with that of the system modulo a prime. */
bool f4_image_agrees(f4_job *job, void *owner, const void *known, const f4_basis *system,
                     const f4_basis *basis);

#endif
