/* The relations among m polynomials f_i are the vectors without t in the module that the
 * t f_i + e_i generate. As in modules.c, but to keep the products few, e_i is u^i v^(m - i) and t
 * is w^m. The generators then include w u, w v and all of degree m + 1 in u and v, or in w. */
#include "base/sort.h"
#include "dispatch/dispatch.h"
#include "operations/operations.h"
#include "poly/builder.h"

typedef struct marking {
    f4_builder builder;
    size_t u; /* the variables are w, the unknowns, u, v and the parameters */
} marking;

static void set_marks(marking *self, uint32_t w, uint32_t u, uint32_t v)
{
    uint32_t *exponents = self->builder.exponents;
    memset(exponents, 0, self->builder.basis->ring->variable_count * sizeof *exponents);
    exponents[0] = w;
    exponents[self->u] = u;
    exponents[self->u + 1] = v;
}

/* Ends a polynomial with that monomial. */
static void end_with(marking *self, uint32_t w, uint32_t u, uint32_t v)
{
    set_marks(self, w, u, v);
    f4_builder_add_term(&self->builder, 1);
    f4_builder_end(&self->builder);
}

/* A row of the matrix, if the polynomial is a vector. `first` is the place of u. */
static void add_row(f4_builder *matrix, const f4_basis *basis, size_t index, size_t first,
                    uint32_t count)
{
    const size_t parameters = basis->ring->parameter_count;
    uint32_t *exponents = F4_NEW(matrix->job, matrix->sum, uint32_t, basis->ring->variable_count);
    f4_table_unpack(basis->table, exponents, f4_leading_monomial(basis, index));
    const bool is_vector = exponents[first] + exponents[first + 1] == count;
    for (uint32_t i = 0; is_vector && i < count; i++) {
        for (f4_term term = f4_terms(basis, index); f4_next_term(&term);) {
            if (f4_exponent(basis->table->layout, f4_monomial(basis->table, term.monomial),
                            first) != count - i)
                continue;
            f4_table_unpack(basis->table, exponents, term.monomial);
            memmove(exponents + first, exponents + first + 2, parameters * sizeof *exponents);
            f4_term_scalar(&term, f4_builder_term(matrix, exponents));
        }
        f4_tick(matrix->job, basis->polynomials[index].length);
        f4_builder_end(matrix);
    }
    f4_release(exponents);
}

f4_basis *f4_syzygy_matrix(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_ring *own = system->ring;
    const size_t unknowns = f4_unknown_count(own);
    const uint32_t count = (uint32_t)system->count;
    const f4_ring *ring = f4_parametric_ring(job, owner, own->variable_count + 2, NULL, NULL,
                                             own->parameter_count, own->extension);
    marking self = {
        f4_builder_start(job, owner, f4_with_front_block(job, owner, 1, ring), system->field),
        1 + unknowns};
    uint32_t *places = f4_identity(job, owner, own->variable_count);
    for (size_t v = 0; v < own->variable_count; v++)
        places[v] += v < unknowns ? 1 : 3;
    for (uint32_t i = 0; i < count; i++) {
        set_marks(&self, count, 0, 0);
        f4_builder_add(&self.builder, system, i, places);
        end_with(&self, 0, count - i, i);
    }
    for (uint32_t i = 0; i <= count + 1; i++)
        end_with(&self, 0, count + 1 - i, i);
    end_with(&self, count + 1, 0, 0);
    end_with(&self, 1, 1, 0);
    end_with(&self, 1, 0, 1);

    const f4_basis *basis = f4_eliminate_front(job, owner, f4_builder_finish(&self.builder), ring);
    f4_builder matrix = f4_builder_start(job, owner, own, system->field);
    for (size_t i = 0; i < basis->count; i++)
        add_row(&matrix, basis, i, unknowns, count);
    return f4_builder_finish(&matrix);
}
