/* Intersections and quotients, as submodules that elimination finds.
 *
 * A new variable t stands for one component of a free module, and a mark for the other. With
 * the products of any two of these among the generators, the rest of a basis is a module's. Those
 * of its vectors that have no t generate all that have none. */
#include "base/sort.h"
#include "dispatch/dispatch.h"
#include "operations/operations.h"
#include "poly/builder.h"

/* The first variables. Y is a plain one that is eliminated too. */
enum { T, Y, MARK, FIRST_UNKNOWN };

typedef struct module {
    f4_builder builder;
    const f4_ring *marked; /* without T and Y */
    uint32_t *places;
} module;

static module start(f4_job *job, void *owner, const f4_basis *model)
{
    const f4_ring *marked = f4_with_front_block(job, owner, 1, model->ring);
    const f4_ring *ring = f4_with_front_block(job, owner, MARK, marked);
    return (module){f4_builder_start(job, owner, ring, model->field), marked,
                    f4_identity(job, owner, ring->variable_count) + FIRST_UNKNOWN};
}

/* Adds a polynomial, or without a source 1, times t^a y^b mark^c. */
static void add(module *self, const f4_basis *source, size_t index, uint32_t a, uint32_t b,
                uint32_t c)
{
    uint32_t *exponents = self->builder.exponents;
    memset(exponents, 0, self->builder.basis->ring->variable_count * sizeof *exponents);
    exponents[T] = a;
    exponents[Y] = b;
    exponents[MARK] = c;
    if (source)
        f4_builder_add(&self->builder, source, index, self->places);
    else
        f4_builder_add_term(&self->builder, 1);
}

/* With t times an ideal added to the module: the g for which g mark lies in it. */
static f4_basis *finish(module *self, void *owner, const f4_basis *ideal)
{
    f4_job *job = self->builder.job;
    for (size_t i = 0; i < ideal->count; i++) {
        add(self, ideal, i, 1, 0, 0);
        f4_builder_end(&self->builder);
    }
    for (uint32_t power = 0; power <= 2; power++) {
        add(self, NULL, 0, power, 0, 2 - power);
        f4_builder_end(&self->builder);
    }
    f4_basis *basis =
        f4_eliminate_front(job, owner, f4_builder_finish(&self->builder), self->marked);
    /* The square of the mark comes last, unless the mark itself is there. */
    const uint32_t last = f4_leading_monomial(basis, basis->count - 1);
    basis->count -= f4_exponent(basis->table->layout, f4_monomial(basis->table, last), 0) == 2;
    uint32_t *places = f4_identity(job, owner, self->marked->variable_count);
    for (size_t v = 0; v < self->marked->variable_count; v++)
        places[v]--;
    f4_basis *result = f4_rebuild(job, owner, basis, ideal->ring, ideal->field, places);
    result->certainty = basis->certainty;
    return result;
}

/* The vectors (t + mark) g, for g in the second. */
f4_basis *f4_intersection(f4_job *job, void *owner, const f4_basis *first, const f4_basis *second)
{
    module self = start(job, owner, first);
    for (size_t i = 0; i < second->count; i++) {
        add(&self, second, i, 1, 0, 0);
        add(&self, second, i, 0, 0, 1);
        f4_builder_end(&self.builder);
    }
    return finish(&self, owner, first);
}

/* One vector t f + mark, where f is the sum of the second's generators times powers of y. */
f4_basis *f4_colon_ideal(f4_job *job, void *owner, const f4_basis *first, const f4_basis *second)
{
    module self = start(job, owner, first);
    for (uint32_t i = 0; i < second->count; i++)
        add(&self, second, i, 1, i, 0);
    add(&self, NULL, 0, 0, 0, 1);
    f4_builder_end(&self.builder);
    return finish(&self, owner, first);
}
