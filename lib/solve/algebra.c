#include "solve/algebra.h"

#include "poly/builder.h"
#include "quotient/standard.h"
#include "route/route.h"

f4_algebra f4_algebra_of(f4_job *job, void *owner, const f4_basis *basis)
{
    enum { LARGEST_DEGREE = 1 << 20 };
    const f4_table *standard = f4_standard_monomials(job, owner, basis, LARGEST_DEGREE);
    if (!standard && f4_has_finite_staircase(job, owner, basis))
        f4_fail(job, F4_LIMIT, "there are more than %d solutions, counted with multiplicity",
                LARGEST_DEGREE);
    return (f4_algebra){basis, standard};
}

fmpz_poly_struct *f4_krylov_product(f4_job *job, void *owner, const f4_krylov *krylov,
                                    const f4_prime *prime)
{
    fmpz_poly_struct *product = f4_new_integer_polynomials(job, owner, 2);
    fmpz_poly_one(product);
    for (size_t i = 0; i < krylov->factor_count; i++) {
        f4_univariate_set(product + 1, prime, krylov->factors[i].coefficients,
                          krylov->factors[i].degree, true);
        fmpz_poly_mul(product, product, product + 1);
        f4_univariate_reduce(product, prime);
        f4_tick(job, 64 * (size_t)product->length);
    }
    return product;
}

fmpz_poly_struct *f4_minimal_polynomial(f4_job *job, void *owner, f4_algebra algebra,
                                        size_t variable)
{
    uint32_t *form = f4_variable_form(job, owner, algebra.basis->ring->variable_count, variable);
    fmpz_poly_struct *minimal = f4_krylov_product(
        job, owner, f4_krylov_new(job, form, algebra.basis, algebra.standard, form, false),
        algebra.basis->characteristic);
    f4_release(form);
    return minimal;
}

/* By Horner's rule in the quotient, since dividing a high power would need a huge matrix. */
static void add_normal_form(f4_builder *builder, f4_algebra algebra, size_t variable,
                            const fmpz_poly_struct *polynomial)
{
    f4_job *job = builder->job;
    uint32_t *form =
        f4_variable_form(job, builder->sum, algebra.basis->ring->variable_count, variable);
    f4_operator *map = f4_operator_new(job, form, algebra.basis, algebra.standard, form);
    const size_t width = map->field.width;
    void *vectors[] = {f4_operator_vector(map), f4_operator_vector(map)};
    for (slong k = polynomial->length; k-- > 0;) {
        void **target = &vectors[k % 2];
        f4_operator_apply(map, target, &vectors[1 - k % 2], 1);
        f4_value coefficient;
        f4_value_from_integer(&coefficient, width, &polynomial->coeffs[k]);
        f4_value_add_product(&map->field, *target, &coefficient, f4_one(width));
    }
    for (uint32_t slot = 0; slot < map->dimension; slot++) {
        f4_table_unpack(algebra.standard, builder->exponents, slot);
        f4_scalar_set_value(f4_builder_term(builder, builder->exponents),
                            f4_advance(vectors[0], width, slot), width);
    }
    f4_builder_end(builder);
    f4_release(form);
}

f4_algebra f4_algebra_modulo(f4_job *job, void *owner, f4_algebra algebra, size_t variable,
                             const fmpz_poly_struct *polynomial)
{
    const f4_basis *basis = algebra.basis;
    void *scope = f4_scope(job, owner);
    f4_builder builder =
        f4_builder_start(job, scope, basis->ring, basis->characteristic, F4_NARROWEST_FIELD);
    for (size_t i = 0; i < basis->count; i++) {
        f4_builder_add(&builder, basis, i, NULL);
        f4_builder_end(&builder);
    }
    add_normal_form(&builder, algebra, variable, polynomial);
    f4_basis *larger =
        f4_modular_basis(job, owner, f4_builder_finish(&builder), (f4_variant){0}, NULL);
    larger->certainty = F4_MIN(larger->certainty, basis->certainty);
    f4_release(scope);
    return f4_algebra_of(job, owner, larger);
}

static bool is_standard_variable(f4_job *job, void *owner, const f4_table *standard,
                                 size_t variable)
{
    uint64_t *monomial = F4_ZEROED(job, owner, uint64_t, standard->layout->words);
    const bool is_standard = f4_raise(standard->layout, monomial, variable, 1) &&
                             f4_table_find(standard, monomial) != F4_NONE;
    f4_release(monomial);
    return is_standard;
}

/* Seidenberg's lemma: an ideal is radical if it holds a squarefree polynomial in each variable.
 * Those that are not standard are polynomials in the others. */
f4_algebra f4_radical(f4_job *job, void *owner, f4_algebra algebra, size_t distinct)
{
    for (size_t v = algebra.basis->ring->variable_count;
         v-- > 0 && algebra.standard && algebra.standard->count > distinct;) {
        if (!is_standard_variable(job, owner, algebra.standard, v))
            continue;
        fmpz_poly_struct *minimal = f4_minimal_polynomial(job, owner, algebra, v);
        f4_squarefree_part(job, minimal, algebra.basis->characteristic, minimal + 1, NULL, minimal);
        if (minimal[1].length < minimal->length)
            algebra = f4_algebra_modulo(job, owner, algebra, v, minimal + 1);
        if (algebra.standard && (size_t)minimal[1].length > algebra.standard->count)
            distinct = algebra.standard->count;
        f4_release(minimal);
    }
    return algebra;
}
