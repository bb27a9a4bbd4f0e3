#include "solve/solve.h"

#include "base/try.h"
#include "dispatch/dispatch.h"
#include "poly/builder.h"
#include "rational/rational.h"
#include "route/route.h"
#include "solve/separation.h"

static bool wants_points(unsigned wanted)
{
    return wanted & (F4_POINTS | F4_COMPLEX_POINTS);
}

static void check_wanted(f4_job *job, const f4_field *field, unsigned wanted)
{
    if (wanted & ~(unsigned)(F4_POINTS | F4_COMPLEX_POINTS | F4_PARAMETRIZATION))
        f4_fail(job, F4_INVALID, "%u is no sum of values of f4_wanted", wanted);
    if (f4_is_finite(field) && wanted & F4_COMPLEX_POINTS)
        f4_fail(job, F4_INVALID, "complex solutions need characteristic 0");
}

/* With no points yet. The parametrisation is NULL only if it is not wanted. */
static f4_solutions *start_solutions(f4_job *job, void *owner, const f4_ring *ring,
                                     const f4_field *field, f4_summary summary,
                                     f4_parametrization *parametrization, unsigned wanted)
{
    f4_solutions *self = F4_NEW(job, owner, f4_solutions, 1);
    const size_t ends = wanted & F4_COMPLEX_POINTS ? 4 : 2;
    *self = (f4_solutions){.ring = ring,
                           .field = f4_hold_field(job, self, field),
                           .summary = summary,
                           .wanted = wanted,
                           .parts = f4_is_finite(field) ? 1 : ends};
    f4_hold(job, self, ring);
    if (wanted & F4_PARAMETRIZATION)
        self->parametrization = f4_adopt(self, parametrization);
    return self;
}

/* A parametrisation gives the multiplicities only modulo the prime. */
static bool shows_multiplicities(f4_summary summary, const f4_field *field)
{
    return summary.degree - summary.distinct + 1 < field->prime;
}

static f4_fraction_free *clear(f4_job *job, void *owner, const f4_parametrization *parametrization)
{
    f4_fraction_free *cleared = f4_clear_denominators(job, owner, parametrization);
    if (!cleared)
        f4_fail(job, F4_INVALID,
                "the parametrization's form does not separate the roots of its minimal polynomial");
    return cleared;
}

f4_solutions *f4_solve_union(f4_job *job, void *owner, const f4_ring *ring,
                             f4_parametrization *const *pieces, size_t count, unsigned wanted)
{
    f4_summary total = {.dimension = -1};
    f4_certainty certainty = F4_PROVED;
    const f4_fraction_free **cleared = F4_NEW(job, owner, const f4_fraction_free *, count);
    size_t finite = 0;
    for (size_t i = 0; i < count; i++) {
        const f4_summary own = pieces[i]->summary;
        total = (f4_summary){F4_MAX(total.dimension, own.dimension), total.degree + own.degree,
                             total.distinct + own.distinct, ring->variable_count};
        certainty = F4_MIN(certainty, pieces[i]->certainty);
        if (own.dimension == 0)
            cleared[finite++] = clear(job, cleared, pieces[i]);
        f4_release(pieces[i]);
    }
    if (total.dimension > 0)
        total.degree = total.distinct = finite = 0;
    f4_solutions *solutions = start_solutions(job, owner, ring, &f4_rationals, total, NULL, wanted);
    solutions->certainty = certainty;
    if (wants_points(wanted))
        f4_isolate_solutions(job, solutions, cleared, finite);
    f4_release(cleared);
    return solutions;
}

f4_solutions *f4_solve_parametrization(f4_job *job, void *owner, const f4_ring *ring,
                                       f4_parametrization *parametrization, unsigned wanted)
{
    const f4_field *field = parametrization->list->field;
    const bool is_finite = f4_is_finite(field);
    check_wanted(job, field, wanted);
    f4_solutions *solutions =
        start_solutions(job, owner, ring, field, parametrization->summary, parametrization, wanted);
    solutions->certainty = parametrization->certainty;
    if (solutions->summary.dimension != 0 || (is_finite && !wants_points(wanted)))
        return solutions;
    if (is_finite && !shows_multiplicities(solutions->summary, field))
        f4_fail(job, F4_INVALID,
                "in a field this small, the parametrization does not show the multiplicities");
    if (is_finite) {
        f4_field_points_from_parametrization(job, solutions, parametrization);
        return solutions;
    }
    const f4_fraction_free *cleared = clear(job, owner, parametrization);
    if (!solutions->parametrization)
        f4_release(parametrization);
    if (wants_points(wanted))
        f4_isolate_solutions(job, solutions, &cleared, 1);
    f4_release(cleared);
    return solutions;
}

static f4_solutions *solve_modulo_prime(f4_job *job, void *owner, const f4_trace *trace,
                                        const f4_basis *system, unsigned wanted)
{
    const f4_field *field = system->field;
    const f4_certainty certainty = f4_wanted_certainty(job);
    const f4_separation_request asked = {trace, certainty, .insists = wanted & F4_PARAMETRIZATION};
    const f4_separation found = f4_separate(job, owner, system, asked);
    const f4_summary summary = found.recipe->summary;
    if (found.parametrization && shows_multiplicities(summary, field))
        return f4_solve_parametrization(job, owner, system->ring, found.parametrization, wanted);
    if (!found.parametrization && wanted & F4_PARAMETRIZATION)
        f4_fail(job, F4_INVALID,
                "there is no parametrization: no linear form over GF(%s) %s the %zu solutions",
                field->digits, found.tried_every_form ? "separates" : "was found to separate",
                summary.distinct);

    f4_solutions *solutions =
        start_solutions(job, owner, system->ring, field, summary, found.parametrization, wanted);
    solutions->certainty = found.certainty;
    if (wants_points(wanted))
        f4_field_points_by_splitting(job, solutions, found.quotient, certainty);
    return solutions;
}

static const f4_basis *learn(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                             const void *trace)
{
    const f4_separation found = f4_separate(
        job, owner, system, (f4_separation_request){trace, F4_PROBABLE, .learns = true});
    if (!found.parametrization)
        f4_fail(job, F4_MISMATCH, "the prime is too small to separate the solutions");
    *lesson = found.recipe;
    return found.parametrization->list;
}

static f4_certainty prove(f4_job *job, void *owner, const void *lesson, const f4_basis *system,
                          const f4_basis *list, F4_UNUSED const void *evidence)
{
    const f4_recipe *recipe = lesson;
    const f4_parametrization candidate = {
        .summary = recipe->summary, .form = recipe->form, .list = (f4_basis *)list};
    const bool is_counted = recipe->trace->self_proof == F4_KNOWN_SELF_PROOF;
    return f4_prove_parametrization(job, owner, system, &candidate, is_counted) ? F4_PROVED
                                                                                : F4_NOT_A_RESULT;
}

f4_parametrization *f4_rational_parametrization(f4_job *job, void *owner, const f4_trace *trace,
                                                const f4_basis *system, unsigned wanted)
{
    const f4_modular_method method = {.learn = learn,
                                      .data = trace,
                                      .replay = f4_follow_recipe,
                                      .prove = f4_wanted_certainty(job) == F4_PROVED ? prove : NULL,
                                      .is_bound = trace != NULL,
                                      .shows_lesson = wanted & F4_PARAMETRIZATION};
    void *lesson;
    f4_basis *list = f4_lift_method(job, owner, &lesson, system, &method);
    const f4_recipe *recipe = lesson;
    f4_parametrization *parametrization =
        f4_parametrization_of(job, owner, list, recipe->summary, recipe->form);
    f4_release(recipe);
    return parametrization;
}

static f4_solutions *solve_over_rationals(f4_job *job, void *owner, const f4_trace *trace,
                                          const f4_basis *system, unsigned wanted)
{
    size_t count;
    const f4_basis **systems =
        trace || wanted & F4_PARAMETRIZATION ? NULL : f4_split_system(job, owner, system, &count);
    if (!systems)
        return f4_solve_parametrization(
            job, owner, system->ring,
            f4_rational_parametrization(job, owner, trace, system, wanted), wanted);
    f4_parametrization **pieces = F4_NEW(job, systems, f4_parametrization *, count);
    for (size_t i = 0; i < count; i++)
        pieces[i] = f4_rational_parametrization(job, pieces, NULL, systems[i], wanted);
    return f4_solve_union(job, owner, system->ring, pieces, count, wanted);
}

typedef struct request {
    const f4_trace *trace;
    const f4_basis *system;
    unsigned wanted;
    void *owner;
    f4_solutions *solutions;
} request;

static f4_solutions *solve_over_extension(f4_job *job, void *owner, const f4_trace *trace,
                                          const f4_basis *system, unsigned wanted)
{
    if (!f4_is_finite(system->field)) {
        const f4_basis *ideal =
            trace ? f4_find_basis_by_trace(job, owner, trace, system, f4_wanted_certainty(job))
                  : system;
        f4_solutions *solutions =
            solve_over_rationals(job, owner, NULL, f4_with_minimal(job, owner, ideal), wanted);
        solutions->certainty =
            trace ? F4_MIN(solutions->certainty, ideal->certainty) : solutions->certainty;
        return solutions;
    }
    if (wanted & F4_PARAMETRIZATION)
        f4_refuse_extension(job, system->ring, "a parametrization");
    f4_solutions *solutions =
        solve_modulo_prime(job, owner, trace, f4_embedded(job, owner, system), wanted);
    f4_hold(job, solutions, solutions->extension = system->ring->extension);
    return solutions;
}

static void solve(f4_job *job, void *scope, void *data)
{
    request *self = data;
    f4_solutions *(*method)(f4_job *, void *, const f4_trace *, const f4_basis *, unsigned) =
        f4_is_finite(self->system->field) ? solve_modulo_prime : solve_over_rationals;
    method = self->system->ring->extension ? solve_over_extension : method;
    self->solutions =
        f4_adopt(self->owner, method(job, scope, self->trace, self->system, self->wanted));
}

f4_solutions *f4_solve_system(f4_job *job, void *owner, const f4_trace *trace,
                              const f4_basis *system, unsigned wanted)
{
    check_wanted(job, system->field, wanted);
    f4_refuse_parameters(job, system->ring, "solving");
    if (trace && trace->is_truncated)
        f4_fail(job, F4_INVALID, "the trace was cut short by a degree limit, so it cannot solve");
    if (trace)
        f4_check_goal(job, system->field, (f4_goal){.variant = trace->variant});
    request self = {trace, system, wanted, owner, NULL};
    if (trace && !f4_attempt(job, F4_MISMATCH, solve, &self))
        f4_fall_back(job);
    self.trace = NULL;
    if (!self.solutions)
        solve(job, owner, &self);
    return self.solutions;
}

/* A hash of what the list does not show. */
static uint64_t kind_of(const f4_parametrization *self)
{
    uint64_t kind = f4_mix(f4_mix((uint64_t)self->summary.dimension) + self->summary.degree);
    for (size_t v = 0; self->form && v < self->summary.variable_count; v++)
        kind = f4_mix(kind + 1 + self->form[v]);
    return kind;
}

f4_solutions *f4_lift_solutions(f4_job *job, void *owner, int *is_used,
                                const f4_solutions *const *images, size_t count, unsigned wanted)
{
    check_wanted(job, &f4_rationals, wanted);
    f4_basis *views = F4_NEW(job, owner, f4_basis, count);
    uint64_t *kinds = F4_ZEROED(job, owner, uint64_t, count);
    is_used = is_used ? is_used : F4_NEW(job, owner, int, count);
    const f4_basis **lists = F4_ZEROED(job, owner, const f4_basis *, count);
    const f4_ring *ring = NULL;
    for (size_t i = 0; i < count; i++) {
        if (!images[i])
            continue;
        ring = ring ? ring : images[i]->ring;
        if (!f4_have_same_variables(ring, images[i]->ring))
            f4_fail(job, F4_INVALID, "image %zu has other variables than the first", i + 1);
        const f4_parametrization *own = images[i]->parametrization;
        if (!own)
            f4_fail(job, F4_INVALID, "image %zu has no parametrization", i + 1);
        views[i] = *own->list;
        views[i].certainty = own->certainty;
        lists[i] = &views[i];
        kinds[i] = kind_of(own);
    }
    f4_basis *list = f4_lift_lists(job, owner, is_used, lists, kinds, count);
    size_t first = 0;
    while (!images[first] || !is_used[first])
        first++;
    const f4_parametrization *model = images[first]->parametrization;
    return f4_solve_parametrization(
        job, owner, ring, f4_parametrization_of(job, owner, list, model->summary, model->form),
        wanted);
}
