#include "engine/grading.h"

/* The search is cubic in the number of variables. */
enum { MOST_VARIABLES = 1024 };

/* A basis of the weights that give equal grades to the terms seen so far. */
typedef struct solutions {
    const f4_field *field;
    size_t variables;
    size_t dimension;
    uint64_t *vectors;
    uint64_t *values;
} solutions;

static void add_multiple(const f4_field *field, uint64_t *target, const uint64_t *source,
                         uint64_t factor, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (source[i])
            target[i] = nmod_add(target[i], f4_multiply(field, source[i], factor), field->modulus);
}

static void require_equal_grades(f4_job *job, solutions *self, const uint32_t *first,
                                 const uint32_t *second)
{
    const f4_field *field = self->field;
    const size_t variables = self->variables;
    memset(self->values, 0, self->dimension * sizeof *self->values);
    for (size_t i = 0; i < variables; i++) {
        const uint64_t difference = nmod_sub(first[i], second[i], field->modulus);
        for (size_t v = 0; difference && v < self->dimension; v++)
            add_multiple(field, &self->values[v], &self->vectors[v * variables + i], difference, 1);
        f4_tick(job, difference ? self->dimension : 1);
    }

    size_t pivot = self->dimension;
    while (pivot > 0 && !self->values[pivot - 1])
        pivot--;
    if (pivot-- == 0)
        return;
    uint64_t *removed = self->vectors + pivot * variables;
    const uint64_t scale = f4_negate(field, f4_invert(field, self->values[pivot]));
    for (size_t v = 0; v < pivot; v++) {
        if (self->values[v])
            add_multiple(field, self->vectors + v * variables, removed,
                         f4_multiply(field, self->values[v], scale), variables);
        f4_tick(job, self->values[v] ? variables : 1);
    }
    memmove(removed, self->vectors + --self->dimension * variables, variables * sizeof *removed);
}

f4_grading *f4_grading_find(f4_job *job, void *owner, const f4_basis *system)
{
    const size_t variables = system->ring->variable_count;
    if (variables > MOST_VARIABLES)
        return NULL;
    f4_grading *grading = F4_NEW(job, owner, f4_grading, 1);
    *grading = (f4_grading){.field = f4_field_make(((uint64_t)1 << 61) - 1, F4_CPU_PORTABLE),
                            .variable_count = variables,
                            .weights = F4_ZEROED(job, grading, uint64_t, variables),
                            .basis = F4_ZEROED(job, grading, uint64_t, variables * variables)};
    solutions self = {.field = &grading->field,
                      .variables = variables,
                      .dimension = variables,
                      .vectors = grading->basis,
                      .values = F4_NEW(job, grading, uint64_t, variables)};
    uint32_t *exponents = F4_NEW(job, self.values, uint32_t, 2 * variables);
    for (size_t i = 0; i < variables; i++)
        self.vectors[i * variables + i] = 1;

    for (size_t i = 0; i < system->count; i++) {
        size_t j = 0;
        for (f4_term term = f4_terms(system, i); self.dimension && f4_next_term(&term); j++) {
            f4_table_unpack(system->table, exponents + j % 2 * variables, term.monomial);
            if (j)
                require_equal_grades(job, &self, exponents, exponents + variables);
        }
    }
    for (size_t v = 0; v < self.dimension; v++)
        add_multiple(self.field, grading->weights, self.vectors + v * variables,
                     f4_residue(self.field, f4_mix(v + 1)), variables);
    grading->dimension = self.dimension;
    f4_release(self.dimension ? (void *)self.values : grading);
    return self.dimension ? grading : NULL;
}

uint64_t f4_grade(const f4_grading *grading, const f4_power *powers, size_t count)
{
    f4_uint128 grade = 0;
    for (size_t i = 0; i < count; i++)
        grade += (f4_uint128)grading->weights[powers[i].variable] * powers[i].exponent;
    return (uint64_t)(grade % grading->field.prime);
}
