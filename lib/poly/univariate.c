#include "poly/univariate.h"

/* FLINT's objects for one operation, as a block. */
typedef struct workspace {
    const f4_field *field;
    fmpz_mod_ctx_t ring;
    fmpz_mod_poly_t given;
    fmpz_mod_poly_t first;
    fmpz_mod_poly_t second;
    fmpz_mod_poly_factor_t factors;
} workspace;

static void clear_workspace(void *block, F4_UNUSED size_t size)
{
    workspace *self = block;
    fmpz_mod_poly_clear(self->given, self->ring);
    fmpz_mod_poly_clear(self->first, self->ring);
    fmpz_mod_poly_clear(self->second, self->ring);
    fmpz_mod_poly_factor_clear(self->factors, self->ring);
    fmpz_mod_ctx_clear(self->ring);
}

static workspace *start(f4_job *job, void *owner, const f4_field *field,
                        const fmpz_poly_struct *polynomial)
{
    enum { TEMPORARIES = 20 };
    workspace *self = F4_NEW(job, owner, workspace, 1);
    f4_account(job, self,
               TEMPORARIES * (size_t)polynomial->length * f4_words_per_value(field) *
                   sizeof(mp_limb_t));
    self->field = field;
    fmpz_mod_ctx_init(self->ring, &field->characteristic);
    fmpz_mod_poly_init(self->given, self->ring);
    fmpz_mod_poly_init(self->first, self->ring);
    fmpz_mod_poly_init(self->second, self->ring);
    fmpz_mod_poly_factor_init(self->factors, self->ring);
    f4_set_finalizer(self, clear_workspace);
    fmpz_mod_poly_set_fmpz_poly(self->given, polynomial, self->ring);
    return self;
}

/* Replaces `first` by its greatest common divisor with the given polynomial. FLINT's polynomials
 * on words are several times faster at this. */
static void take_common_divisor(workspace *self)
{
    if (f4_is_wide(self->field)) {
        fmpz_mod_poly_gcd(self->first, self->first, self->given, self->ring);
        return;
    }
    nmod_poly_struct words[2];
    for (size_t i = 0; i < 2; i++) {
        nmod_poly_init(&words[i], self->field->prime);
        fmpz_mod_poly_get_nmod_poly(&words[i], i ? self->given : self->first);
    }
    nmod_poly_gcd(words, words, words + 1);
    fmpz_mod_poly_set_nmod_poly(self->first, words);
    nmod_poly_clear(words);
    nmod_poly_clear(words + 1);
}

void f4_univariate_set(fmpz_poly_struct *polynomial, const f4_field *field,
                       const void *coefficients, size_t count, bool is_monic)
{
    fmpz_poly_zero(polynomial);
    fmpz_poly_set_coeff_ui(polynomial, (slong)count, 1);
    for (size_t k = 0; k < count; k++)
        f4_value_to_integer(field, &polynomial->coeffs[k], f4_at(field, coefficients, k));
    fmpz_poly_set_coeff_ui(polynomial, (slong)count, is_monic);
}

void *f4_descending_row(f4_job *job, void *owner, const f4_field *field,
                        const fmpz_poly_struct *polynomial, size_t length)
{
    void *row = f4_row_zeroed(job, owner, field, length + 1);
    for (size_t k = 0; k < F4_MIN(length, (size_t)polynomial->length); k++)
        f4_value_from_integer(field, f4_at(field, row, length - 1 - k), &polynomial->coeffs[k]);
    return row;
}

/* Sets `first` to T^p - T modulo the given polynomial. FLINT's power cannot be cancelled, and is
 * slower on a long one. */
static void find_frobenius(f4_job *job, workspace *self)
{
    enum { LONG = 64 };
    const slong length = self->given->length;
    if (length > LONG) {
        f4_long_frobenius(job, self, self->first, self->given, self->ring);
    } else {
        fmpz_mod_poly_reverse(self->first, self->given, length, self->ring);
        fmpz_mod_poly_inv_series(self->second, self->first, length, self->ring);
        fmpz_mod_poly_powmod_x_fmpz_preinv(self->first, &self->field->characteristic, self->given,
                                           self->second, self->ring);
        f4_tick(job, 512 * self->field->bits * f4_row_bytes(self->field, (size_t)length));
    }
    fmpz_mod_poly_gen(self->second, self->ring);
    fmpz_mod_poly_sub(self->first, self->first, self->second, self->ring);
}

fmpz *f4_univariate_roots(f4_job *job, void *owner, const f4_field *field,
                          const fmpz_poly_struct *polynomial, size_t *count)
{
    if (field->base)
        return f4_extended_roots(job, owner, field, polynomial, count);
    workspace *self = start(job, owner, field, polynomial);
    if (polynomial->length > 1) {
        find_frobenius(job, self);
        take_common_divisor(self);
        fmpz_mod_poly_roots(self->factors, self->first, 0, self->ring);
    }
    *count = (size_t)self->factors->num;
    fmpz *roots = f4_new_integers(job, owner, *count);
    for (size_t i = 0; i < *count; i++)
        fmpz_mod_neg(&roots[i], self->factors->poly[i].coeffs, self->ring);
    f4_release(self);
    return roots;
}

void f4_local_factor(f4_job *job, void *owner, const f4_field *field, fmpz_poly_struct *factor,
                     const fmpz_poly_struct *polynomial, const fmpz *root)
{
    if (field->base) {
        f4_extended_local_factor(job, owner, field, factor, polynomial, root);
        return;
    }
    workspace *self = start(job, owner, field, polynomial);
    fmpz_mod_poly_gen(self->first, self->ring);
    fmpz_mod_poly_sub_fmpz(self->first, self->first, root, self->ring);
    fmpz_mod_poly_pow(self->second, self->first,
                      fmpz_mod_poly_remove(self->given, self->first, self->ring), self->ring);
    fmpz_mod_poly_get_fmpz_poly(factor, self->second, self->ring);
    f4_release(self);
}

void f4_multiply_modulo(f4_job *job, void *owner, const f4_field *field, fmpz_poly_struct *target,
                        const fmpz_poly_struct *factor, const fmpz_poly_struct *modulus)
{
    workspace *self = start(job, owner, field, modulus);
    fmpz_poly_mul(target, target, factor);
    fmpz_mod_poly_set_fmpz_poly(self->first, target, self->ring);
    fmpz_mod_poly_rem(self->first, self->first, self->given, self->ring);
    fmpz_mod_poly_get_fmpz_poly(target, self->first, self->ring);
    f4_release(self);
    f4_poll(job);
}

bool f4_is_squarefree(f4_job *job, void *owner, const f4_field *field,
                      const fmpz_poly_struct *polynomial)
{
    workspace *self = start(job, owner, field, polynomial);
    fmpz_mod_poly_derivative(self->first, self->given, self->ring);
    take_common_divisor(self);
    const bool is_squarefree = self->first->length == 1;
    f4_release(self);
    return is_squarefree;
}

void f4_squarefree_part(f4_job *job, void *owner, const f4_field *field, fmpz_poly_struct *part,
                        fmpz_poly_struct *weights, const fmpz_poly_struct *polynomial)
{
    if (field->base) {
        f4_extended_squarefree_part(job, owner, field, part, polynomial);
        return;
    }
    workspace *self = start(job, owner, field, polynomial);
    fmpz_mod_poly_factor_squarefree(self->factors, self->given, self->ring);
    fmpz_mod_poly_struct *product = self->first;
    fmpz_mod_poly_struct *sum = self->second;
    fmpz_mod_poly_struct *term = self->given;
    fmpz_mod_poly_one(product, self->ring);
    for (slong i = 0; i < self->factors->num; i++) {
        fmpz_mod_poly_struct *factor = &self->factors->poly[i];
        fmpz_mod_poly_make_monic(factor, factor, self->ring);
        if (weights) {
            fmpz_mod_poly_derivative(term, factor, self->ring);
            fmpz_mod_poly_mul(term, term, product, self->ring);
            fmpz_mod_poly_scalar_mul_ui(term, term, (ulong)self->factors->exp[i] % field->prime,
                                        self->ring);
            fmpz_mod_poly_mul(sum, sum, factor, self->ring);
            fmpz_mod_poly_add(sum, sum, term, self->ring);
        }
        fmpz_mod_poly_mul(product, product, factor, self->ring);
    }
    fmpz_mod_poly_get_fmpz_poly(part, product, self->ring);
    if (weights)
        fmpz_mod_poly_get_fmpz_poly(weights, sum, self->ring);
    f4_release(self);
    f4_poll(job);
}
