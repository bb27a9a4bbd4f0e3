
#include "api/arrays.h"
#include "api/context.h"
#include "base/buffer.h"
#include "parameters/parameters.h"
#include "poly/builder.h"
#include "text/characteristic.h"
#include "text/text.h"

static void get_word(f4_job *job, fmpq *scalar, const void *coefficients, size_t term)
{
    (void)job;
    f4_scalar_set_word(scalar, ((const uint64_t *)coefficients)[term]);
}

static void put_word(void *coefficients, size_t index, const f4_term *term)
{
    ((uint64_t *)coefficients)[index] = f4_value_word(term->field, term->value);
}

static void require_words(f4_job *job, const f4_field *field)
{
    if (!f4_has_word_values(field))
        f4_fail(job, F4_INVALID, "%s do not fit words: use text, or the functions of f4/gmp.h",
                f4_is_finite(field) ? "coefficients modulo a prime above 2^64"
                                    : "rational coefficients");
}

f4_status f4_basis_new(f4_ctx *ctx, f4_basis **system, size_t variable_count,
                       const char *const *names, const char *order, uint64_t characteristic,
                       size_t count, const size_t *lengths, const uint32_t *exponents,
                       const uint64_t *coefficients)
{
    F4_CLEAR(system);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(system);
    const f4_field *field = f4_checked_field(job, scope, characteristic);
    require_words(job, field);
    const f4_ring *ring = f4_ring_new(job, scope, variable_count, names, order);
    const f4_arrays arrays = {.count = count,
                              .lengths = lengths,
                              .exponents = exponents,
                              .coefficients = coefficients,
                              .get = get_word};
    *system = f4_adopt(NULL, f4_from_arrays(job, scope, ring, field, &arrays));
    return f4_leave(ctx, F4_OK);
}

f4_status f4_basis_read(f4_ctx *ctx, f4_basis **system, const char *text, size_t size,
                        const char *order, uint64_t characteristic)
{
    F4_CLEAR(system);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(system);
    F4_REQUIRE(text);
    const f4_field *field = characteristic == F4_SAME_CHARACTERISTIC
                                ? NULL
                                : f4_checked_field(job, scope, characteristic);
    *system = f4_adopt(NULL, f4_read_text(job, scope, text, size, order, field));
    return f4_leave(ctx, F4_OK);
}

f4_status f4_basis_read_over(f4_ctx *ctx, f4_basis **system, const char *text, size_t size,
                             const char *order, const char *characteristic)
{
    F4_CLEAR(system);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(system);
    F4_REQUIRE(text);
    const f4_field *field =
        characteristic ? f4_read_characteristic(job, scope, characteristic) : NULL;
    *system = f4_adopt(NULL, f4_read_text(job, scope, text, size, order, field));
    return f4_leave(ctx, F4_OK);
}

static f4_basis *convert(f4_job *job, void *scope, const f4_basis *basis, const char *order,
                         const f4_field *target)
{
    if (f4_is_finite(basis->field) && !f4_same_field(target, basis->field))
        f4_fail(job, F4_INVALID, "coefficients modulo %s have no meaning in characteristic %s",
                basis->field->digits, target->digits);
    const f4_ring *ring = order ? f4_ring_reordered(job, scope, basis->ring, order) : basis->ring;
    f4_basis *converted = f4_rebuild(job, scope, basis, ring, target, NULL);
    converted->is_truncated = basis->is_truncated;
    if (basis->certainty == F4_UNCHECKED)
        converted->certainty = F4_UNCHECKED;
    return f4_adopt(NULL, converted);
}

f4_status f4_basis_convert(f4_ctx *ctx, f4_basis **converted, const f4_basis *basis,
                           const char *order, uint64_t characteristic)
{
    F4_CLEAR(converted);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(converted);
    F4_REQUIRE(basis);
    *converted = convert(job, scope, basis, order,
                         characteristic == F4_SAME_CHARACTERISTIC
                             ? basis->field
                             : f4_checked_field(job, scope, characteristic));
    return f4_leave(ctx, F4_OK);
}

f4_status f4_basis_convert_over(f4_ctx *ctx, f4_basis **converted, const f4_basis *basis,
                                const char *order, const char *characteristic)
{
    F4_CLEAR(converted);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(converted);
    F4_REQUIRE(basis);
    *converted =
        convert(job, scope, basis, order,
                characteristic ? f4_read_characteristic(job, scope, characteristic) : basis->field);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_basis_with_parameters(f4_ctx *ctx, f4_basis **result, const f4_basis *system,
                                   const size_t *parameters, size_t count, const char *order)
{
    F4_CLEAR(result);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(result);
    F4_REQUIRE(system);
    if (count)
        F4_REQUIRE(parameters);
    *result = f4_adopt(NULL, f4_with_parameters(job, scope, system, parameters, count, order));
    return f4_leave(ctx, F4_OK);
}

f4_status f4_basis_leading(f4_ctx *ctx, f4_basis **leading, const f4_basis *basis)
{
    F4_CLEAR(leading);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(leading);
    F4_REQUIRE(basis);
    *leading = f4_adopt(NULL, f4_leading_monomials(job, scope, basis));
    return f4_leave(ctx, F4_OK);
}

void f4_basis_free(f4_basis *basis)
{
    f4_release(basis);
}

uint64_t f4_basis_get(const f4_basis *basis, f4_property property)
{
    if (!basis)
        return 0;
    uint64_t terms = 0;
    switch (property) {
    case F4_PROPERTY_VARIABLES:
        return basis->ring->variable_count;
    case F4_PROPERTY_CHARACTERISTIC:
        return basis->field->prime;
    case F4_PROPERTY_POLYNOMIALS:
        return basis->count;
    case F4_PROPERTY_TERMS:
        for (size_t i = 0; i < basis->count; i++)
            terms += f4_term_count(basis, i);
        return terms;
    case F4_PROPERTY_PARAMETERS:
        return basis->ring->parameter_count;
    case F4_PROPERTY_TRUNCATED:
        return basis->is_truncated;
    case F4_PROPERTY_CERTAINTY:
        return basis->certainty;
    }
    return 0;
}

const char *f4_basis_variable(const f4_basis *basis, size_t index)
{
    return basis && index < basis->ring->variable_count ? basis->ring->names[index] : NULL;
}

const char *f4_basis_characteristic(const f4_basis *basis)
{
    return basis ? basis->field->digits : NULL;
}

const char *f4_basis_order(const f4_basis *basis)
{
    return basis ? basis->ring->order->name : NULL;
}

f4_status f4_basis_export(f4_ctx *ctx, size_t *lengths, uint32_t *exponents, uint64_t *coefficients,
                          const f4_basis *basis)
{
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(basis);
    if (coefficients)
        require_words(job, basis->field);
    f4_to_arrays(job, lengths, exponents, coefficients, put_word, basis);
    return f4_leave(ctx, F4_OK);
}

typedef struct host_writer {
    f4_host *host;
    f4_write_function *write;
    void *user;
} host_writer;

static int write_for_host(void *data, const char *bytes, size_t size)
{
    const host_writer *writer = data;
    f4_host_lend(writer->host);
    const int error = writer->write(writer->user, bytes, size);
    f4_host_reclaim(writer->host);
    return error;
}

f4_status f4_basis_write(f4_ctx *ctx, f4_write_function *write, void *user, const f4_basis *basis)
{
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(write);
    F4_REQUIRE(basis);
    f4_write_text(job, scope, write_for_host, &(host_writer){&ctx->host, write, user}, basis);
    return f4_leave(ctx, F4_OK);
}

static int append_to_buffer(void *user, const char *bytes, size_t size)
{
    f4_buffer_append(user, bytes, size);
    return 0;
}

f4_status f4_basis_text(f4_ctx *ctx, char **text, const f4_basis *basis)
{
    F4_CLEAR(text);
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(text);
    F4_REQUIRE(basis);
    f4_buffer buffer = {job, scope, NULL, 0};
    f4_write_text(job, scope, append_to_buffer, &buffer, basis);
    f4_buffer_append(&buffer, "", 1);
    *text = f4_adopt(NULL, buffer.bytes);
    return f4_leave(ctx, F4_OK);
}
