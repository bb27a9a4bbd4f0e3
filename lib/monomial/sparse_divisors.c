#include "monomial/divisors.h"

#include <stdlib.h>

#include "base/sort.h"
#include "monomial/layout.h"

/* Below that many variables the bit sets of divisors.c take a few words. */
enum { FEWEST_VARIABLES = 96, MOST_FACTORS = 8 };

/* A monomial's powers by increasing variable, ended by the variable F4_NONE. */
typedef struct word {
    f4_power powers[MOST_FACTORS + 1];
} word;

struct f4_sparse_divisors {
    size_t variable_count;
    size_t count;
    word *words;         /* sorted */
    uint32_t *positions; /* of each word in the list */
    uint32_t *starts;    /* per variable, the first word that starts with it or a later one */
};

static size_t list_variables(uint32_t *variables, const uint32_t *exponents, size_t count)
{
    enum { STRIDE = 16 };
    size_t found = 0;
    for (size_t base = 0; base < count; base += STRIDE) {
        uint32_t any = base + STRIDE > count;
        for (size_t v = 0; base + STRIDE <= count && v < STRIDE; v++)
            any |= exponents[base + v];
        for (size_t v = base; any && v < F4_MIN(base + STRIDE, count); v++) {
            variables[found] = (uint32_t)v;
            found += exponents[v] != 0;
        }
    }
    return found;
}

static bool precedes(const void *data, uint32_t first, uint32_t second)
{
    const word *words = data;
    const f4_power *left = words[first].powers;
    const f4_power *right = words[second].powers;
    for (; left->variable == right->variable && left->variable != F4_NONE; left++)
        right++;
    return left->variable < right->variable;
}

f4_sparse_divisors *f4_sparse_divisors_new(f4_job *job, void *owner, const f4_exponent_list *list)
{
    if (list->variable_count < FEWEST_VARIABLES)
        return NULL;
    f4_sparse_divisors *self = F4_NEW(job, owner, f4_sparse_divisors, 1);
    word *unsorted = F4_NEW(job, self, word, list->count);
    uint32_t *variables = F4_NEW(job, self, uint32_t, list->variable_count + 1);
    for (size_t g = 0; g < list->count; g++) {
        const uint32_t *exponents = f4_listed(list, g);
        const size_t length = list_variables(variables, exponents, list->variable_count);
        if (length > MOST_FACTORS) {
            f4_release(self);
            return NULL;
        }
        for (size_t i = 0; i < length; i++)
            unsorted[g].powers[i] = (f4_power){variables[i], exponents[variables[i]]};
        unsorted[g].powers[length] = (f4_power){F4_NONE, 0};
        f4_tick(job, list->variable_count / 4);
    }
    *self = (f4_sparse_divisors){.variable_count = list->variable_count,
                                 .count = list->count,
                                 .words = F4_NEW(job, self, word, list->count),
                                 .positions = f4_identity(job, self, list->count),
                                 .starts = variables};
    f4_sort(job, self, self->positions, list->count, precedes, unsorted);
    for (size_t i = 0; i < list->count; i++)
        self->words[i] = unsorted[self->positions[i]];
    for (uint32_t v = 0, i = 0; v <= list->variable_count; self->starts[v++] = i)
        while (i < list->count && self->words[i].powers[0].variable < v)
            i++;
    f4_release(unsorted);
    return self;
}

typedef struct search {
    const f4_sparse_divisors *index;
    const uint32_t *exponents;
    const uint32_t *variables_end;
    uint32_t *found;
    size_t count;
    size_t steps;
} search;

/* The first word of the range whose letter at that depth is at least `variable`. */
static size_t bound(const search *self, size_t begin, size_t end, size_t depth, uint32_t variable)
{
    if (depth == 0)
        return self->index->starts[F4_MIN(variable, self->index->variable_count)];
    F4_BISECT(begin, end, self->index->words[middle].powers[depth].variable < variable);
    return begin;
}

/* The words of the range share their first `depth` variables, and the multiple has those. */
static void descend(search *self, size_t begin, size_t end, size_t depth, const uint32_t *variables)
{
    const word *words = self->index->words;
    for (; begin < end && words[end - 1].powers[depth].variable == F4_NONE; end--) {
        bool divides = true;
        for (const f4_power *each = words[end - 1].powers; each->variable != F4_NONE; each++)
            divides &= each->exponent <= self->exponents[each->variable];
        self->found[self->count] = self->index->positions[end - 1];
        self->count += divides;
        self->steps++;
    }
    for (; begin < end && variables < self->variables_end; variables++, self->steps++) {
        const size_t first = bound(self, begin, end, depth, *variables);
        begin = first < end && words[first].powers[depth].variable == *variables
                    ? bound(self, first, end, depth, *variables + 1)
                    : first;
        if (first < begin)
            descend(self, first, begin, depth + 1, variables + 1);
    }
}

static int compare_positions(const void *first, const void *second)
{
    const uint32_t left = *(const uint32_t *)first;
    const uint32_t right = *(const uint32_t *)second;
    return (left > right) - (left < right);
}

void f4_sparse_divisors_find(f4_job *job, const f4_sparse_divisors *self, uint32_t *found,
                             uint32_t *spare, const uint32_t *exponents)
{
    search state = {.index = self,
                    .exponents = exponents,
                    .variables_end = spare + list_variables(spare, exponents, self->variable_count),
                    .found = found};
    descend(&state, 0, self->count, 0, spare);
    if (state.count > 1)
        qsort(found, state.count, sizeof *found, compare_positions);
    found[state.count] = F4_NONE;
    f4_tick(job, self->variable_count / 4 + 16 * state.steps);
}
