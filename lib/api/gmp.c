#include <f4/gmp.h>

#include "api/arrays.h"
#include "api/context.h"
#include "solve/solutions.h"
#include "text/characteristic.h"

static void get_rational(f4_job *job, fmpq *scalar, const void *coefficients, size_t term)
{
    mpq_srcptr value = (mpq_srcptr)coefficients + term;
    if (mpz_sgn(mpq_denref(value)) == 0)
        f4_fail(job, F4_INVALID, "the denominator of coefficient %zu is zero", term + 1);
    fmpz_set_mpz(fmpq_numref(scalar), mpq_numref(value));
    fmpz_set_mpz(fmpq_denref(scalar), mpq_denref(value));
    fmpq_canonicalise(scalar);
    f4_tick(job, 32 * f4_rational_bytes(scalar));
}

static void put_rational(void *coefficients, size_t index, const f4_term *term)
{
    mpq_ptr value = (mpq_ptr)coefficients + index;
    fmpq_t scalar;
    fmpq_init(scalar);
    f4_term_scalar(term, scalar);
    fmpq_get_mpq(value, scalar);
    fmpq_clear(scalar);
}

static f4_basis *from_rationals(f4_job *job, void *scope, const f4_ring *ring,
                                const f4_field *field, size_t count, const size_t *lengths,
                                const uint32_t *exponents, mpq_srcptr coefficients)
{
    const f4_arrays arrays = {.count = count,
                              .lengths = lengths,
                              .exponents = exponents,
                              .coefficients = coefficients,
                              .get = get_rational};
    return f4_adopt(NULL, f4_from_arrays(job, scope, ring, field, &arrays));
}

f4_status f4_basis_new_mpq(f4_ctx *ctx, f4_basis **system, size_t variable_count,
                           const char *const *names, const char *order, uint64_t characteristic,
                           size_t count, const size_t *lengths, const uint32_t *exponents,
                           mpq_srcptr coefficients)
{
    F4_CLEAR(system);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(system);
    const f4_ring *ring = f4_ring_new(job, scope, variable_count, names, order);
    *system = from_rationals(job, scope, ring, f4_checked_field(job, scope, characteristic), count,
                             lengths, exponents, coefficients);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_basis_new_mpq_over(f4_ctx *ctx, f4_basis **system, size_t variable_count,
                                const char *const *names, const char *order,
                                const char *characteristic, size_t count, const size_t *lengths,
                                const uint32_t *exponents, mpq_srcptr coefficients)
{
    F4_CLEAR(system);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(system);
    F4_REQUIRE(characteristic);
    const f4_ring *ring = f4_ring_new(job, scope, variable_count, names, order);
    *system = from_rationals(job, scope, ring, f4_read_characteristic(job, scope, characteristic),
                             count, lengths, exponents, coefficients);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_basis_export_mpq(f4_ctx *ctx, size_t *lengths, uint32_t *exponents,
                              mpq_ptr coefficients, const f4_basis *basis)
{
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(basis);
    f4_to_arrays(job, lengths, exponents, coefficients, put_rational, basis);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_solutions_export_mpq(f4_ctx *ctx, mpq_ptr numbers, const f4_solutions *solutions)
{
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(solutions);
    if (solutions->count)
        F4_REQUIRE(numbers);
    const size_t each = solutions->ring->variable_count * solutions->parts;
    for (size_t k = 0; k < solutions->count * each; k++, f4_tick(job, 64))
        fmpq_get_mpq(numbers + k, &solutions->points[k / each].numbers[k % each]);
    return f4_leave(ctx, F4_OK);
}
