#include "quotient/operator.h"

#include "matrix/product.h"

void *f4_operator_vector(f4_operator *self)
{
    const size_t size = f4_staggered_row_bytes(self->field, self->dimension + 1);
    f4_tick(self->job, size / 8);
    return f4_row_clear(self->field, f4_arena_take(self->job, &self->arena, size),
                        self->dimension + 1);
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

/* The standard monomials come after their divisors, so a chain's start is met before the rest. Any
 * form but a variable has a chain for each. */
static void find_chains(f4_operator *self, f4_quotient *quotient, uint32_t variable)
{
    const uint32_t dimension = (uint32_t)self->dimension;
    for (uint32_t slot = 0; slot < dimension; slot++)
        self->previous[slot] = dimension;
    for (uint32_t start = 0; start < dimension; start++) {
        if (self->previous[start] != dimension)
            continue;
        f4_chain chain = {start, 1, NULL};
        for (; variable != F4_NONE; chain.length++) {
            const uint32_t next = f4_quotient_successor(quotient, chain.end, variable);
            if (next >= dimension)
                break;
            self->previous[next] = chain.end;
            chain.end = next;
        }
        F4_PUSH(self->job, self, self->chains, self->chain_count) = chain;
    }
}

f4_operator *f4_operator_new(f4_quotient *quotient, void *owner, const uint32_t *form)
{
    f4_job *job = quotient->job;
    const size_t variables = quotient->basis->ring->variable_count;
    if (quotient->dimension == 0)
        f4_fail(job, F4_MISMATCH, "trace mismatch: its replay shows solutions that do not exist");
    f4_operator *self = F4_NEW(job, owner, f4_operator, 1);
    *self = (f4_operator){.job = job,
                          .field = quotient->field,
                          .dimension = quotient->dimension,
                          .previous = F4_NEW(job, self, uint32_t, quotient->dimension),
                          .variables = F4_NEW(job, self, void *, variables),
                          .variable_count = variables,
                          .arena = {.owner = self}};
    find_chains(self, quotient, lone_variable(form, variables));

    /* In one block, so that a matrix that cannot fit is refused at once. */
    const size_t size = f4_staggered_row_bytes(self->field, self->dimension + 1);
    self->arena.next = f4_allocate(job, self, self->chain_count + variables, size);
    self->arena.left = (self->chain_count + variables) * size;

    void **relations = F4_NEW(job, self, void *, self->chain_count);
    uint32_t *ends = F4_NEW(job, relations, uint32_t, self->chain_count);
    for (size_t i = 0; i < self->chain_count; i++) {
        relations[i] = self->chains[i].relation = f4_operator_vector(self);
        ends[i] = self->chains[i].end;
    }
    f4_quotient_subtract(quotient, relations, ends, self->chain_count, form);

    uint32_t *alone = F4_ZEROED(job, relations, uint32_t, variables);
    for (size_t v = 0; v < variables; alone[v++] = 0) {
        alone[v] = 1;
        void *vector = self->variables[v] = f4_operator_vector(self);
        f4_quotient_subtract(quotient, &vector, &(uint32_t){0}, 1, alone);
        f4_row_negate(self->field, vector, vector, self->dimension);
    }
    f4_release(relations);
    f4_release(quotient->divider);
    quotient->divider = NULL;
    return self;
}

void f4_operator_apply(f4_operator *self, void *const *targets, void *const *sources, size_t count)
{
    for (size_t i = 0; i < count; i++)
        f4_row_pick(self->field, targets[i], sources[i], self->previous, self->dimension);
    f4_tick(self->job, count * self->dimension);

    const void **relations = F4_NEW(self->job, self, const void *, self->chain_count);
    uint32_t *ends = F4_NEW(self->job, relations, uint32_t, self->chain_count);
    for (size_t i = 0; i < self->chain_count; i++) {
        relations[i] = self->chains[i].relation;
        ends[i] = self->chains[i].end;
    }
    const f4_product product = {self->field, targets,           count,
                                relations,   self->chain_count, .end = self->dimension};
    f4_subtract_weighted(self->job, self, product, sources, ends);
    f4_release(relations);
}
