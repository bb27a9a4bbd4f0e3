#include <f4/gmp.h>

#include "api/context.h"
#include "questions/questions.h"
#include "roots/roots.h"
#include "solve/solve.h"
#include "text/text.h"

f4_status f4_solve(f4_ctx *ctx, f4_solutions **solutions, const f4_trace *trace,
                   const f4_basis *system, unsigned wanted)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, solutions);
    F4_REQUIRE(system);
    return F4_HAND_OUT(ctx, solutions, f4_answer(job, scope, trace, system, wanted));
}

f4_status f4_solutions_lift(f4_ctx *ctx, f4_solutions **solutions, int *used,
                            const f4_solutions *const *images, size_t count, unsigned wanted)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, solutions);
    F4_REQUIRE_ARRAY(images, count);
    return F4_HAND_OUT(ctx, solutions, f4_lift_solutions(job, scope, used, images, count, wanted));
}

f4_status f4_solutions_read(f4_ctx *ctx, f4_solutions **solutions, const char *text, size_t size,
                            unsigned wanted)
{
    F4_ENTER_TO_MAKE(ctx, F4_COMPUTING, solutions);
    F4_REQUIRE(text);
    const f4_ring *ring;
    f4_parametrization *parametrization = f4_read_json(job, scope, &ring, text, size);
    return F4_HAND_OUT(ctx, solutions,
                       f4_solve_parametrization(job, scope, ring, parametrization, wanted));
}

void f4_solutions_free(f4_solutions *solutions)
{
    f4_release(solutions);
}

uint64_t f4_solutions_get(const f4_solutions *solutions, f4_solutions_property property)
{
    if (!solutions)
        return 0;
    const size_t real_points =
        property == F4_SOLUTIONS_REAL_POINTS ? f4_count_real_points(solutions) : 0;
    const uint64_t values[] = {
        [F4_SOLUTIONS_VARIABLES] = solutions->ring->variable_count,
        [F4_SOLUTIONS_CHARACTERISTIC] = solutions->field->prime,
        [F4_SOLUTIONS_CERTAINTY] = solutions->certainty,
        [F4_SOLUTIONS_DEGREE] = solutions->summary.degree,
        [F4_SOLUTIONS_DISTINCT] = solutions->summary.distinct,
        [F4_SOLUTIONS_POINTS] = solutions->count,
        [F4_SOLUTIONS_REAL_POINTS] = real_points,
        [F4_SOLUTIONS_WANTED] = solutions->wanted,
    };
    return F4_LOOK_UP(values, property);
}

const char *f4_solutions_characteristic(const f4_solutions *solutions)
{
    return solutions ? solutions->field->digits : NULL;
}

int64_t f4_solutions_dimension(const f4_solutions *solutions)
{
    return solutions ? solutions->summary.dimension : -1;
}

const char *f4_solutions_variable(const f4_solutions *solutions, size_t index)
{
    return solutions && index < solutions->ring->variable_count ? solutions->ring->names[index]
                                                                : NULL;
}

uint64_t f4_solutions_multiplicity(const f4_solutions *solutions, size_t point)
{
    return solutions && point < solutions->count ? solutions->points[point].multiplicity : 0;
}

f4_status f4_solutions_export(f4_ctx *ctx, double *coordinates, const f4_solutions *solutions)
{
    enum { MANTISSA_BITS = 53 };
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(solutions);
    F4_REQUIRE_ARRAY(coordinates, solutions->count);
    if (f4_is_finite(solutions->field))
        f4_fail(job, F4_INVALID,
                "residues do not fit doubles: use text, or the functions of f4/gmp.h");
    fmpq *middle = f4_new_rationals(job, scope, 1);
    arf_ptr rounded = arb_midref(f4_new_balls(job, scope, 1));
    const size_t each = solutions->ring->variable_count * solutions->parts / 2;
    for (size_t k = 0; k < solutions->count * each; k++, f4_tick(job, 256)) {
        const fmpq *ends = solutions->points[k / each].numbers + 2 * (k % each);
        fmpq_add(middle, ends, ends + 1);
        fmpq_div_2exp(middle, middle, 1);
        arf_set_fmpq(rounded, middle, MANTISSA_BITS, ARF_RND_NEAR);
        coordinates[k] = arf_get_d(rounded, ARF_RND_NEAR);
    }
    return f4_leave(ctx, F4_OK);
}

f4_status f4_solutions_export_mpq(f4_ctx *ctx, mpq_ptr numbers, const f4_solutions *solutions)
{
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(solutions);
    F4_REQUIRE_ARRAY(numbers, solutions->count);
    const size_t each = solutions->ring->variable_count * solutions->parts;
    for (size_t k = 0; k < solutions->count * each; k++, f4_tick(job, 64))
        fmpq_get_mpq(numbers + k, &solutions->points[k / each].numbers[k % each]);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_solutions_coordinate(f4_ctx *ctx, char **text, const f4_solutions *solutions,
                                  size_t point, size_t variable)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, text);
    F4_REQUIRE(solutions);
    if (point >= solutions->count || variable >= solutions->ring->variable_count)
        f4_fail(job, F4_INVALID, "there is no coordinate %zu of point %zu", variable, point);
    f4_buffer buffer = {job, scope, NULL, 0};
    f4_put_coordinate(&buffer, solutions, point, variable);
    f4_buffer_append(&buffer, "", 1);
    return F4_HAND_OUT(ctx, text, buffer.bytes);
}

f4_status f4_solutions_text(f4_ctx *ctx, char **text, const f4_solutions *solutions,
                            f4_format format)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, text);
    F4_REQUIRE(solutions);
    if ((unsigned)format > F4_JSON)
        f4_fail(job, F4_INVALID, "there is no format %d", (int)format);
    f4_buffer buffer = {job, scope, NULL, 0};
    (format == F4_JSON ? f4_put_json : f4_put_table)(&buffer, solutions);
    f4_buffer_append(&buffer, "", 1);
    return F4_HAND_OUT(ctx, text, buffer.bytes);
}

f4_status f4_solutions_parametrization(f4_ctx *ctx, f4_basis **polynomials,
                                       const f4_solutions *solutions)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, polynomials);
    F4_REQUIRE(solutions);
    if (!solutions->parametrization || solutions->summary.dimension != 0)
        f4_fail(job, F4_INVALID, "there is no parametrization: %s",
                solutions->parametrization ? "the dimension is not 0" : "it was not asked for");
    return F4_HAND_OUT(ctx, polynomials,
                       f4_plain_parametrization(job, scope, solutions->parametrization));
}
