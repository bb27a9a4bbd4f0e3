#include "quotient/quotient.h"

#include "echelon/dense/dense.h"
#include "echelon/dense/product.h"
#include "monomial/importer.h"

f4_quotient *f4_quotient_new(f4_job *job, void *owner, const f4_basis *basis, f4_table *standard)
{
    f4_quotient *self = F4_NEW(job, owner, f4_quotient, 1);
    f4_divider *divider = f4_divider_new(job, self, basis);
    *self = (f4_quotient){.job = job,
                          .field = &divider->field,
                          .divider = divider,
                          .dimension = standard->count,
                          .table = standard,
                          .products = F4_ZEROED(job, self, uint32_t *, basis->ring->variable_count),
                          .arena = {.owner = self}};
    return self;
}

void *f4_quotient_vector(f4_quotient *quotient)
{
    const size_t size = quotient->dimension * quotient->field->width;
    f4_tick(quotient->job, size / 8);
    return memset(f4_arena_take(quotient->job, &quotient->arena, size), 0, size);
}

static const uint32_t *products_by(f4_quotient *self, size_t variable)
{
    if (self->products[variable])
        return self->products[variable];
    uint32_t *products = F4_NEW(self->job, self, uint32_t, self->dimension);
    uint32_t *exponents =
        F4_NEW(self->job, products, uint32_t, self->table->layout->variable_count);
    for (uint32_t b = 0; b < self->dimension; b++) {
        f4_table_unpack(self->table, exponents, b);
        exponents[variable]++;
        products[b] = f4_table_insert_exponents(self->job, self->table, exponents);
    }
    F4_RESERVE(self->job, self, self->vectors, self->table->count);
    while (self->vector_count < self->table->count)
        self->vectors[self->vector_count++] = NULL;
    return self->products[variable] = products;
}

static void find_normal_forms(f4_quotient *self, const uint32_t *monomials, size_t count)
{
    f4_job *job = self->job;
    const f4_basis *set = self->divider->set;
    f4_basis *wanted =
        f4_basis_shell(job, self, set->ring, self->table, set->characteristic, count);
    for (size_t i = 0; i < count; i++)
        wanted->polynomials[i].lead = monomials[i];
    const f4_basis *forms = f4_divider_reduce(self->divider, wanted, wanted);
    const f4_importer *importer = f4_importer_new(job, wanted, self->table, forms->table);
    for (size_t i = 0; i < count; i++) {
        void *vector = f4_quotient_vector(self);
        for (f4_term term = f4_terms(forms, i); f4_next_term(&term);)
            f4_term_put(&term, vector, f4_import(importer, term.monomial));
        self->vectors[monomials[i]] = vector;
    }
    f4_release(wanted);
}

void f4_quotient_multiply(f4_quotient *quotient, void *const *targets, size_t variable,
                          void *const *sources, size_t count)
{
    f4_job *job = quotient->job;
    const size_t dimension = quotient->dimension;
    const size_t width = quotient->field->width;
    const uint32_t *products = products_by(quotient, variable);
    const void **rows = F4_NEW(job, quotient, const void *, 2 * dimension);
    const void **multipliers = rows + dimension;
    uint32_t *used = F4_NEW(job, rows, uint32_t, 2 * dimension);
    uint32_t *missing = used + dimension;
    char *values = f4_allocate(job, rows, dimension * count, width);
    size_t used_count = 0;
    size_t missing_count = 0;

    for (size_t b = 0; b < dimension; b++) {
        if (products[b] < dimension) {
            for (size_t i = 0; i < count; i++)
                f4_copy_at(targets[i], products[b], sources[i], b, width);
            continue;
        }
        uint64_t any = 0;
        for (size_t i = 0; i < count; i++) {
            any |= f4_get_at(sources[i], width, b);
            f4_value_negate(quotient->field, values + i * width, f4_advance(sources[i], width, b));
        }
        if (any && !quotient->vectors[products[b]])
            missing[missing_count++] = products[b];
        multipliers[used_count] = values;
        used[used_count] = products[b];
        used_count += any != 0;
        values += any ? count * width : 0;
    }
    f4_tick(job, dimension * count);
    if (missing_count)
        find_normal_forms(quotient, missing, missing_count);
    for (size_t k = 0; k < used_count; k++)
        rows[k] = quotient->vectors[used[k]];
    f4_subtract_product(job, &(f4_product){.field = quotient->field,
                                           .targets = targets,
                                           .target_count = count,
                                           .sources = rows,
                                           .multipliers = multipliers,
                                           .source_count = used_count,
                                           .end = dimension});
    f4_release(rows);
}

const void **f4_quotient_solve(const f4_quotient *quotient, void *owner, void *const *vectors,
                               size_t count)
{
    enum { ROWS_AT_ONCE = 2 * F4_MAX_DEPTH };
    f4_job *job = quotient->job;
    const size_t dimension = quotient->dimension;
    const size_t width = quotient->field->width;
    const void **coordinates = F4_NEW(job, owner, const void *, dimension);
    f4_dense *dense = f4_dense_new(job, coordinates, quotient->field, dimension + count);
    for (size_t first = 0; first < dimension; first += ROWS_AT_ONCE) {
        void *rows[ROWS_AT_ONCE];
        const size_t row_count = F4_MIN(dimension - first, (size_t)ROWS_AT_ONCE);
        for (size_t i = 0; i < row_count; i++)
            rows[i] = f4_dense_row(job, dense);
        for (size_t j = 0; j < dimension + count; j++)
            for (size_t i = 0; i < row_count; i++)
                f4_copy_at(rows[i], j, vectors[j], first + i, width);
        f4_dense_reduce(job, dense, rows, row_count, 0);
        if (f4_dense_absorb_block(job, dense, rows, row_count, 0, dimension)) {
            f4_release(coordinates);
            return NULL;
        }
    }
    f4_dense_substitute(job, dense);
    for (size_t k = 0; k < dimension; k++)
        coordinates[dense->pivots[k]] = f4_advance(dense->rows[k], width, dimension);
    return coordinates;
}
