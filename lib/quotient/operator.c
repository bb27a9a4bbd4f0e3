#include "quotient/operator.h"

#include "echelon/dense/product.h"
#include "ideal/divider.h"
#include "monomial/importer.h"
#include "poly/builder.h"

typedef struct assembly {
    f4_operator *result;
    const f4_basis *basis;
    f4_table *table; /* the standard monomials, then the leads, then others */
    const f4_importer *importer;
    uint32_t *exponents;
    /* What is neither standard nor a lead is divided by the basis, all at once. */
    f4_builder dividends;
    void **awaiting; /* per dividend, the vector to add its remainder to */
} assembly;

uint32_t *f4_variable_form(f4_job *job, void *owner, size_t variable_count, size_t variable)
{
    uint32_t *form = F4_ZEROED(job, owner, uint32_t, variable_count);
    form[variable] = 1;
    return form;
}

/* An odd number of cache lines keeps a column of the vectors from filling one set of the cache. */
static size_t vector_size(const f4_operator *self)
{
    return 64 * (f4_divide_up((self->dimension + 1) * self->field.width, 64) | 1);
}

void *f4_operator_vector(f4_operator *self)
{
    const size_t size = vector_size(self);
    f4_tick(self->job, size / 8);
    return memset(f4_arena_take(self->job, &self->arena, size), 0, size);
}

static void add_terms(const f4_field *field, void *vector, const f4_importer *importer,
                      f4_term term, const void *factor)
{
    f4_tick(importer->job, field->width * term.rest.length);
    while (f4_next_term(&term))
        f4_value_add_product(field,
                             f4_advance(vector, field->width, f4_import(importer, term.monomial)),
                             term.value, factor);
}

/* Adds factor times the monomial in self->exponents, or makes it part of the open dividend. */
static void add_monomial(assembly *self, void *vector, const void *factor)
{
    const f4_field *field = &self->result->field;
    const size_t dimension = self->result->dimension;
    const uint32_t monomial =
        f4_table_insert_exponents(self->result->job, self->table, self->exponents);
    if (monomial < dimension) {
        f4_value_add_product(field, f4_advance(vector, field->width, monomial),
                             f4_one(field->width), factor);
    } else if (monomial < dimension + self->basis->count) {
        f4_term tail = f4_terms(self->basis, monomial - dimension);
        f4_next_term(&tail);
        f4_value negated;
        f4_value_negate(field, &negated, factor);
        add_terms(field, vector, self->importer, tail, &negated);
    } else {
        f4_scalar_set_value(f4_builder_term(&self->dividends, self->exponents), factor,
                            field->width);
    }
}

static void close_dividend(assembly *self, void *vector)
{
    size_t count = self->dividends.basis->count;
    if (self->dividends.sum->count) {
        F4_PUSH(self->result->job, self->table, self->awaiting, count) = vector;
        f4_builder_end(&self->dividends);
    }
}

static void add_remainders(assembly *self)
{
    f4_job *job = self->result->job;
    const f4_basis *dividends = self->dividends.basis;
    if (!self->awaiting)
        return;
    const f4_basis *remainders =
        f4_divider_reduce(f4_divider_new(job, self->table, self->basis), self->table, dividends);
    const f4_importer *importer = f4_importer_new(job, self->table, self->table, remainders->table);
    for (size_t i = 0; i < dividends->count; i++)
        add_terms(&self->result->field, self->awaiting[i], importer, f4_terms(remainders, i),
                  f4_one(self->result->field.width));
}

static void *relation_at(assembly *self, uint32_t slot, const uint32_t *form)
{
    const f4_field *field = &self->result->field;
    void *relation = f4_operator_vector(self->result);
    f4_table_unpack(self->table, self->exponents, slot);
    for (size_t v = 0; v < self->result->variable_count; v++) {
        self->exponents[v]++;
        f4_value factor;
        f4_set_at(&factor, field->width, 0, form[v] % field->prime);
        f4_value_negate(field, &factor, &factor);
        if (form[v] % field->prime)
            add_monomial(self, relation, &factor);
        self->exponents[v]--;
    }
    close_dividend(self, relation);
    return relation;
}

/* The variable that the form is, or F4_NONE. */
static uint32_t lone_variable(const uint32_t *form, size_t count)
{
    uint64_t total = 0;
    uint32_t last = F4_NONE;
    for (uint32_t v = 0; v < count; v++) {
        total += form[v];
        last = form[v] ? v : last;
    }
    return total == 1 ? last : F4_NONE;
}

/* The standard monomials come after their divisors, so a chain's start is met before the rest. */
static void find_chains(assembly *self, const uint32_t *form)
{
    f4_operator *result = self->result;
    const uint32_t dimension = (uint32_t)result->dimension;
    const uint32_t variable = lone_variable(form, result->variable_count);
    for (uint32_t slot = 0; slot < dimension; slot++)
        result->previous[slot] = dimension;
    for (uint32_t start = 0; start < dimension; start++) {
        if (result->previous[start] != dimension)
            continue;
        f4_chain chain = {start, 1, NULL};
        f4_table_unpack(self->table, self->exponents, start);
        for (; variable != F4_NONE; chain.length++) {
            self->exponents[variable]++;
            const uint32_t next =
                f4_table_insert_exponents(result->job, self->table, self->exponents);
            if (next >= dimension)
                break;
            result->previous[next] = chain.end;
            chain.end = next;
        }
        F4_PUSH(result->job, result, result->chains, result->chain_count) = chain;
    }
}

f4_operator *f4_operator_new(f4_job *job, void *owner, const f4_basis *basis,
                             const f4_table *standard, const uint32_t *form)
{
    const size_t variables = basis->ring->variable_count;
    f4_operator *result = F4_NEW(job, owner, f4_operator, 1);
    *result = (f4_operator){.job = job,
                            .field = f4_field_for(job, basis->characteristic),
                            .dimension = standard->count,
                            .previous = F4_NEW(job, result, uint32_t, standard->count),
                            .variables = F4_NEW(job, result, void *, variables),
                            .variable_count = variables,
                            .arena = {.owner = result}};
    f4_table *table = f4_table_new(job, result, basis->ring->order, F4_NARROWEST_FIELD);
    assembly self = {.result = result,
                     .basis = basis,
                     .table = table,
                     .importer = f4_importer_new(job, table, table, basis->table),
                     .exponents = F4_NEW(job, table, uint32_t, variables),
                     .dividends = f4_builder_start(job, table, basis->ring, basis->characteristic,
                                                   F4_NARROWEST_FIELD)};
    const f4_importer *slots = f4_importer_new(job, table, table, standard);
    for (uint32_t slot = 0; slot < standard->count; slot++)
        f4_import(slots, slot);
    for (size_t i = 0; i < basis->count; i++)
        f4_import(self.importer, f4_leading_monomial(basis, i));

    find_chains(&self, form);
    /* In one block, so that a matrix that cannot fit is refused at once. */
    result->arena.next =
        f4_allocate(job, result, result->chain_count + variables, vector_size(result));
    result->arena.left = (result->chain_count + variables) * vector_size(result);
    for (f4_chain *chain = result->chains; chain < result->chains + result->chain_count; chain++)
        chain->relation = relation_at(&self, chain->end, form);
    /* In a reduced basis a variable is standard, a lead, or else the ideal is the unit ideal. */
    memset(self.exponents, 0, variables * sizeof *self.exponents);
    for (size_t v = 0; v < variables; self.exponents[v++] = 0) {
        self.exponents[v] = 1;
        add_monomial(&self, result->variables[v] = f4_operator_vector(result),
                     f4_one(result->field.width));
    }
    add_remainders(&self);
    f4_release(table);
    return result;
}

F4_INLINE void shift(void *target, const void *source, const uint32_t *previous, size_t count,
                     const size_t width)
{
    for (size_t slot = 0; slot < count; slot++)
        f4_copy_at(target, slot, source, previous[slot], width);
}

void f4_operator_apply(f4_operator *self, void *const *targets, void *const *sources, size_t count)
{
    const size_t width = self->field.width;
    for (size_t i = 0; i < count; i++)
        F4_BY_WIDTH(width, shift, targets[i], sources[i], self->previous, self->dimension);
    f4_tick(self->job, count * self->dimension);
    const void **relations = F4_NEW(self->job, self, const void *, 2 * self->chain_count);
    const void **multipliers = relations + self->chain_count;
    char *values = f4_allocate(self->job, relations, self->chain_count * count, width);
    size_t used = 0;
    for (const f4_chain *chain = self->chains; chain < self->chains + self->chain_count; chain++) {
        uint64_t any = 0;
        for (size_t i = 0; i < count; i++)
            any |= f4_copy_at(values, i, sources[i], chain->end, width);
        if (any) {
            relations[used] = chain->relation;
            multipliers[used++] = values;
            values += count * width;
        }
    }
    f4_subtract_product(self->job, &(f4_product){.field = &self->field,
                                                 .targets = targets,
                                                 .target_count = count,
                                                 .sources = relations,
                                                 .multipliers = multipliers,
                                                 .source_count = used,
                                                 .end = self->dimension});
    f4_release(relations);
}
