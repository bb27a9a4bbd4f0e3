#include "questions/questions.h"

#include "base/sort.h"
#include "dispatch/dispatch.h"
#include "solve/solve.h"

f4_basis *f4_with_coordinates(f4_job *job, void *owner, const f4_basis *system,
                              const f4_basis *inverted, const f4_basis *valued)
{
    const f4_ring *own = system->ring;
    const size_t inverses = inverted ? inverted->count : 0;
    const size_t count = inverses + (valued ? valued->count : 0);
    const size_t first = f4_unknown_count(own);
    const f4_ring *ring = f4_parametric_ring(job, owner, own->variable_count + count, NULL, NULL,
                                             own->parameter_count, own->extension);
    uint32_t *places = f4_identity(job, owner, first + 1);
    places[first] += (uint32_t)count;
    f4_builder builder = f4_builder_start(job, owner, ring, system->field);
    f4_builder_add_all(&builder, system, places);
    for (size_t i = 0; i < count; i++) {
        memset(builder.exponents, 0, ring->variable_count * sizeof *builder.exponents);
        builder.exponents[first + i] = i >= inverses;
        f4_builder_add_term(&builder, -1);
        builder.exponents[first + i] = i < inverses;
        f4_builder_add(&builder, i < inverses ? inverted : valued, i < inverses ? i : i - inverses,
                       places);
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}

const f4_basis *f4_signed_polynomials(f4_job *job, void *owner, const f4_basis *system)
{
    return f4_joined(job, owner, system->conditions[F4_POSITIVE],
                     system->conditions[F4_NONNEGATIVE]);
}

static size_t count_of(const f4_basis *system, f4_relation relation)
{
    return system->conditions[relation] ? system->conditions[relation]->count : 0;
}

/* Drops the points that have a wrong sign, and the coordinates that the system lacks. An interval
 * holds 0 only if it is that number. */
static void project(f4_job *job, f4_solutions *solutions, const f4_basis *system)
{
    const size_t strict = count_of(system, F4_POSITIVE);
    const size_t signs = strict + count_of(system, F4_NONNEGATIVE);
    const size_t first = solutions->ring->variable_count - signs;
    size_t kept = 0;
    for (size_t i = 0; i < solutions->count; i++) {
        f4_point point = solutions->points[i];
        size_t k = 0;
        while (k < signs &&
               fmpq_sgn(&point.numbers[(first + k) * solutions->parts]) >= (k < strict))
            k++;
        if (solutions->wanted & F4_UNCOUNTED)
            point.multiplicity = 0;
        if (k == signs)
            solutions->points[kept++] = point;
    }
    solutions->count = kept;
    solutions->has_signs = signs;
    solutions->ring = f4_unknowns_ring(job, solutions, system->ring);
}

static void check_request(f4_job *job, const f4_basis *system, unsigned wanted)
{
    const unsigned mode = wanted & F4_ANY_DIMENSION;
    const bool is_finite = f4_is_finite(system->field);
    f4_refuse_parameters(job, system->ring, "solving");
    if (is_finite)
        f4_refuse_signs(job, system);
    const char *conflict =
        wanted >= 2 * F4_IN_FIELD ? "that is no sum of values of f4_wanted"
        : mode & (mode - 1)
            ? "ask for only one of isolated points, a sample and the points in a field"
        : mode && wanted & F4_PARAMETRIZATION
            ? "there is no parametrization of isolated points, a sample or the points in a field"
        : wanted & F4_PARAMETRIZATION && f4_has_signs(system)
            ? "a parametrization cannot express an inequality"
        : mode == F4_IN_FIELD && !is_finite ? "the points in a field need a finite field"
        : !(wanted & F4_COMPLEX_POINTS)     ? NULL
        : is_finite                         ? "complex solutions need characteristic 0"
        : f4_has_signs(system)              ? "complex solutions cannot meet an inequality"
        : mode == F4_SAMPLE                 ? "a sample has real points only"
                                            : NULL;
    if (conflict)
        f4_fail(job, F4_INVALID, "%s", conflict);
}

/* The system without its signs. */
static const f4_basis *unsigned_part(f4_job *job, void *owner, const f4_basis *system)
{
    f4_basis *view = f4_equations_of(job, owner, system);
    view->conditions[F4_NONZERO] = system->conditions[F4_NONZERO];
    return view;
}

/* Other equations under the system's conditions. */
static f4_solutions *solve_within(f4_job *job, void *owner, const f4_basis *equations,
                                  const f4_basis *system, unsigned wanted)
{
    const f4_basis *extended =
        f4_with_coordinates(job, owner, equations, system->conditions[F4_NONZERO],
                            f4_signed_polynomials(job, owner, system));
    return wanted & F4_UNCOUNTED ? f4_search_field(job, owner, extended, wanted & F4_IN_FIELD)
                                 : f4_solve_system(job, owner, NULL, extended,
                                                   wanted & (F4_POINTS | F4_COMPLEX_POINTS));
}

static f4_solutions *find_points(f4_job *job, void *owner, const f4_basis *system, unsigned wanted)
{
    if (wanted & F4_SAMPLE && !f4_is_finite(system->field))
        return f4_sample_real_points(job, owner, system);
    f4_solutions *solutions = solve_within(job, owner, system, system, wanted);
    const int64_t dimension = solutions->summary.dimension;
    if (wanted & F4_ISOLATED && dimension > 0) {
        solutions = solve_within(job, owner,
                                 f4_isolated_part(job, owner, unsigned_part(job, owner, system)),
                                 system, wanted);
        solutions->summary.dimension = dimension;
    }
    return solutions;
}

f4_solutions *f4_answer(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                        unsigned wanted)
{
    if (!f4_has_conditions(system) && !(wanted & F4_ANY_DIMENSION))
        return f4_solve_system(job, owner, trace, system, wanted);
    check_request(job, system, wanted);
    if (wanted & F4_ANY_DIMENSION && !(wanted & F4_COMPLEX_POINTS))
        wanted |= F4_POINTS;
    f4_certainty certainty = F4_MAX(f4_wanted_certainty(job), F4_PROBABLE);
    if (trace) {
        f4_basis *basis = f4_find_basis_by_trace(
            job, owner, trace, unsigned_part(job, owner, system), f4_wanted_certainty(job));
        if (basis->is_truncated)
            f4_fail(job, F4_INVALID,
                    "the trace was cut short by a degree limit, so it cannot solve");
        certainty = F4_MIN(certainty, basis->certainty);
        memcpy(basis->conditions, system->conditions, sizeof basis->conditions);
        system = f4_rebuild(job, owner, basis, system->ring, system->field, NULL);
    }
    if (!f4_is_finite(system->field))
        system = f4_with_minimal(job, owner, system);
    f4_solutions *solutions = find_points(job, owner, system, wanted);
    solutions->wanted = wanted;
    solutions->certainty = F4_MIN(solutions->certainty, certainty);
    if (wanted & F4_UNCOUNTED)
        solutions->summary.degree = solutions->summary.distinct = 0;
    project(job, solutions, system);
    if (wanted & F4_PARAMETRIZATION) {
        const f4_basis *ideal = f4_without_conditions(job, owner, system);
        solutions->parametrization = f4_adopt(
            solutions,
            (void *)f4_solve_system(job, owner, NULL, ideal, F4_PARAMETRIZATION)->parametrization);
    }
    return solutions;
}
