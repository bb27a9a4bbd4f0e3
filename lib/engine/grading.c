#include "engine/grading.h"

/* The search is cubic in the number of variables. */
enum { MOST_VARIABLES = 1024 };

/* A basis of the weights that give equal grades to the terms seen so far. */
typedef struct solutions {
    nmod_t modulus;
    size_t variables;
    size_t dimension;
    uint64_t *vectors;
    uint64_t *values;
} solutions;

static void add_multiple(nmod_t modulus, uint64_t *target, const uint64_t *source, uint64_t factor,
                         size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (source[i])
            target[i] = f4_add_product(target[i], source[i], factor, modulus);
}

/* One step of Gaussian elimination: the last vector that tells the two apart corrects the others,
 * and is dropped. */
static void require_equal_grades(f4_job *job, solutions *self, const uint32_t *first,
                                 const uint32_t *second)
{
    const nmod_t modulus = self->modulus;
    const size_t variables = self->variables;
    memset(self->values, 0, self->dimension * sizeof *self->values);
    for (size_t i = 0; i < variables; i++) {
        const uint64_t difference = nmod_sub(first[i], second[i], modulus);
        for (size_t v = 0; difference && v < self->dimension; v++)
            add_multiple(modulus, &self->values[v], &self->vectors[v * variables + i], difference,
                         1);
        f4_tick(job, difference ? self->dimension : 1);
    }

    size_t pivot = self->dimension;
    while (pivot > 0 && !self->values[pivot - 1])
        pivot--;
    if (pivot-- == 0)
        return;
    uint64_t *removed = self->vectors + pivot * variables;
    const uint64_t scale = nmod_neg(n_invmod(self->values[pivot], modulus.n), modulus);
    for (size_t v = 0; v < pivot; v++) {
        if (self->values[v])
            add_multiple(modulus, self->vectors + v * variables, removed,
                         nmod_mul(self->values[v], scale, modulus), variables);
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
    *grading = (f4_grading){.variable_count = variables,
                            .weights = F4_ZEROED(job, grading, uint64_t, variables),
                            .basis = F4_ZEROED(job, grading, uint64_t, variables * variables)};
    nmod_init(&grading->modulus, ((uint64_t)1 << 61) - 1);
    solutions self = {.modulus = grading->modulus,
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
        add_multiple(self.modulus, grading->weights, self.vectors + v * variables,
                     f4_mix(v + 1) % self.modulus.n, variables);
    grading->dimension = self.dimension;
    f4_release(self.dimension ? (void *)self.values : grading);
    return self.dimension ? grading : NULL;
}

uint64_t f4_grade(const f4_grading *grading, const f4_power *powers, size_t count)
{
    f4_uint128 grade = 0;
    for (size_t i = 0; i < count; i++)
        grade += (f4_uint128)grading->weights[powers[i].variable] * powers[i].exponent;
    return (uint64_t)(grade % grading->modulus.n);
}
