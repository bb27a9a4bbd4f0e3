#include "api/context.h"
#include "operations/operations.h"
#include "parameters/parameters.h"
#include "poly/builder.h"
#include "text/text.h"

/* These two give no base if the field is to stay the same. */
static f4_named_field word_field(f4_job *job, void *scope, uint64_t characteristic)
{
    const bool stays = characteristic == F4_SAME_CHARACTERISTIC;
    return (f4_named_field){stays ? NULL : f4_checked_field(job, scope, characteristic), NULL};
}

static f4_named_field spelled_field(f4_job *job, void *scope, const char *characteristic)
{
    const f4_named_field none = {0};
    return characteristic ? f4_read_characteristic(job, scope, characteristic, none) : none;
}

f4_status f4_basis_read(f4_ctx *ctx, f4_basis **system, const char *text, size_t size,
                        const char *order, uint64_t characteristic)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, system);
    F4_REQUIRE(text);
    const f4_named_field field = word_field(job, scope, characteristic);
    return F4_HAND_OUT(ctx, system, f4_read_text(job, scope, text, size, order, field));
}

f4_status f4_basis_read_over(f4_ctx *ctx, f4_basis **system, const char *text, size_t size,
                             const char *order, const char *characteristic)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, system);
    F4_REQUIRE(text);
    const f4_named_field field = spelled_field(job, scope, characteristic);
    return F4_HAND_OUT(ctx, system, f4_read_text(job, scope, text, size, order, field));
}

f4_status f4_basis_read_bare(f4_ctx *ctx, f4_basis **system, const char *text, size_t size,
                             const char *variables, const char *order, const char *characteristic)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, system);
    F4_REQUIRE(text);
    const f4_named_field field = spelled_field(job, scope, characteristic);
    return F4_HAND_OUT(ctx, system,
                       f4_read_bare_text(job, scope, text, size, variables, order, field));
}

static void check_relation(f4_job *job, f4_relation relation)
{
    if ((unsigned)relation >= F4_RELATION_COUNT)
        f4_fail(job, F4_INVALID, "there is no relation %d", (int)relation);
}

f4_status f4_basis_with_conditions(f4_ctx *ctx, f4_basis **result, const f4_basis *system,
                                   const f4_basis *polynomials, f4_relation relation)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, result);
    F4_REQUIRE(system, polynomials);
    check_relation(job, relation);
    const f4_basis *more = f4_into_ring_of(job, scope, system, polynomials);
    f4_basis *copy = f4_rebuild(job, scope, system, system->ring, system->field, NULL);
    if (more->count)
        copy->conditions[relation] = f4_joined(job, copy, copy->conditions[relation], more);
    return F4_HAND_OUT(ctx, result, copy);
}

f4_status f4_basis_conditions(f4_ctx *ctx, f4_basis **polynomials, const f4_basis *system,
                              f4_relation relation)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, polynomials);
    F4_REQUIRE(system);
    check_relation(job, relation);
    const f4_basis *none =
        f4_basis_shell(job, scope, system->ring, system->table, system->field, 0);
    return F4_HAND_OUT(ctx, polynomials, f4_joined(job, scope, none, system->conditions[relation]));
}

static f4_basis *convert(f4_job *job, void *scope, const f4_basis *basis, const char *order,
                         f4_named_field target)
{
    const f4_ring *ring = basis->ring;
    const f4_extension *own = ring->extension;
    target = target.base ? target : (f4_named_field){basis->field, own};
    if (f4_is_finite(basis->field) && !f4_same_field(target.base, basis->field))
        f4_fail(job, F4_INVALID, "coefficients modulo %s have no meaning in characteristic %s",
                basis->field->digits, target.base->digits);
    if (own && target.extension != own) {
        const f4_extension *same =
            f4_read_characteristic(job, scope, own->name, (f4_named_field){target.base, NULL})
                .extension;
        if (target.extension && strcmp(same->name, target.extension->name) != 0)
            f4_fail(job, F4_INVALID, "coefficients in %.200s have no meaning in %.200s", own->name,
                    target.extension->name);
        target.extension = same;
    }
    if (target.extension) {
        f4_refuse_parameters(job, ring, "extending the field");
        ring = f4_extended_ring(job, scope, f4_unknown_count(ring), ring->names,
                                order ? order : ring->order_name, target.extension);
    } else if (order) {
        ring = f4_ring_reordered(job, scope, ring, order);
    }
    f4_basis *converted = f4_rebuild(job, scope, basis, ring, target.base, NULL);
    converted->is_truncated = basis->is_truncated;
    if (basis->certainty == F4_UNCHECKED)
        converted->certainty = F4_UNCHECKED;
    return converted;
}

f4_status f4_basis_convert(f4_ctx *ctx, f4_basis **converted, const f4_basis *basis,
                           const char *order, uint64_t characteristic)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, converted);
    F4_REQUIRE(basis);
    return F4_HAND_OUT(ctx, converted,
                       convert(job, scope, basis, order, word_field(job, scope, characteristic)));
}

f4_status f4_basis_convert_over(f4_ctx *ctx, f4_basis **converted, const f4_basis *basis,
                                const char *order, const char *characteristic)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, converted);
    F4_REQUIRE(basis);
    return F4_HAND_OUT(
        ctx, converted,
        convert(job, scope, basis, order, spelled_field(job, scope, characteristic)));
}

f4_status f4_basis_with_parameters(f4_ctx *ctx, f4_basis **result, const f4_basis *system,
                                   const size_t *parameters, size_t count, const char *order)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, result);
    F4_REQUIRE(system);
    F4_REQUIRE_ARRAY(parameters, count);
    return F4_HAND_OUT(ctx, result,
                       f4_with_parameters(job, scope, system, parameters, count, order));
}

f4_status f4_basis_leading(f4_ctx *ctx, f4_basis **leading, const f4_basis *basis)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, leading);
    F4_REQUIRE(basis);
    return F4_HAND_OUT(ctx, leading, f4_leading_monomials(job, scope, basis));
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
    for (size_t i = 0; property == F4_PROPERTY_TERMS && i < basis->count; i++)
        terms += f4_term_count(basis, i);
    uint64_t conditions = 0;
    for (size_t r = 0; r < F4_RELATION_COUNT; r++)
        conditions += basis->conditions[r] ? basis->conditions[r]->count : 0;
    const uint64_t values[] = {
        [F4_PROPERTY_CONDITIONS] = conditions,
        [F4_PROPERTY_VARIABLES] = basis->ring->variable_count,
        [F4_PROPERTY_CHARACTERISTIC] = basis->field->prime,
        [F4_PROPERTY_POLYNOMIALS] = basis->count,
        [F4_PROPERTY_TERMS] = terms,
        [F4_PROPERTY_PARAMETERS] = basis->ring->parameter_count,
        [F4_PROPERTY_TRUNCATED] = basis->is_truncated,
        [F4_PROPERTY_CERTAINTY] = basis->certainty,
    };
    return F4_LOOK_UP(values, property);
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
    return basis ? basis->ring->order_name : NULL;
}

const char *f4_basis_field(const f4_basis *basis)
{
    return basis ? f4_field_name(basis) : NULL;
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
    F4_REQUIRE(write, basis);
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
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, text);
    F4_REQUIRE(basis);
    f4_buffer buffer = {job, scope, NULL, 0};
    f4_write_text(job, scope, append_to_buffer, &buffer, basis);
    f4_buffer_append(&buffer, "", 1);
    return F4_HAND_OUT(ctx, text, buffer.bytes);
}
