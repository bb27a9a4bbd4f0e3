/* The operations on ideals of f4.h, with its arguments. The systems have no conditions. */
#ifndef F4_OPERATIONS_OPERATIONS_H
#define F4_OPERATIONS_OPERATIONS_H

#include "poly/basis.h"

/* Takes polynomials into the system's ring and field, matching the variables by name. */
const f4_basis *f4_into_ring_of(f4_job *job, void *owner, const f4_basis *system,
                                const f4_basis *polynomials);

f4_basis *f4_normal_forms(f4_job *job, void *owner, const f4_basis *system,
                          const f4_basis *polynomials);
bool f4_is_groebner_basis(f4_job *job, void *owner, const f4_basis *polynomials);
f4_basis *f4_hilbert_data(f4_job *job, void *owner, int64_t *dimension, const f4_basis *system);
f4_basis *f4_list_standard_monomials(f4_job *job, void *owner, const f4_basis *system);

/* Of a Gröbner basis: the size of its staircase in the unknowns, or SIZE_MAX above a million. */
size_t f4_degree_of_basis(f4_job *job, void *owner, const f4_basis *basis);

f4_basis *f4_elimination_ideal(f4_job *job, void *owner, const f4_basis *system,
                               const size_t *variables, size_t count);
f4_basis *f4_saturation(f4_job *job, void *owner, const f4_basis *system,
                        const f4_basis *polynomials);
f4_basis *f4_cofactor_matrix(f4_job *job, void *owner, const f4_basis *system,
                             const f4_basis *polynomials);

/* ---- modules.c: the second ideal must be in the ring of the first ---- */

f4_basis *f4_intersection(f4_job *job, void *owner, const f4_basis *first, const f4_basis *second);
f4_basis *f4_colon_ideal(f4_job *job, void *owner, const f4_basis *first, const f4_basis *second);
f4_basis *f4_syzygy_matrix(f4_job *job, void *owner, const f4_basis *system);

/* For the inputs t f_i - e_i over the rationals, with the e_i from that variable on: whether the
 * basis vanishes once t f_i is put for each e_i. */
bool f4_cofactors_hold(f4_job *job, void *owner, const f4_basis *basis, const f4_basis *inputs,
                       size_t first_mark);

#endif
