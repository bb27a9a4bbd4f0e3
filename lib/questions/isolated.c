/* Saturating by the intersection P of the primes of positive dimension leaves the isolated points,
 * with their local algebras. That saturation is the intersection of those by the generators of P,
 * and probably of those by a few random combinations of them. */
#include "components/components.h"
#include "dispatch/dispatch.h"
#include "operations/operations.h"
#include "questions/questions.h"

/* A combination vanishes at a given point outside P with probability at most 2^-bits. */
static f4_basis *combinations_of(f4_job *job, void *owner, const f4_basis *prime, size_t count)
{
    const f4_field *field = prime->field;
    f4_builder builder = f4_builder_start(job, owner, prime->ring, field);
    fmpq *weight = f4_new_rationals(job, builder.sum, 1);
    for (size_t k = 0; k < count; k++, f4_builder_end(&builder)) {
        for (size_t i = 0; i < prime->count; i++) {
            fmpz_set_uiui(fmpq_numref(weight), f4_random_word(&job->random),
                          f4_random_word(&job->random));
            f4_scalar_reduce(weight, field);
            const size_t first = builder.sum->count;
            f4_builder_add(&builder, prime, i, NULL);
            for (fmpq *each = builder.sum->scalars + first;
                 each < builder.sum->scalars + builder.sum->count; each++)
                f4_scalar_multiply(each, each, weight, field);
        }
    }
    return f4_builder_finish(&builder);
}

static const f4_basis *saturate(f4_job *job, void *owner, const f4_basis *ideal,
                                const f4_basis *prime)
{
    enum { ODDS = 96 }; /* in bits, for 2^32 points and primes together */
    const size_t enough = f4_is_finite(prime->field) ? f4_lanes_for_odds(prime->field, ODDS) : 1;
    if (enough < prime->count && f4_wanted_certainty(job) != F4_PROVED)
        prime = combinations_of(job, owner, prime, enough);
    const f4_basis *result = NULL;
    for (size_t i = 0; i < prime->count; i++) {
        const f4_basis *next =
            f4_saturation(job, owner, ideal, f4_part_of(job, owner, prime, i, 1));
        if (!result || !f4_are_all_zero(f4_normal_forms(job, owner, next, result)))
            result = result ? f4_intersection(job, owner, result, next) : next;
    }
    /* The zero ideal has no generator, and the same saturation as 0 gives. */
    return result ? result : f4_unit_ideal(job, owner, ideal);
}

const f4_basis *f4_isolated_part(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_components primes = f4_minimal_primes(job, owner, system, 1);
    if (!primes.count)
        return system;
    const f4_basis *curves = f4_intersect_components(job, owner, primes);
    return saturate(job, owner,
                    f4_rebuild(job, owner, f4_equations_of(job, owner, system), curves->ring,
                               curves->field, NULL),
                    curves);
}
