/* libf4 with FLINT's nmod_mpoly and fmpq_mpoly. These functions are compiled into the caller and
 * use only the public API, so libf4 and the caller need not be built against the same FLINT. The
 * conventions are those of f4/f4.h, except that a failure to allocate their own arrays, and a ring
 * that does not match, leave no message.
 *
 * `polynomials` is the first of an array. To receive a basis it must hold F4_PROPERTY_POLYNOMIALS
 * initialised ones, and `ring` must have the basis's characteristic and number of variables. */
#ifndef F4_FLINT_H
#define F4_FLINT_H

#include <stdlib.h>

#include <f4/gmp.h>

#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpz.h>
#include <flint/nmod_mpoly.h>

/* Not part of the API: the flat arrays on their way. */
typedef struct f4_flint_arrays {
    size_t variables;
    size_t terms;
    size_t *lengths;
    uint32_t *exponents;
    ulong *monomial;
    uint64_t *residues;
    mpq_ptr rationals;
} f4_flint_arrays;

static inline f4_status f4_flint_open(f4_flint_arrays *arrays, size_t variables, size_t count,
                                      size_t terms, int is_rational)
{
    arrays->variables = variables;
    arrays->terms = terms;
    arrays->lengths = (size_t *)calloc(count + 1, sizeof(size_t));
    arrays->exponents = (uint32_t *)calloc(terms + 1, (variables + 1) * sizeof(uint32_t));
    arrays->monomial = (ulong *)calloc(variables + 1, sizeof(ulong));
    arrays->residues = is_rational ? NULL : (uint64_t *)calloc(terms + 1, sizeof(uint64_t));
    arrays->rationals = is_rational ? (mpq_ptr)calloc(terms + 1, sizeof(mpq_t)) : NULL;
    for (size_t term = 0; arrays->rationals && term < terms; term++)
        mpq_init(arrays->rationals + term);
    return arrays->lengths && arrays->exponents && arrays->monomial &&
                   (arrays->residues || arrays->rationals)
               ? F4_OK
               : F4_NO_MEMORY;
}

static inline f4_status f4_flint_close(f4_flint_arrays *arrays, f4_status status)
{
    for (size_t term = 0; arrays->rationals && term < arrays->terms; term++)
        mpq_clear(arrays->rationals + term);
    free(arrays->lengths);
    free(arrays->exponents);
    free(arrays->monomial);
    free(arrays->residues);
    free(arrays->rationals);
    return status;
}

/* FLINT 3.2 and later declare their conversions to GMP only if gmp.h was included first, so these
 * go through the limbs. The first uses its source up. */
static inline void f4_flint_to_mpz(mpz_ptr target, fmpz_t source)
{
    const slong size = (slong)fmpz_size(source) + 1;
    const slong sign = fmpz_sgn(source);
    fmpz_abs(source, source);
    fmpz_get_ui_array((ulong *)mpz_limbs_write(target, size), size, source);
    mpz_limbs_finish(target, sign * size);
}

static inline void f4_flint_from_mpz(fmpz_t target, mpz_srcptr source)
{
    fmpz_zero(target);
    if (mpz_sgn(source) != 0)
        fmpz_set_ui_array(target, (const ulong *)mpz_limbs_read(source), (slong)mpz_size(source));
    if (mpz_sgn(source) < 0)
        fmpz_neg(target, target);
}

/* An exponent that is too large becomes one that the library refuses. */
static inline void f4_flint_put_monomial(const f4_flint_arrays *arrays, size_t term, int fits)
{
    for (size_t i = 0; i < arrays->variables; i++)
        arrays->exponents[term * arrays->variables + i] =
            fits && arrays->monomial[i] < UINT32_MAX ? (uint32_t)arrays->monomial[i] : UINT32_MAX;
}

static inline const ulong *f4_flint_get_monomial(const f4_flint_arrays *arrays, size_t term)
{
    for (size_t i = 0; i < arrays->variables; i++)
        arrays->monomial[i] = arrays->exponents[term * arrays->variables + i];
    return arrays->monomial;
}

static inline const char *f4_flint_order(ordering_t ordering)
{
    return ordering == ORD_LEX ? "lex" : ordering == ORD_DEGLEX ? "grlex" : "grevlex";
}

/* The system has the ring's order. NULL `names` means x1, x2, ... */
static inline f4_status f4_basis_from_nmod_mpoly(f4_ctx *ctx, f4_basis **system,
                                                 const char *const *names,
                                                 const nmod_mpoly_struct *polynomials, size_t count,
                                                 const nmod_mpoly_ctx_t ring)
{
    f4_flint_arrays arrays;
    size_t terms = 0;
    if (system)
        *system = NULL;
    for (size_t i = 0; i < count; i++)
        terms += (size_t)nmod_mpoly_length(polynomials + i, ring);
    if (f4_flint_open(&arrays, (size_t)nmod_mpoly_ctx_nvars(ring), count, terms, 0) != F4_OK)
        return f4_flint_close(&arrays, F4_NO_MEMORY);
    for (size_t i = 0, term = 0; i < count; i++) {
        arrays.lengths[i] = (size_t)nmod_mpoly_length(polynomials + i, ring);
        for (slong j = 0; j < (slong)arrays.lengths[i]; j++, term++) {
            const int fits = nmod_mpoly_term_exp_fits_ui(polynomials + i, j, ring);
            if (fits)
                nmod_mpoly_get_term_exp_ui(arrays.monomial, polynomials + i, j, ring);
            f4_flint_put_monomial(&arrays, term, fits);
            arrays.residues[term] = nmod_mpoly_get_term_coeff_ui(polynomials + i, j, ring);
        }
    }
    return f4_flint_close(&arrays, f4_basis_new(ctx, system, arrays.variables, names,
                                                f4_flint_order(nmod_mpoly_ctx_ord(ring)),
                                                nmod_mpoly_ctx_modulus(ring), count, arrays.lengths,
                                                arrays.exponents, arrays.residues));
}

static inline f4_status f4_basis_from_fmpq_mpoly(f4_ctx *ctx, f4_basis **system,
                                                 const char *const *names,
                                                 const fmpq_mpoly_struct *polynomials, size_t count,
                                                 const fmpq_mpoly_ctx_t ring)
{
    f4_flint_arrays arrays;
    fmpq_t value;
    size_t terms = 0;
    if (system)
        *system = NULL;
    for (size_t i = 0; i < count; i++)
        terms += (size_t)fmpq_mpoly_length(polynomials + i, ring);
    if (f4_flint_open(&arrays, (size_t)fmpq_mpoly_ctx_nvars(ring), count, terms, 1) != F4_OK)
        return f4_flint_close(&arrays, F4_NO_MEMORY);
    fmpq_init(value);
    for (size_t i = 0, term = 0; i < count; i++) {
        arrays.lengths[i] = (size_t)fmpq_mpoly_length(polynomials + i, ring);
        for (slong j = 0; j < (slong)arrays.lengths[i]; j++, term++) {
            const int fits = fmpq_mpoly_term_exp_fits_ui(polynomials + i, j, ring);
            if (fits)
                fmpq_mpoly_get_term_exp_ui(arrays.monomial, polynomials + i, j, ring);
            f4_flint_put_monomial(&arrays, term, fits);
            fmpq_mpoly_get_term_coeff_fmpq(value, polynomials + i, j, ring);
            f4_flint_to_mpz(mpq_numref(arrays.rationals + term), fmpq_numref(value));
            f4_flint_to_mpz(mpq_denref(arrays.rationals + term), fmpq_denref(value));
        }
    }
    fmpq_clear(value);
    return f4_flint_close(&arrays,
                          f4_basis_new_mpq(ctx, system, arrays.variables, names,
                                           f4_flint_order(fmpq_mpoly_ctx_ord(ring)), 0, count,
                                           arrays.lengths, arrays.exponents, arrays.rationals));
}

static inline f4_status f4_flint_export(f4_ctx *ctx, f4_flint_arrays *arrays, const f4_basis *basis,
                                        slong variables, uint64_t characteristic)
{
    const f4_status status =
        f4_flint_open(arrays, (size_t)variables, f4_basis_get(basis, F4_PROPERTY_POLYNOMIALS),
                      f4_basis_get(basis, F4_PROPERTY_TERMS), characteristic == 0);
    if (f4_basis_get(basis, F4_PROPERTY_VARIABLES) != arrays->variables ||
        f4_basis_get(basis, F4_PROPERTY_CHARACTERISTIC) != characteristic)
        return F4_INVALID;
    if (status != F4_OK)
        return status;
    return characteristic
               ? f4_basis_export(ctx, arrays->lengths, arrays->exponents, arrays->residues, basis)
               : f4_basis_export_mpq(ctx, arrays->lengths, arrays->exponents, arrays->rationals,
                                     basis);
}

static inline f4_status f4_basis_to_nmod_mpoly(f4_ctx *ctx, nmod_mpoly_struct *polynomials,
                                               const f4_basis *basis, const nmod_mpoly_ctx_t ring)
{
    f4_flint_arrays arrays;
    const f4_status status = f4_flint_export(ctx, &arrays, basis, nmod_mpoly_ctx_nvars(ring),
                                             nmod_mpoly_ctx_modulus(ring));
    const size_t count = status == F4_OK ? f4_basis_get(basis, F4_PROPERTY_POLYNOMIALS) : 0;
    for (size_t i = 0, term = 0; i < count; i++) {
        nmod_mpoly_zero(polynomials + i, ring);
        for (size_t j = 0; j < arrays.lengths[i]; j++, term++)
            nmod_mpoly_push_term_ui_ui(polynomials + i, arrays.residues[term],
                                       f4_flint_get_monomial(&arrays, term), ring);
        nmod_mpoly_sort_terms(polynomials + i, ring);
    }
    return f4_flint_close(&arrays, status);
}

static inline f4_status f4_basis_to_fmpq_mpoly(f4_ctx *ctx, fmpq_mpoly_struct *polynomials,
                                               const f4_basis *basis, const fmpq_mpoly_ctx_t ring)
{
    f4_flint_arrays arrays;
    fmpq_t value;
    const f4_status status = f4_flint_export(ctx, &arrays, basis, fmpq_mpoly_ctx_nvars(ring), 0);
    const size_t count = status == F4_OK ? f4_basis_get(basis, F4_PROPERTY_POLYNOMIALS) : 0;
    fmpq_init(value);
    for (size_t i = 0, term = 0; i < count; i++) {
        fmpq_mpoly_zero(polynomials + i, ring);
        for (size_t j = 0; j < arrays.lengths[i]; j++, term++) {
            f4_flint_from_mpz(fmpq_numref(value), mpq_numref(arrays.rationals + term));
            f4_flint_from_mpz(fmpq_denref(value), mpq_denref(arrays.rationals + term));
            fmpq_mpoly_push_term_fmpq_ui(polynomials + i, value,
                                         f4_flint_get_monomial(&arrays, term), ring);
        }
        fmpq_mpoly_sort_terms(polynomials + i, ring);
        fmpq_mpoly_combine_like_terms(polynomials + i, ring);
    }
    fmpq_clear(value);
    return f4_flint_close(&arrays, status);
}

#endif
