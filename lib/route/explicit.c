/* Finds the variables that a system gives explicitly. */
#include "route/route.h"

/* A variable of a polynomial. */
typedef struct occurrence {
    uint32_t variable;
    bool is_alone; /* it occurs only as a term of its own */
} occurrence;

typedef struct survey {
    f4_job *job;
    const f4_basis *system;
    occurrence *occurrences;
    size_t *starts;    /* per polynomial, into those */
    uint64_t *tangled; /* per variable, its terms that are not the variable alone */
    uint32_t *weights; /* 0 until known */
} survey;

/* Returns false if the system is linear. */
static bool list_occurrences(survey *self, void *owner)
{
    const f4_basis *system = self->system;
    const size_t variables = system->ring->variable_count;
    uint32_t *exponents = F4_NEW(self->job, owner, uint32_t, variables);
    size_t *places = F4_ZEROED(self->job, owner, size_t, variables); /* plus one */
    size_t count = 0;
    bool is_linear = true;
    for (size_t i = 0; i < system->count; self->starts[++i] = count) {
        for (f4_term term = f4_terms(system, i); f4_next_term(&term);
             f4_tick(self->job, variables)) {
            f4_table_unpack(system->table, exponents, term.monomial);
            uint64_t degree = 0;
            for (size_t v = 0; v < variables; v++)
                degree += exponents[v];
            is_linear &= degree <= 1;
            for (uint32_t v = 0; v < variables; v++) {
                if (!exponents[v])
                    continue;
                if (places[v] <= self->starts[i]) {
                    F4_PUSH(self->job, owner, self->occurrences, count) = (occurrence){v, true};
                    places[v] = count;
                }
                self->occurrences[places[v] - 1].is_alone &= degree == 1;
                self->tangled[v] += degree > 1;
            }
        }
    }
    return !is_linear;
}

/* The polynomial's only variable without a weight, if it stands alone; otherwise F4_NONE. */
static uint32_t defined_by(const survey *self, size_t index)
{
    uint32_t found = F4_NONE;
    for (size_t k = self->starts[index]; k < self->starts[index + 1]; k++) {
        const occurrence each = self->occurrences[k];
        if (self->weights[each.variable])
            continue;
        if (found != F4_NONE || !each.is_alone)
            return F4_NONE;
        found = each.variable;
    }
    return found;
}

f4_explicit f4_find_explicit(f4_job *job, void *owner, const f4_basis *system, uint32_t excess)
{
    const size_t variables = system->ring->variable_count;
    f4_explicit result = {.weights = F4_ZEROED(job, owner, uint32_t, variables)};
    size_t *starts = F4_ZEROED(job, result.weights, size_t, system->count + 1);
    survey self = {.job = job,
                   .system = system,
                   .occurrences = F4_NEW(job, starts, occurrence, variables),
                   .starts = starts,
                   .tangled = F4_ZEROED(job, starts, uint64_t, variables),
                   .weights = result.weights};
    uint64_t largest = 0;
    for (size_t known = list_occurrences(&self, starts) ? 0 : variables;
         known < variables && largest <= F4_MAX_WEIGHT;) {
        const size_t before = known;
        for (size_t i = 0; i < system->count && largest <= F4_MAX_WEIGHT; i++) {
            const uint32_t variable = defined_by(&self, i);
            if (variable == F4_NONE)
                continue;
            const uint64_t weight = f4_degree_range(system, i, self.weights).highest + excess;
            self.weights[variable] = (uint32_t)F4_MAX(weight, 1);
            largest = F4_MAX(largest, weight);
            known++;
        }
        f4_tick(job, system->count + variables);
        if (known > before)
            continue;
        /* Nothing follows from what is known, so the most tangled variable is taken as free. */
        size_t chosen = variables;
        for (size_t v = 0; v < variables; v++)
            if (!self.weights[v] &&
                (chosen == variables || self.tangled[v] >= self.tangled[chosen]))
                chosen = v;
        self.weights[chosen] = 1;
        result.free_count++;
        known++;
    }
    f4_release(starts);
    if (largest <= 1 || largest > F4_MAX_WEIGHT) {
        f4_release(result.weights);
        result.weights = NULL;
    }
    return result;
}

const char *f4_easiest_order(f4_job *job, void *owner, const f4_basis *system)
{
    const size_t variables = system->ring->variable_count;
    const f4_explicit explicit = f4_find_explicit(job, owner, system, 1);
    if (!explicit.weights || explicit.free_count != 1 || system->count < variables)
        return "grevlex";
    f4_buffer name = {job, owner, NULL, 0};
    for (size_t v = 0; v < variables; v++)
        f4_buffer_format(&name, v ? ",%u" : "weights:%u", explicit.weights[v]);
    return name.bytes;
}
