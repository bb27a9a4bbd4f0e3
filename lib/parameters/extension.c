#include "parameters/extension.h"

#include "ideal/divider.h"
#include "poly/builder.h"
#include "route/route.h"

#include <flint/nmod_poly.h>

static void add_power(f4_builder *builder, size_t variable, size_t exponent, uint64_t coefficient)
{
    memset(builder->exponents, 0,
           builder->basis->ring->variable_count * sizeof *builder->exponents);
    builder->exponents[variable] = (uint32_t)exponent;
    f4_scalar_set_word(f4_builder_term(builder, builder->exponents), coefficient);
}

/* The ideal of a random point whose coordinates lie in a field of at least 2^62 elements. */
static const f4_basis *extension_point(f4_job *job, void *owner, const f4_basis *system)
{
    enum { BITS = 62 };
    const uint64_t prime = system->characteristic->word;
    const size_t degree = f4_divide_up(BITS, f4_bit_length(prime) - 1);
    const size_t last = system->ring->variable_count - 1;
    uint64_t coefficients[BITS + 1];
    for (bool is_irreducible = false; !is_irreducible;) {
        nmod_poly_t minimal;
        nmod_poly_init(minimal, prime);
        for (size_t k = 0; k <= degree; k++)
            nmod_poly_set_coeff_ui(minimal, (slong)k,
                                   coefficients[k] =
                                       k < degree ? f4_random_below(&job->random, prime) : 1);
        is_irreducible = nmod_poly_is_irreducible(minimal);
        nmod_poly_clear(minimal);
    }
    f4_builder builder =
        f4_builder_start(job, owner, system->ring, system->characteristic, F4_NARROWEST_FIELD);
    for (size_t v = last + 1 - system->ring->parameter_count; v <= last; v++) {
        add_power(&builder, v, v < last ? 1 : degree, 1);
        for (size_t k = 0; k < degree; k++)
            add_power(&builder, last, k,
                      v < last ? f4_random_below(&job->random, prime) : coefficients[k]);
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}

static f4_divider *divider_at(f4_job *job, void *owner, const f4_basis *polynomials,
                              const f4_basis *point)
{
    const f4_basis *const both[] = {
        point, f4_divider_reduce(f4_divider_new(job, owner, point), owner, polynomials)};
    f4_builder builder =
        f4_builder_start(job, owner, point->ring, point->characteristic, F4_NARROWEST_FIELD);
    for (size_t k = 0; k < 2; k++) {
        for (size_t i = 0; i < both[k]->count; i++) {
            f4_builder_add(&builder, both[k], i, NULL);
            f4_builder_end(&builder);
        }
    }
    return f4_divider_new(
        job, owner,
        f4_modular_basis(job, owner, f4_builder_finish(&builder), (f4_variant){0}, NULL));
}

bool f4_agree_in_extension(f4_job *job, void *owner, const f4_basis *system, const f4_basis *basis)
{
    if (system->characteristic->word >> 62)
        return true;
    const f4_basis *point = extension_point(job, owner, system);
    f4_divider *given = divider_at(job, owner, system, point);
    f4_divider *found = divider_at(job, owner, basis, point);
    return f4_divider_annuls(given, found->set) && f4_divider_annuls(found, given->set);
}
