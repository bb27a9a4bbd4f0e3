#include "text/solutions.h"
#include "api/context.h"
#include "roots/roots.h"
#include "solve/solve.h"

f4_status f4_solve(f4_ctx *ctx, f4_solutions **solutions, const f4_trace *trace,
                   const f4_basis *system, unsigned wanted)
{
    F4_CLEAR(solutions);
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(solutions);
    F4_REQUIRE(system);
    *solutions = f4_adopt(NULL, f4_solve_system(job, scope, trace, system, wanted));
    return f4_leave(ctx, F4_OK);
}

f4_status f4_solutions_lift(f4_ctx *ctx, f4_solutions **solutions, int *used,
                            const f4_solutions *const *images, size_t count, unsigned wanted)
{
    F4_CLEAR(solutions);
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(solutions);
    if (count)
        F4_REQUIRE(images);
    *solutions = f4_adopt(NULL, f4_lift_solutions(job, scope, used, images, count, wanted));
    return f4_leave(ctx, F4_OK);
}

f4_status f4_solutions_read(f4_ctx *ctx, f4_solutions **solutions, const char *text, size_t size,
                            unsigned wanted)
{
    F4_CLEAR(solutions);
    F4_ENTER(ctx, F4_COMPUTING);
    F4_REQUIRE(solutions);
    F4_REQUIRE(text);
    const f4_ring *ring;
    f4_parametrization *parametrization = f4_read_json(job, scope, &ring, text, size);
    *solutions =
        f4_adopt(NULL, f4_solve_parametrization(job, scope, ring, parametrization, wanted));
    return f4_leave(ctx, F4_OK);
}

void f4_solutions_free(f4_solutions *solutions)
{
    f4_release(solutions);
}

uint64_t f4_solutions_get(const f4_solutions *solutions, f4_solutions_property property)
{
    if (!solutions)
        return 0;
    switch (property) {
    case F4_SOLUTIONS_VARIABLES:
        return solutions->ring->variable_count;
    case F4_SOLUTIONS_CHARACTERISTIC:
        return solutions->field->prime;
    case F4_SOLUTIONS_CERTAINTY:
        return solutions->certainty;
    case F4_SOLUTIONS_DEGREE:
        return solutions->summary.degree;
    case F4_SOLUTIONS_DISTINCT:
        return solutions->summary.distinct;
    case F4_SOLUTIONS_POINTS:
        return solutions->count;
    case F4_SOLUTIONS_REAL_POINTS:
        return f4_count_real_points(solutions);
    case F4_SOLUTIONS_WANTED:
        return solutions->wanted;
    }
    return 0;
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
    if (solutions->count)
        F4_REQUIRE(coordinates);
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

f4_status f4_solutions_coordinate(f4_ctx *ctx, char **text, const f4_solutions *solutions,
                                  size_t point, size_t variable)
{
    F4_CLEAR(text);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(text);
    F4_REQUIRE(solutions);
    if (point >= solutions->count || variable >= solutions->ring->variable_count)
        f4_fail(job, F4_INVALID, "there is no coordinate %zu of point %zu", variable, point);
    f4_buffer buffer = {job, scope, NULL, 0};
    f4_put_coordinate(&buffer, solutions, point, variable);
    f4_buffer_append(&buffer, "", 1);
    *text = f4_adopt(NULL, buffer.bytes);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_solutions_text(f4_ctx *ctx, char **text, const f4_solutions *solutions,
                            f4_format format)
{
    F4_CLEAR(text);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(text);
    F4_REQUIRE(solutions);
    if ((unsigned)format > F4_JSON)
        f4_fail(job, F4_INVALID, "there is no format %d", (int)format);
    f4_buffer buffer = {job, scope, NULL, 0};
    (format == F4_JSON ? f4_put_json : f4_put_table)(&buffer, solutions);
    f4_buffer_append(&buffer, "", 1);
    *text = f4_adopt(NULL, buffer.bytes);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_solutions_parametrization(f4_ctx *ctx, f4_basis **polynomials,
                                       const f4_solutions *solutions)
{
    F4_CLEAR(polynomials);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(polynomials);
    F4_REQUIRE(solutions);
    if (!solutions->parametrization || solutions->summary.dimension != 0)
        f4_fail(job, F4_INVALID, "there is no parametrization: %s",
                solutions->parametrization ? "the dimension is not 0" : "it was not asked for");
    *polynomials = f4_adopt(NULL, f4_plain_parametrization(job, scope, solutions->parametrization));
    return f4_leave(ctx, F4_OK);
}
