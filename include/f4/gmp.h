/* libf4 with GMP's rationals as coefficients. The conventions are those of f4/f4.h. */
#ifndef F4_GMP_H
#define F4_GMP_H

#include <gmp.h>

#include <f4/f4.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Like f4_basis_new, in any characteristic. `coefficients` is the first of an array of mpq_t, which
 * need not be in lowest terms. */
F4_API f4_status f4_basis_new_mpq(f4_ctx *ctx, f4_basis **system, size_t variable_count,
                                  const char *const *names, const char *order,
                                  uint64_t characteristic, size_t count, const size_t *lengths,
                                  const uint32_t *exponents, mpq_srcptr coefficients);

/* The same for any field, which is named as for f4_basis_read_over. The generator of an extension
 * is the last variable. */
F4_API f4_status f4_basis_new_mpq_over(f4_ctx *ctx, f4_basis **system, size_t variable_count,
                                       const char *const *names, const char *order,
                                       const char *characteristic, size_t count,
                                       const size_t *lengths, const uint32_t *exponents,
                                       mpq_srcptr coefficients);

/* Like f4_basis_export, in any characteristic. `coefficients` is the first of an array of mpq_t
 * that the caller has initialised. */
F4_API f4_status f4_basis_export_mpq(f4_ctx *ctx, size_t *lengths, uint32_t *exponents,
                                     mpq_ptr coefficients, const f4_basis *basis);

/* Fills an array of initialised mpq_t, point by point and variable by variable. Over a finite field
 * a coordinate takes one entry, whose digits to the base p are its coefficients in an extension. In
 * characteristic 0 it takes two, the ends of a closed interval that
 * holds it, and if complex points were wanted two more, for its imaginary part. The ends of a
 * rational coordinate are equal. */
F4_API f4_status f4_solutions_export_mpq(f4_ctx *ctx, mpq_ptr numbers,
                                         const f4_solutions *solutions);

#ifdef __cplusplus
}
#endif

#endif
