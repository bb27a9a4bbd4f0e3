/* What univariate.h offers over an extension, by FLINT's polynomials over it. */
#include "poly/univariate.h"

/* A block. */
typedef struct workspace {
    const f4_field *field;
    fq_nmod_ctx_t ring;
    fq_nmod_t element;
    fq_nmod_poly_t given, first, second;
    fq_nmod_poly_factor_t factors;
} workspace;

static void clear_workspace(void *block, F4_UNUSED size_t size)
{
    workspace *self = block;
    fq_nmod_clear(self->element, self->ring);
    fq_nmod_poly_clear(self->given, self->ring);
    fq_nmod_poly_clear(self->first, self->ring);
    fq_nmod_poly_clear(self->second, self->ring);
    fq_nmod_poly_factor_clear(self->factors, self->ring);
    fq_nmod_ctx_clear(self->ring);
}

/* FLINT's elements are polynomials in the generator. */
static void set_element(workspace *self, const fmpz *name)
{
    f4_value value;
    f4_value_from_integer(self->field, &value, name);
    for (size_t k = 0; k < self->field->degree; k++)
        nmod_poly_set_coeff_ui(self->element, (slong)k,
                               f4_value_coordinate(self->field, &value, k));
}

static void get_name(fmpz *name, const nmod_poly_struct *element)
{
    fmpz_zero(name);
    for (slong k = element->length; k-- > 0;) {
        fmpz_mul_ui(name, name, element->mod.n);
        fmpz_add_ui(name, name, element->coeffs[k]);
    }
}

static workspace *start(f4_job *job, void *owner, const f4_field *field,
                        const fmpz_poly_struct *polynomial)
{
    enum { TEMPORARIES = 20 };
    workspace *self = F4_NEW(job, owner, workspace, 1);
    f4_account(job, self,
               TEMPORARIES * (size_t)polynomial->length * (field->degree + 8) * sizeof(mp_limb_t));
    nmod_poly_t minimal;
    nmod_poly_init(minimal, field->prime);
    f4_minimal_polynomial_of(field, minimal);
    fq_nmod_ctx_init_modulus(self->ring, minimal, "t");
    nmod_poly_clear(minimal);
    self->field = field;
    fq_nmod_init(self->element, self->ring);
    fq_nmod_poly_init(self->given, self->ring);
    fq_nmod_poly_init(self->first, self->ring);
    fq_nmod_poly_init(self->second, self->ring);
    fq_nmod_poly_factor_init(self->factors, self->ring);
    f4_set_finalizer(self, clear_workspace);
    for (slong k = polynomial->length; k-- > 0;) {
        set_element(self, &polynomial->coeffs[k]);
        fq_nmod_poly_set_coeff(self->given, k, self->element, self->ring);
    }
    return self;
}

static void finish(f4_job *job, workspace *self, fmpz_poly_struct *result)
{
    fmpz_poly_zero(result);
    fmpz_poly_set_coeff_ui(result, self->first->length - 1, 1);
    for (slong k = 0; k < self->first->length; k++)
        get_name(&result->coeffs[k], &self->first->coeffs[k]);
    f4_release(self);
    f4_poll(job);
}

/* Sets `first` to the divisor of T^q - T, by one p-th power at a time so that it can be cancelled.
 */
static void keep_linear_factors(f4_job *job, workspace *self)
{
    const slong length = self->given->length;
    fq_nmod_poly_reverse(self->first, self->given, length, self->ring);
    fq_nmod_poly_inv_series(self->second, self->first, length, self->ring);
    fq_nmod_poly_gen(self->first, self->ring);
    for (size_t k = 0; k < self->field->degree; k++, f4_poll(job))
        fq_nmod_poly_powmod_ui_binexp_preinv(self->first, self->first, self->field->prime,
                                             self->given, self->second, self->ring);
    fq_nmod_poly_gen(self->second, self->ring);
    fq_nmod_poly_sub(self->second, self->first, self->second, self->ring);
    fq_nmod_poly_gcd(self->first, self->second, self->given, self->ring);
}

fmpz *f4_extended_roots(f4_job *job, void *owner, const f4_field *field,
                        const fmpz_poly_struct *polynomial, size_t *count)
{
    workspace *self = start(job, owner, field, polynomial);
    if (polynomial->length > 1) {
        keep_linear_factors(job, self);
        fq_nmod_poly_roots(self->factors, self->first, 0, self->ring);
    }
    *count = (size_t)self->factors->num;
    fmpz *roots = f4_new_integers(job, owner, *count);
    for (size_t i = 0; i < *count; i++) {
        fq_nmod_neg(self->element, self->factors->poly[i].coeffs, self->ring);
        get_name(&roots[i], self->element);
    }
    f4_release(self);
    return roots;
}

void f4_extended_local_factor(f4_job *job, void *owner, const f4_field *field,
                              fmpz_poly_struct *factor, const fmpz_poly_struct *polynomial,
                              const fmpz *root)
{
    workspace *self = start(job, owner, field, polynomial);
    set_element(self, root);
    fq_nmod_neg(self->element, self->element, self->ring);
    fq_nmod_poly_gen(self->first, self->ring);
    fq_nmod_poly_set_coeff(self->first, 0, self->element, self->ring);
    fq_nmod_poly_pow(self->first, self->first,
                     fq_nmod_poly_remove(self->given, self->first, self->ring), self->ring);
    finish(job, self, factor);
}

void f4_extended_squarefree_part(f4_job *job, void *owner, const f4_field *field,
                                 fmpz_poly_struct *part, const fmpz_poly_struct *polynomial)
{
    workspace *self = start(job, owner, field, polynomial);
    fq_nmod_poly_factor_squarefree(self->factors, self->given, self->ring);
    fq_nmod_poly_one(self->first, self->ring);
    for (slong i = 0; i < self->factors->num; i++)
        fq_nmod_poly_mul(self->first, self->first, &self->factors->poly[i], self->ring);
    fq_nmod_poly_make_monic(self->first, self->first, self->ring);
    finish(job, self, part);
}
