/* Exact division shows that a candidate G is a Gröbner basis and that its ideal J contains the
 * input's ideal I. Each case below adds the reason why J is no larger.
 *
 * - I is homogeneous. Reducing modulo p can only lower ranks, so in each degree I is at least as
 * large as its image, which has at least G's leads.
 * - The leads prove themselves by count. The top forms are a regular sequence modulo p, hence over
 * the rationals, and both quotients have the Bézout number as their dimension.
 * - A basis of I under a graded order is proved, and has as many standard monomials as G.
 *
 * Otherwise the homogenised system is proved instead, but only up to the degree by which its basis
 * shows all of G's leads. What it has by then lies in I.
 *
 * All this holds over a number field too, modulo a prime ideal above p. */
#include "rational/rational.h"

#include "engine/engine.h"
#include "poly/hilbert.h"
#include "quotient/quotient.h"
#include "rational/primes.h"
#include "route/route.h"

static bool is_homogeneous(f4_job *job, void *owner, const f4_basis *system)
{
    return f4_is_homogeneous_under(system, f4_unknown_weights(job, owner, system->ring));
}

static bool have_equal_staircases(f4_job *job, void *owner, const f4_basis *first,
                                  const f4_basis *second)
{
    fmpz *sizes = f4_new_integers(job, owner, 2);
    return f4_dimension_of_basis(job, owner, sizes, f4_with_minimal(job, owner, first)) <= 0 &&
           f4_dimension_of_basis(job, owner, sizes + 1, f4_with_minimal(job, owner, second)) <= 0 &&
           fmpz_equal(sizes, sizes + 1);
}

static f4_basis *through_homogenisation(f4_job *job, void *owner, const f4_basis *generators,
                                        const f4_ring *ring)
{
    f4_basis *homogeneous =
        f4_homogenise(job, owner, generators, f4_unknowns_ring(job, owner, ring)->order);
    f4_basis *basis =
        f4_dehomogenise(job, owner, f4_proved_basis(job, homogeneous, homogeneous), ring);
    f4_release(homogeneous);
    return basis;
}

/* Whether the leads of a run on the homogenised system, with its last variable set to 1, include
 * each of the wanted ones. They can divide one only by being equal to it. */
static bool shows_leads(f4_job *job, const f4_exponent_list *leads, const f4_exponent_list *wanted,
                        size_t *shown)
{
    for (size_t g = 0; *shown < wanted->count && g < leads->count; f4_tick(job, 8)) {
        const bool is_equal = !memcmp(f4_listed(leads, g), f4_listed(wanted, *shown),
                                      wanted->variable_count * sizeof(uint32_t));
        *shown += is_equal;
        g = is_equal ? 0 : g + 1;
    }
    return *shown == wanted->count;
}

/* As one random prime has it. */
static uint64_t sufficient_degree(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_basis *image = f4_next_image(f4_primes_new(job, owner, system), owner, true);
    const f4_exponent_list wanted =
        f4_list_leads(job, owner, f4_modular_basis(job, owner, image, (f4_goal){0}, NULL));
    f4_run *run = f4_run_new(job, owner, f4_homogenise(job, owner, image, system->ring->order),
                             (f4_strategy){0}, false);
    for (size_t shown = 0; f4_run_advance(run, 0);) {
        const f4_exponent_list leads = f4_run_leads(run);
        if (shows_leads(job, &leads, &wanted, &shown))
            return f4_run_degree(run);
    }
    return 0;
}

/* NULL if a prime has misled. */
static f4_basis *through_truncation(f4_job *job, void *owner, const f4_basis *system)
{
    void *scope = f4_scope(job, owner);
    const uint64_t degree = sufficient_degree(job, scope, system);
    f4_release(scope);
    if (!degree)
        return NULL;

    scope = f4_scope(job, owner);
    f4_basis *homogeneous = f4_homogenise(job, scope, system, system->ring->order);
    size_t count = 0;
    for (size_t i = 0; i < homogeneous->count; i++)
        if (f4_leading_monomial(homogeneous, i) != F4_NONE &&
            f4_polynomial_degree(homogeneous, i) <= degree)
            homogeneous->polynomials[count++] = homogeneous->polynomials[i];
    homogeneous->count = count;
    const f4_basis *part =
        f4_probable_basis(job, scope, homogeneous, (f4_goal){.variant.degree_limit = degree}, NULL);
    f4_divider *divider = f4_divider_new(job, scope, part);
    f4_basis *basis = NULL;
    if (f4_divider_annuls(divider, homogeneous) &&
        f4_divider_is_groebner(divider, degree + 1, F4_PROVED)) {
        basis = f4_dehomogenise(job, scope, part, system->ring);
        basis->certainty = F4_PROVED;
        basis->is_truncated = false;
        basis = f4_is_basis_containing(job, scope, basis, system, F4_PROVED)
                    ? f4_adopt(owner, basis)
                    : NULL;
    }
    f4_release(scope);
    return basis;
}

static bool is_unit_ideal(const f4_basis *basis)
{
    return basis->count == 1 && f4_polynomial_degree(basis, 0) == 0;
}

f4_certainty f4_prove_basis(f4_job *job, void *owner, const void *trace, const f4_basis *system,
                            const f4_basis *candidate, const void *evidence)
{
    const bool is_counted =
        ((const f4_trace *)trace)->self_proof == F4_KNOWN_SELF_PROOF && !is_unit_ideal(candidate);
    if (!evidence && !is_counted && !is_homogeneous(job, owner, system))
        return F4_PROBABLE;
    return (!evidence || have_equal_staircases(job, owner, candidate, evidence)) &&
                   f4_is_basis_containing(job, owner, candidate, system, F4_PROVED)
               ? F4_PROVED
               : F4_NOT_A_RESULT;
}

/* Returns NULL if the system is of none of the three kinds. */
static f4_basis *lift_and_prove(f4_job *job, void *owner, const f4_basis *system,
                                const f4_basis *graded)
{
    const f4_goal goal = {0};
    f4_modular_method method = f4_basis_method(&goal);
    method.prove = f4_prove_basis;
    method.evidence = graded;
    f4_basis *basis = f4_lift_method(job, owner, NULL, system, &method);
    if (basis->certainty == F4_PROVED)
        return basis;
    f4_release(basis);
    return NULL;
}

f4_basis *f4_proved_basis(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_ring *ring = system->ring;
    const f4_order *order = f4_unknowns_ring(job, owner, ring)->order;
    if (f4_order_is_graded(order) || is_homogeneous(job, owner, system)) {
        f4_basis *basis = lift_and_prove(job, owner, system, NULL);
        basis = basis || ring->extension ? basis : through_truncation(job, owner, system);
        return basis ? basis : through_homogenisation(job, owner, system, ring);
    }
    void *scope = f4_scope(job, owner);
    const f4_basis *graded = f4_proved_basis(
        job, scope, f4_in_order(job, scope, system, f4_order_graded_name(job, scope, order, 0)));
    f4_basis *basis = f4_has_finite_staircase(job, scope, f4_with_minimal(job, scope, graded))
                          ? lift_and_prove(job, owner, system, graded)
                          : through_homogenisation(job, owner, graded, ring);
    f4_release(scope);
    return basis;
}
