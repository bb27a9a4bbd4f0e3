#include "parameters/extension.h"

#include "ideal/divider.h"
#include "parameters/specialise.h"
#include "poly/builder.h"
#include "route/route.h"

enum { FIELD_BITS = 62 };

/* The field is GF(p)[t] modulo an irreducible polynomial. */
typedef struct point {
    size_t degree;
    nmod_poly_struct *minimal;
    nmod_poly_struct *coordinates; /* per parameter, then two to spare */
} point;

static void clear_polynomials(void *block, size_t size)
{
    nmod_poly_struct *polynomials = block;
    for (size_t i = 0; i < size / sizeof *polynomials; i++)
        nmod_poly_clear(&polynomials[i]);
}

static point random_point(f4_job *job, void *owner, uint64_t prime, size_t parameters)
{
    nmod_poly_struct *all = F4_NEW(job, owner, nmod_poly_struct, parameters + 3);
    for (size_t i = 0; i < parameters + 3; i++)
        nmod_poly_init(&all[i], prime);
    f4_set_finalizer(all, clear_polynomials);
    const point self = {f4_divide_up(FIELD_BITS, f4_bit_length(prime) - 1), all, all + 1};
    nmod_poly_set_coeff_ui(self.minimal, (slong)self.degree, 1);
    do {
        for (size_t i = 0; i < (parameters + 1) * self.degree; i++)
            nmod_poly_set_coeff_ui(&all[i / self.degree], (slong)(i % self.degree),
                                   f4_random_below(&job->random, prime));
    } while (!nmod_poly_is_irreducible(self.minimal));
    return self;
}

/* Row k holds the coefficient of t^k of each monomial. */
static uint64_t *evaluate_monomials(f4_job *job, void *owner, const point *at,
                                    f4_monomials monomials, size_t parameters)
{
    uint64_t *values = F4_NEW(job, owner, uint64_t, at->degree * monomials.count);
    nmod_poly_struct *product = at->coordinates + parameters;
    for (size_t m = 0; m < monomials.count; m++, f4_tick(job, 1024 * parameters)) {
        nmod_poly_one(product);
        for (size_t v = 0; v < parameters; v++) {
            nmod_poly_powmod_ui_binexp(product + 1, &at->coordinates[v],
                                       monomials.exponents[m * parameters + v], at->minimal);
            nmod_poly_mulmod(product, product, product + 1, at->minimal);
        }
        for (size_t k = 0; k < at->degree; k++)
            values[k * monomials.count + m] = nmod_poly_get_coeff_ui(product, (slong)k);
    }
    return values;
}

/* The ideal of the polynomials at the point, in the unknowns and t. */
static f4_divider *divider_at(f4_job *job, void *owner, const f4_basis *polynomials,
                              const f4_ring *ring, const point *at)
{
    const f4_specialiser *given = f4_specialiser_new(job, owner, polynomials);
    const f4_field *field = &given->field;
    const uint64_t *values =
        evaluate_monomials(job, owner, at, given->monomials, polynomials->ring->parameter_count);
    f4_builder builder =
        f4_builder_start(job, owner, ring, polynomials->characteristic, F4_NARROWEST_FIELD);
    uint32_t *power = &builder.exponents[ring->variable_count - 1];
    for (*power = 0; *power <= at->degree; ++*power)
        f4_scalar_set_word(f4_builder_term(&builder, builder.exponents),
                           at->minimal->coeffs[*power]);
    f4_builder_end(&builder);
    for (size_t i = 0, place = 0; i < polynomials->count; i++) {
        for (f4_term term = f4_terms(given->shape, i); f4_next_term(&term); place++) {
            f4_table_unpack(given->shape->table, builder.exponents, term.monomial);
            for (*power = 0; *power < at->degree; ++*power) {
                uint64_t total = 0;
                for (size_t j = place ? given->ends[place - 1] : 0; j < given->ends[place]; j++)
                    total = f4_add_product(total, f4_get_at(given->scalars, field->width, j),
                                           values[*power * given->monomials.count + given->uses[j]],
                                           field->modulus);
                f4_scalar_set_word(f4_builder_term(&builder, builder.exponents), total);
            }
        }
        f4_builder_end(&builder);
    }
    return f4_divider_new(
        job, owner,
        f4_modular_basis(job, owner, f4_builder_finish(&builder), (f4_variant){0}, NULL));
}

bool f4_agree_in_extension(f4_job *job, void *owner, const f4_basis *system, const f4_basis *basis)
{
    if (system->characteristic->word >> FIELD_BITS)
        return true;
    const size_t parameters = system->ring->parameter_count;
    const point at = random_point(job, owner, system->characteristic->word, parameters);
    const f4_ring *ring =
        f4_parametric_ring(job, owner, system->ring->variable_count - parameters + 1, NULL,
                           f4_unknowns_ring(job, owner, system->ring)->order->name, 1);
    ring = f4_ring_reordered(job, owner, ring, ring->order->name);
    f4_divider *given = divider_at(job, owner, system, ring, &at);
    f4_divider *found = divider_at(job, owner, basis, ring, &at);
    return f4_divider_annuls(given, found->set) && f4_divider_annuls(found, given->set);
}
