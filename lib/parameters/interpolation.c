/* Decides whether to interpolate, and does so over a prime field or the rationals. */
#include <flint/nmod_poly.h>

#include "base/try.h"
#include "engine/engine.h"
#include "ideal/divider.h"
#include "parameters/image.h"
#include "parameters/parameters.h"
#include "poly/builder.h"
#include "rational/primes.h"
#include "rational/rational.h"
#include "route/route.h"

/* Over the rationals it is judged at one prime. */
static bool has_cheap_block_basis(f4_job *job, void *owner, const f4_basis *system)
{
    enum { WORK = 1 << 22 };
    void *scope = f4_scope(job, owner);
    const f4_basis *plain = f4_without_parameters(job, scope, system);
    if (!plain->characteristic)
        plain = f4_next_image(f4_primes_new(job, scope, plain), scope, false);
    f4_run *run = f4_run_new(job, scope, plain, (f4_strategy){0}, false);
    bool is_done = false;
    while (!is_done && f4_run_work(run) < WORK)
        is_done = !f4_run_advance(run, WORK);
    f4_release(scope);
    return is_done;
}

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

/* No point of the prime field tells a from a^p, so the ideals are compared at one beyond it. */
static bool agree_in_extension(f4_job *job, void *owner, const f4_basis *system,
                               const f4_basis *basis)
{
    if (system->characteristic->word >> 62)
        return true;
    const f4_basis *point = extension_point(job, owner, system);
    f4_divider *given = divider_at(job, owner, system, point);
    f4_divider *found = divider_at(job, owner, basis, point);
    return f4_divider_annuls(given, found->set) && f4_divider_annuls(found, given->set);
}

static const f4_basis *learn(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                             const void *data)
{
    (void)data;
    return f4_learn_image(job, owner, lesson, system);
}

typedef struct request {
    const f4_basis *system;
    void *owner;
    f4_basis *basis;
} request;

static void interpolate(f4_job *job, void *scope, void *data)
{
    /* Replays run several to a vector below 2^31. */
    static const f4_modular_method method = {.learn = learn,
                                             .replay = f4_repeat_image,
                                             .agrees = f4_image_agrees,
                                             .is_bound = true,
                                             .prime_bits = 31};
    request *self = data;
    void *lesson;
    f4_basis *basis = self->system->characteristic
                          ? f4_learn_image(job, scope, &lesson, self->system)
                          : f4_lift_method(job, scope, NULL, self->system, &method);
    if (!basis->characteristic || agree_in_extension(job, scope, self->system, basis))
        self->basis = f4_adopt(self->owner, basis);
}

f4_basis *f4_interpolated_basis(f4_job *job, void *owner, const f4_basis *system)
{
    enum { ATTEMPTS = 6 };
    if (has_cheap_block_basis(job, owner, system))
        return NULL;
    const f4_options options = job->options;
    request self = {system, owner, NULL};
    for (size_t attempt = 0; attempt < ATTEMPTS && !self.basis; attempt++) {
        job->options.guard = true;
        const f4_status status = f4_try(job, interpolate, &self);
        job->options = options;
        if (status != F4_OK && status != F4_MISMATCH && status != F4_LIMIT)
            f4_rethrow(job);
        if (status == F4_LIMIT)
            break;
    }
    job->route_name = "interpolation";
    return self.basis;
}
