/* Division over the field of the parameters, without fractions: the dividend is multiplied by as
 * little as lets its term cancel, and common factors are removed at the end. */
#include "parameters/parameters.h"
#include "poly/multivariate.h"

typedef struct entry {
    uint32_t monomial; /* in the unknowns */
    f4_multivariate *coefficient;
} entry;

/* A block that owns its coefficients. The first entry is never reduced: it is a lead or, with the
 * monomial F4_NONE, the denominator. The others decrease. */
typedef struct row {
    entry *entries;
    size_t count;
} row;

typedef struct division {
    f4_job *job;
    f4_builder result;
    size_t unknowns;
    f4_multivariate_ring *coefficients;
    f4_table *table;
    uint32_t *exponents; /* room for three monomials */
    fmpq *scalars;       /* two */
    row **divisors;
    size_t divisor_count;
} division;

/* Finishing the result frees the rest. */
static division start(f4_job *job, void *owner, const f4_ring *ring, const f4_field *field)
{
    const f4_builder result = f4_builder_start(job, owner, ring, field);
    void *scope = result.sum;
    const f4_ring *unknowns = f4_unknowns_ring(job, scope, ring);
    return (division){.job = job,
                      .result = result,
                      .unknowns = unknowns->variable_count,
                      .coefficients =
                          f4_multivariate_ring_new(job, scope, field, ring->parameter_count),
                      .table = f4_table_new(job, scope, unknowns->order, F4_NARROWEST_FIELD),
                      .exponents = F4_ZEROED(job, scope, uint32_t, 3 * ring->variable_count),
                      .scalars = f4_new_rationals(job, scope, 2)};
}

static f4_multivariate *add_entry(const division *self, row *target, uint32_t monomial)
{
    f4_multivariate *coefficient = f4_multivariate_new(self->coefficients, target);
    F4_PUSH(self->job, target, target->entries, target->count) = (entry){monomial, coefficient};
    return coefficient;
}

static row *load(const division *self, const f4_basis *basis, size_t index, bool has_denominator)
{
    row *result = F4_ZEROED(self->job, self->table, row, 1);
    f4_multivariate *open = NULL;
    if (has_denominator) {
        fmpq_one(self->scalars);
        memset(self->exponents, 0, basis->ring->parameter_count * sizeof *self->exponents);
        f4_multivariate_append(add_entry(self, result, F4_NONE), self->scalars, self->exponents);
    }
    for (f4_term term = f4_terms(basis, index); f4_next_term(&term);) {
        f4_table_unpack(basis->table, self->exponents, term.monomial);
        const uint32_t monomial =
            f4_table_insert_exponents(self->job, self->table, self->exponents);
        if (!open || monomial != result->entries[result->count - 1].monomial)
            open = add_entry(self, result, monomial);
        f4_term_scalar(&term, self->scalars);
        f4_multivariate_append(open, self->scalars, self->exponents + self->unknowns);
    }
    for (size_t j = 0; j < result->count; j++)
        f4_multivariate_close(result->entries[j].coefficient);
    return result;
}

/* Leaves the quotient by its lead in self->exponents. NULL if there is none. */
static const row *find_divisor(const division *self, uint32_t monomial)
{
    uint32_t *own = self->exponents + self->unknowns;
    f4_table_unpack(self->table, own, monomial);
    f4_tick(self->job, self->divisor_count * self->unknowns);
    for (size_t d = 0; d < self->divisor_count; d++) {
        f4_table_unpack(self->table, self->exponents, self->divisors[d]->entries->monomial);
        size_t v = 0;
        for (; v < self->unknowns && self->exponents[v] <= own[v]; v++)
            self->exponents[v] = own[v] - self->exponents[v];
        if (v == self->unknowns)
            return self->divisors[d];
    }
    return NULL;
}

static uint32_t multiple_of(const division *self, uint32_t monomial)
{
    uint32_t *product = self->exponents + self->unknowns;
    f4_table_unpack(self->table, product, monomial);
    for (size_t v = 0; v < self->unknowns; v++)
        product[v] += self->exponents[v];
    return f4_table_insert_exponents(self->job, self->table, product);
}

/* Cancels one entry by the multiple of the divisor that self->exponents gives. */
static void cancel(const division *self, row *target, size_t place, const row *divisor)
{
    f4_multivariate *factor = target->entries[place].coefficient;
    f4_multivariate *spare = f4_multivariate_new(self->coefficients, factor);
    f4_multivariate_operate(spare, F4_COMMON_DIVISOR, factor, divisor->entries->coefficient);
    f4_multivariate_operate(factor, F4_EXACT_QUOTIENT, factor, spare);
    f4_multivariate_operate(spare, F4_EXACT_QUOTIENT, divisor->entries->coefficient, spare);
    for (size_t j = 0; j < target->count && !f4_multivariate_is_one(spare); j++)
        if (j != place)
            f4_multivariate_operate(target->entries[j].coefficient, F4_PRODUCT,
                                    target->entries[j].coefficient, spare);

    const size_t count = target->count - place - 1;
    const entry *rest = F4_COPY(self->job, factor, entry, target->entries + place + 1, count);
    const entry *const end = rest + count;
    target->count = place;
    for (const entry *each = divisor->entries + 1; each < divisor->entries + divisor->count;
         each++) {
        const uint32_t monomial = multiple_of(self, each->monomial);
        for (; rest < end && f4_table_compare(self->table, rest->monomial, monomial) >= 0; rest++)
            F4_PUSH(self->job, target, target->entries, target->count) = *rest;
        const entry last = target->entries[target->count - 1];
        f4_multivariate *total =
            last.monomial == monomial ? last.coefficient : add_entry(self, target, monomial);
        f4_multivariate_operate(spare, F4_PRODUCT, factor, each->coefficient);
        f4_multivariate_operate(total, F4_DIFFERENCE, total, spare);
        if (total->length == 0)
            f4_release(target->entries[--target->count].coefficient);
    }
    for (; rest < end; rest++)
        F4_PUSH(self->job, target, target->entries, target->count) = *rest;
    f4_release(factor);
}

static void remove_content(const division *self, row *target)
{
    f4_multivariate *content = f4_multivariate_new(self->coefficients, target);
    for (size_t j = 0; j < target->count && !f4_multivariate_is_one(content); j++)
        f4_multivariate_operate(content, F4_COMMON_DIVISOR, content,
                                target->entries[j].coefficient);
    for (size_t j = 0; j < target->count && !f4_multivariate_is_one(content); j++)
        f4_multivariate_operate(target->entries[j].coefficient, F4_EXACT_QUOTIENT,
                                target->entries[j].coefficient, content);
    f4_release(content);
}

static void reduce(const division *self, row *target)
{
    remove_content(self, target);
    for (size_t place = 1; place < target->count;) {
        const row *divisor = find_divisor(self, target->entries[place].monomial);
        if (divisor)
            cancel(self, target, place, divisor);
        else
            place++;
    }
    remove_content(self, target);
}

/* Divided so that the first entry is monic. */
static void store(division *self, const row *source)
{
    f4_builder *builder = &self->result;
    const f4_field *field = builder->basis->field;
    uint32_t *powers = builder->exponents + self->unknowns;
    fmpq *scale = self->scalars + 1;
    f4_multivariate_term(source->entries->coefficient, scale, powers, 0);
    f4_scalar_invert(scale, field);
    for (const entry *each = source->entries; each < source->entries + source->count; each++) {
        for (size_t k = 0; each->monomial != F4_NONE && k < each->coefficient->length; k++) {
            f4_table_unpack(self->table, builder->exponents, each->monomial);
            f4_multivariate_term(each->coefficient, self->scalars, powers, k);
            f4_scalar_multiply(f4_builder_term(builder, builder->exponents), self->scalars, scale,
                               field);
        }
    }
    f4_builder_end(builder);
}

/* The leads increase, so a polynomial needs only those before it. */
f4_basis *f4_reduced_over_parameters(f4_job *job, void *owner, const f4_basis *basis,
                                     const f4_ring *ring)
{
    division self = start(job, owner, ring, basis->field);
    for (size_t i = 0; i < basis->count; i++) {
        f4_table_unpack(basis->table, self.exponents, f4_leading_monomial(basis, i));
        if (find_divisor(&self, f4_table_insert_exponents(job, self.table, self.exponents)))
            continue;
        row *kept = load(&self, basis, i, false);
        reduce(&self, kept);
        store(&self, kept);
        F4_PUSH(job, self.table, self.divisors, self.divisor_count) = kept;
    }
    self.result.basis->certainty = basis->certainty;
    return f4_builder_finish(&self.result);
}

f4_basis *f4_parametric_normal_forms(f4_job *job, void *owner, const f4_basis *basis,
                                     const f4_basis *polynomials)
{
    division self = start(job, owner, basis->ring, basis->field);
    self.divisors = F4_NEW(job, self.table, row *, basis->count);
    for (; self.divisor_count < basis->count; self.divisor_count++)
        self.divisors[self.divisor_count] = load(&self, basis, self.divisor_count, false);
    for (size_t i = 0; i < polynomials->count; i++) {
        row *dividend = load(&self, polynomials, i, true);
        reduce(&self, dividend);
        store(&self, dividend);
        f4_release(dividend);
    }
    return f4_builder_finish(&self.result);
}

f4_basis *f4_primitive_parts(f4_job *job, void *owner, const f4_basis *system)
{
    enum { WORTH_A_DIVISOR = 1 << 12 }; /* up to this degree */
    division self = start(job, owner, system->ring, system->field);
    for (size_t i = 0; i < system->count; i++) {
        row *part = load(&self, system, i, false);
        if (part->count == 1 || f4_polynomial_degree(system, i) < WORTH_A_DIVISOR)
            remove_content(&self, part);
        if (part->count)
            store(&self, part);
        f4_release(part);
    }
    return f4_builder_finish(&self.result);
}
