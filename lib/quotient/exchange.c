#include "quotient/exchange.h"

#include "echelon/dense/product.h"

typedef struct exchange {
    f4_operator *map;
    size_t growing;
    /* Exchange k takes the end of chain losers[k] for chain winners[k]. */
    size_t count;
    uint32_t *winners; /* all growing chains, those in an exchange first */
    uint32_t *losers;
    uint64_t *inverse; /* of the winners' relations at the losers' ends, by rows of `growing` */
    uint64_t *column;
    void **relations;
    void **successors; /* spare vectors between steps */
    char *multipliers;
    const void **multiplier_rows;
    void **targets;
} exchange;

static void swap_rows(exchange *self, size_t first, size_t second)
{
    uint64_t *one = self->inverse + first * self->growing;
    uint64_t *other = self->inverse + second * self->growing;
    for (size_t k = 0; k < self->count; k++) {
        const uint64_t value = one[k];
        one[k] = other[k];
        other[k] = value;
    }
    const uint32_t winner = self->winners[first];
    self->winners[first] = self->winners[second];
    self->winners[second] = winner;
    const uint64_t value = self->column[first];
    self->column[first] = self->column[second];
    self->column[second] = value;
}

/* Gauss-Jordan elimination that keeps only the transformation: row i of the eliminated relations is
 * a combination of the pivot rows, plus relation i if that is no pivot yet. */
static void try_loser(exchange *self, uint32_t loser)
{
    const f4_operator *map = self->map;
    const f4_field *field = &map->field;
    const size_t rank = self->count;
    uint64_t *given = self->column + self->growing;
    size_t pivot = self->growing;
    for (size_t i = 0; i < self->growing; i++)
        given[i] =
            f4_get_at(map->chains[self->winners[i]].relation, field->width, map->chains[loser].end);
    for (size_t i = self->growing; i-- > 0;) {
        uint64_t total = i < rank ? 0 : given[i];
        for (size_t k = 0; k < rank; k++)
            total = f4_add_product(total, self->inverse[i * self->growing + k], given[k],
                                   field->modulus);
        self->column[i] = total;
        pivot = total && i >= rank ? i : pivot;
    }
    f4_tick(map->job, 4 * self->growing * (rank + 1));
    if (pivot == self->growing)
        return;
    swap_rows(self, rank, pivot);
    uint64_t *pivot_row = self->inverse + rank * self->growing;
    const uint64_t scale = pivot_row[rank] = f4_invert(field, self->column[rank]);
    for (size_t k = 0; k < rank; k++)
        pivot_row[k] = f4_multiply(field, pivot_row[k], scale);
    for (size_t i = 0; i < self->growing; i++) {
        uint64_t *row = self->inverse + i * self->growing;
        if (i == rank)
            continue;
        const uint64_t factor = f4_negate(field, self->column[i]);
        row[rank] = 0;
        for (size_t k = 0; factor && k <= rank; k++)
            row[k] = f4_add_product(row[k], factor, pivot_row[k], field->modulus);
    }
    self->losers[self->count++] = loser;
}

/* Subtracts from each target a combination of self->relations, with self->multipliers. */
static void subtract_relations(const exchange *self, void *const *targets, size_t count)
{
    const f4_operator *map = self->map;
    for (size_t k = 0; k < self->count; k++)
        self->multiplier_rows[k] = f4_advance(self->multipliers, map->field.width, k * count);
    f4_subtract_product(map->job, &(f4_product){.field = &map->field,
                                                .targets = targets,
                                                .target_count = count,
                                                .sources = (const void *const *)self->relations,
                                                .multipliers = self->multiplier_rows,
                                                .source_count = self->count,
                                                .end = map->dimension});
}

/* Turns the winners' relations into ones that express the losers' ends in the new basis. */
static void solve_for_losers(const exchange *self)
{
    const f4_field *field = &self->map->field;
    for (size_t i = 0; i < self->count; i++) {
        for (size_t k = 0; k < self->count; k++) {
            f4_set_at(self->relations[i], field->width, self->map->chains[self->losers[k]].end,
                      i == k);
            f4_set_at(self->multipliers, field->width, k * self->count + i,
                      nmod_sub(i == k, self->inverse[i * self->growing + k], field->modulus));
        }
    }
    subtract_relations(self, self->relations, self->count);
}

/* Takes every vector that is still needed to the new basis. */
static void substitute(const exchange *self)
{
    const f4_operator *map = self->map;
    const size_t width = map->field.width;
    size_t count = 0;
    for (size_t i = 0; i < map->chain_count + map->variable_count; i++) {
        void *vector =
            i < map->chain_count ? map->chains[i].relation : map->variables[i - map->chain_count];
        uint64_t any = 0;
        for (size_t k = 0; vector && k < self->count && !any; k++)
            any = f4_get_at(vector, width, map->chains[self->losers[k]].end);
        self->targets[count] = vector;
        count += any != 0;
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < self->count; k++) {
            const uint32_t slot = map->chains[self->losers[k]].end;
            f4_set_at(self->multipliers, width, k * count + i,
                      f4_get_at(self->targets[i], width, slot));
            f4_set_at(self->targets[i], width, slot, 0);
        }
    }
    subtract_relations(self, self->targets, count);
}

static void move_ends(const exchange *self)
{
    f4_operator *map = self->map;
    for (size_t k = 0; k < self->count; k++) {
        f4_chain *winner = &map->chains[self->winners[k]];
        f4_chain *loser = &map->chains[self->losers[k]];
        const uint32_t slot = loser->end;
        *loser = (f4_chain){map->previous[slot], loser->length - 1, self->relations[k]};
        map->previous[slot] = winner->end;
        winner->end = slot;
        winner->length++;
    }
    size_t kept = self->losers[self->count - 1];
    for (size_t i = kept; i < map->chain_count; i++)
        if (map->chains[i].length)
            map->chains[kept++] = map->chains[i];
    map->chain_count = kept;
}

static void perform(exchange *self)
{
    f4_operator *map = self->map;
    for (size_t k = 0; k < self->count; k++)
        self->relations[k] = map->chains[self->winners[k]].relation;
    f4_operator_apply(map, self->successors, self->relations, self->count);
    for (size_t k = 0; k < self->count; k++) {
        f4_chain *loser = &map->chains[self->losers[k]];
        map->chains[self->winners[k]].relation = self->successors[k];
        self->successors[k] = loser->relation;
        loser->relation = NULL;
    }
    solve_for_losers(self);
    substitute(self);
    move_ends(self);
}

static bool is_involved(const exchange *self, uint32_t slot)
{
    for (size_t i = 0; i < self->growing; i++)
        if (f4_get_at(self->map->chains[i].relation, self->map->field.width, slot))
            return true;
    return false;
}

/* Where the growing chains involve only the inside of others, cuts those there, to give them ends.
 * Returns false if they involve no other chain at all. */
static bool cut_chains(const exchange *self)
{
    f4_operator *map = self->map;
    const size_t count = map->chain_count;
    for (size_t i = count; i-- > self->growing && map->chain_count < count + self->growing;) {
        f4_chain rest = map->chains[i];
        uint32_t cut = rest.end;
        for (; rest.length && !is_involved(self, rest.end); rest.length--) {
            cut = rest.end;
            rest.end = map->previous[cut];
        }
        f4_tick(map->job, self->growing * map->chains[i].length);
        if (!rest.length)
            continue;
        rest.relation = f4_operator_vector(map);
        f4_set_at(rest.relation, map->field.width, cut, map->field.prime - 1);
        map->previous[cut] = (uint32_t)map->dimension;
        map->chains[i].length -= rest.length;
        F4_PUSH(map->job, map, map->chains, map->chain_count) = rest;
    }
    return map->chain_count > count;
}

void f4_grow_chains(f4_operator *self, size_t growing)
{
    f4_job *job = self->job;
    void *scope = f4_scope(job, self);
    const size_t most_vectors = self->dimension + self->variable_count;
    exchange step = {.map = self,
                     .growing = growing,
                     .winners = F4_NEW(job, scope, uint32_t, growing),
                     .losers = F4_NEW(job, scope, uint32_t, growing),
                     .inverse = F4_NEW(job, scope, uint64_t, growing * growing),
                     .column = F4_NEW(job, scope, uint64_t, 2 * growing),
                     .relations = F4_NEW(job, scope, void *, growing),
                     .successors = F4_NEW(job, scope, void *, growing),
                     .multipliers =
                         f4_allocate(job, scope, growing * most_vectors, self->field.width),
                     .multiplier_rows = F4_NEW(job, scope, const void *, growing),
                     .targets = F4_NEW(job, scope, void *, most_vectors + 1)};
    for (uint32_t i = 0; i < growing; i++) {
        step.winners[i] = i;
        step.successors[i] = f4_operator_vector(self);
    }
    while (self->chain_count > growing) {
        step.count = 0;
        for (size_t loser = self->chain_count; loser-- > growing && step.count < growing;)
            try_loser(&step, (uint32_t)loser);
        if (step.count)
            perform(&step);
        else if (!cut_chains(&step))
            break;
    }
    f4_release(scope);
}
