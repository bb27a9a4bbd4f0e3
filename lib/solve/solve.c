#include "solve/solve.h"

#include "base/try.h"
#include "rational/rational.h"
#include "solve/isolation.h"
#include "solve/proof.h"
#include "solve/residues.h"
#include "solve/separation.h"

static bool wants_points(unsigned wanted)
{
    return wanted & (F4_POINTS | F4_COMPLEX_POINTS);
}

static void check_wanted(f4_job *job, const f4_prime *characteristic, unsigned wanted)
{
    if (wanted & ~(unsigned)(F4_POINTS | F4_COMPLEX_POINTS | F4_PARAMETRIZATION))
        f4_fail(job, F4_INVALID, "%u is no sum of values of f4_wanted", wanted);
    if (characteristic && wanted & F4_COMPLEX_POINTS)
        f4_fail(job, F4_INVALID, "complex solutions need characteristic 0");
}

static f4_solutions *start_solutions(f4_job *job, void *owner, const f4_ring *ring,
                                     f4_basis *parametrization, unsigned wanted)
{
    f4_solutions *solutions = f4_solutions_new(job, owner, ring, parametrization->characteristic,
                                               f4_summary_of(parametrization), wanted);
    solutions->certainty = parametrization->certainty;
    if (wanted & F4_PARAMETRIZATION)
        solutions->parametrization = f4_adopt(solutions, parametrization);
    return solutions;
}

f4_solutions *f4_solve_parametrization(f4_job *job, void *owner, const f4_ring *ring,
                                       f4_basis *parametrization, unsigned wanted)
{
    const f4_prime *prime = parametrization->characteristic;
    check_wanted(job, prime, wanted);
    f4_solutions *solutions = start_solutions(job, owner, ring, parametrization, wanted);
    if (solutions->summary.dimension != 0 || (prime && !wants_points(wanted)))
        return solutions;
    if (prime && !f4_shows_multiplicities(solutions->summary, prime))
        f4_fail(job, F4_INVALID,
                "in a field this small, the parametrization does not show the multiplicities");
    if (prime) {
        f4_residues_from_parametrization(job, solutions, parametrization);
        return solutions;
    }
    f4_integral *integral = f4_integral_new(job, owner, parametrization);
    if (!integral)
        f4_fail(job, F4_INVALID,
                "the parametrization's form does not separate the roots of its minimal polynomial");
    if (!solutions->parametrization)
        f4_release(parametrization);
    if (wants_points(wanted))
        f4_isolate_solutions(job, solutions, integral);
    f4_release(integral);
    return solutions;
}

static f4_solutions *solve_modulo_prime(f4_job *job, void *owner, const f4_trace *trace,
                                        const f4_basis *system, unsigned wanted)
{
    const f4_prime *prime = system->characteristic;
    const f4_separation found = f4_separate(
        job, owner, system,
        (f4_separation_request){.trace = trace, .insists = wanted & F4_PARAMETRIZATION});
    const f4_summary summary = {.degree = found.recipe->degree,
                                .distinct = found.recipe->distinct,
                                .variable_count = system->ring->variable_count};
    if (found.parametrization && f4_shows_multiplicities(summary, prime))
        return f4_solve_parametrization(job, owner, system->ring, found.parametrization, wanted);
    if (!found.parametrization && wanted & F4_PARAMETRIZATION)
        f4_fail(job, F4_INVALID,
                "there is no parametrization: no linear form over GF(%s) %s the %zu solutions",
                prime->digits, found.tried_every_form ? "separates" : "was found to separate",
                summary.distinct);

    f4_solutions *solutions =
        found.parametrization
            ? start_solutions(job, owner, system->ring, found.parametrization, wanted)
            : f4_solutions_new(job, owner, system->ring, prime, summary, wanted);
    solutions->certainty = found.certainty;
    if (wants_points(wanted))
        f4_residues_by_splitting(job, solutions, found.algebra);
    return solutions;
}

static const f4_basis *learn(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                             const void *trace)
{
    const f4_separation found =
        f4_separate(job, owner, system, (f4_separation_request){.trace = trace, .learns = true});
    if (!found.parametrization)
        f4_fail(job, F4_MISMATCH, "the prime is too small to separate the solutions");
    *lesson = found.recipe;
    return found.parametrization;
}

static f4_basis *follow(f4_job *job, void *owner, const void *recipe, const f4_basis *system)
{
    return f4_follow_recipe(job, owner, recipe, system);
}

static bool is_proved(f4_job *job, void *owner, const f4_basis *system,
                      const f4_basis *parametrization, const f4_recipe *recipe)
{
    void *scope = f4_scope(job, owner);
    const bool is_finite = f4_summary_of(parametrization).dimension == 0;
    const f4_integral *integral = is_finite ? f4_integral_new(job, scope, parametrization) : NULL;
    const bool holds = (integral || !is_finite) &&
                       f4_prove_parametrization(job, scope, system, parametrization, integral,
                                                recipe->trace->is_self_proving);
    f4_release(scope);
    return holds;
}

static f4_solutions *solve_over_rationals(f4_job *job, void *owner, const f4_trace *trace,
                                          const f4_basis *system, unsigned wanted)
{
    const f4_modular_method method = {
        .learn = learn, .replay = follow, .data = trace, .is_bound = trace != NULL};
    for (;; job->options.prime_count = 0) {
        void *recipe;
        f4_basis *parametrization = f4_lift_method(job, owner, &recipe, system, &method);
        if (job->options.exact && is_proved(job, owner, system, parametrization, recipe))
            parametrization->certainty = F4_PROVED;
        f4_release(recipe);
        if (!job->options.exact || parametrization->certainty == F4_PROVED)
            return f4_solve_parametrization(job, owner, system->ring, parametrization, wanted);
        f4_release(parametrization);
    }
}

typedef struct request {
    const f4_trace *trace;
    const f4_basis *system;
    unsigned wanted;
    void *owner;
    f4_solutions *solutions;
} request;

static void solve(f4_job *job, void *scope, void *data)
{
    request *self = data;
    self->solutions = f4_adopt(
        self->owner, (self->system->characteristic ? solve_modulo_prime : solve_over_rationals)(
                         job, scope, self->trace, self->system, self->wanted));
}

f4_solutions *f4_solve_system(f4_job *job, void *owner, const f4_trace *trace,
                              const f4_basis *system, unsigned wanted)
{
    check_wanted(job, system->characteristic, wanted);
    f4_refuse_parameters(job, system->ring, "solving");
    if (trace && trace->is_truncated)
        f4_fail(job, F4_INVALID, "the trace was cut short by a degree limit, so it cannot solve");
    if (trace && trace->variant.top_reduces && !system->characteristic)
        f4_fail(job, F4_INVALID, "top reduction works over prime fields only: choose a prime");
    request self = {.trace = trace, .system = system, .wanted = wanted, .owner = owner};
    while (!f4_attempt(job, F4_MISMATCH, solve, &self)) {
        if (!self.trace || !job->options.fallback)
            f4_rethrow(job);
        job->statistics[F4_STATISTIC_FALLBACKS]++;
        self.trace = NULL;
    }
    return self.solutions;
}

f4_solutions *f4_lift_solutions(f4_job *job, void *owner, int *is_used,
                                const f4_solutions *const *images, size_t count, unsigned wanted)
{
    check_wanted(job, NULL, wanted);
    const f4_basis **lists = F4_ZEROED(job, owner, const f4_basis *, count);
    const f4_ring *ring = NULL;
    for (size_t i = 0; i < count; i++) {
        if (!images[i])
            continue;
        ring = ring ? ring : images[i]->ring;
        if (!f4_have_same_variables(ring, images[i]->ring))
            f4_fail(job, F4_INVALID, "image %zu has other variables than the first", i + 1);
        if (!(lists[i] = images[i]->parametrization))
            f4_fail(job, F4_INVALID, "image %zu has no parametrization", i + 1);
    }
    return f4_solve_parametrization(
        job, owner, ring, f4_lift_images(job, owner, is_used, lists, count, false), wanted);
}
