/* Gives values to the parameters of polynomials over a finite field. */
#include "parameters/black_box.h"

#include "poly/builder.h"

f4_specialiser *f4_specialiser_new(f4_job *job, void *owner, const f4_basis *system,
                                   const f4_field *field)
{
    const f4_ring *ring = system->ring;
    const size_t parameters = ring->parameter_count;
    const size_t unknowns = ring->variable_count - parameters;
    f4_specialiser *self = F4_ZEROED(job, owner, f4_specialiser, 1);
    self->system = system;
    self->field = f4_field_for(job, self, field);
    size_t total = 0;
    for (size_t i = 0; i < system->count; i++)
        total += 1 + (size_t)system->polynomials[i].length;
    self->scalars = f4_row_new(job, self, system->field, total);
    f4_builder shape = f4_builder_start(job, self, f4_unknowns_ring(job, self, ring), field);
    f4_table *seen = f4_table_new(job, shape.sum, f4_order_parse(job, self, "lex", parameters),
                                  F4_NARROWEST_FIELD);
    uint32_t *exponents = F4_NEW(job, seen, uint32_t, ring->variable_count);
    size_t terms = 0;
    for (size_t i = 0; i < system->count; i++) {
        for (f4_term term = f4_terms(system, i); f4_next_term(&term);) {
            f4_table_unpack(system->table, exponents, term.monomial);
            if (!shape.sum->count ||
                memcmp(shape.exponents, exponents, unknowns * sizeof *exponents) != 0) {
                fmpq_one(f4_builder_term(
                    &shape, memcpy(shape.exponents, exponents, unknowns * sizeof *exponents)));
                F4_RESERVE(job, self, self->ends, ++self->size);
            }
            f4_term_put(&term, term.field, self->scalars, terms);
            const uint32_t monomial = f4_table_insert_exponents(job, seen, exponents + unknowns);
            F4_PUSH(job, self, self->uses, terms) = monomial;
            self->ends[self->size - 1] = terms;
        }
        f4_builder_end(&shape);
    }
    self->monomials =
        (f4_monomials){F4_NEW(job, self, uint32_t, seen->count * parameters), seen->count};
    for (uint32_t m = 0; m < seen->count; m++)
        f4_table_unpack(seen, self->monomials.exponents + m * parameters, m);
    self->shape = f4_builder_finish(&shape);
    return self;
}

void *f4_specialise(f4_job *job, void *owner, const f4_specialiser *self, const void *points,
                    size_t count)
{
    const f4_field *field = self->field;
    const size_t parameters = self->system->ring->parameter_count;
    void *coefficients = f4_row_zeroed(job, owner, field, count * self->size);
    void *values = f4_row_new(job, coefficients, field, self->monomials.count + parameters + 1);
    for (size_t i = 0; i < count; i++) {
        f4_evaluate_monomials(field, values, self->monomials, parameters,
                              f4_at(field, points, i * parameters),
                              f4_at(field, values, self->monomials.count));
        size_t term = 0;
        for (size_t j = 0; j < self->size; j++)
            for (; term < self->ends[j]; term++)
                f4_value_add_scaled(field, f4_at(field, coefficients, i * self->size + j),
                                    f4_at(field, values, self->uses[term]),
                                    f4_at(self->system->field, self->scalars, term));
        f4_tick(job, f4_row_bytes(field, term));
    }
    return coefficients;
}

void *f4_random_point(f4_job *job, void *owner, const f4_specialiser *self)
{
    const size_t parameters = self->system->ring->parameter_count;
    void *point = f4_row_new(job, owner, self->field, parameters);
    f4_random_values(self->field, &job->random, point, parameters);
    return point;
}

f4_basis *f4_specialised_system(f4_job *job, void *owner, const f4_specialiser *self,
                                const void *point)
{
    const f4_basis *shape = self->shape;
    f4_basis *system =
        f4_basis_shell(job, owner, shape->ring, shape->table, shape->field, shape->count);
    const void *row = f4_specialise(job, system, self, point, 1);
    for (size_t i = 0; i < shape->count;
         row = f4_at(self->field, row, shape->polynomials[i++].length)) {
        system->polynomials[i] = shape->polynomials[i];
        system->polynomials[i].coefficients = row;
    }
    return system;
}
