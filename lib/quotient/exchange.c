/* Changes the basis of an operator so that its first chains grow at the expense of the others.
 *
 * If the relation of a growing chain involves the end of another chain, then T times the former's
 * end can replace the latter's end in the basis. Many such exchanges at once are two dense
 * products, as in the shifted forms of Pernet and Storjohann. With t chains in dimension D,
 * emptying the others costs at most t D^2 multiplications, and less if the short ones go first. */
#include "quotient/operator.h"

#include "matrix/product.h"

typedef struct exchange {
    f4_operator *map;
    size_t growing;
    /* Exchange k takes the end of chain losers[k] for chain winners[k]. */
    size_t count;
    uint32_t *winners; /* all growing chains, those in an exchange first */
    uint32_t *losers;
    uint32_t *ends; /* of the losers */
    void *inverse;  /* of the winners' relations at those ends, by rows of `growing` */
    void *column;
    void **relations;
    void **successors; /* spare vectors between steps */
    void *multipliers;
    void **targets;
} exchange;

static void *inverse_at(const exchange *self, size_t row, size_t column)
{
    return f4_at(self->map->field, self->inverse, row * self->growing + column);
}

static void swap_values(const f4_field *field, void *first, void *second)
{
    f4_value spare;
    f4_value_set(field, &spare, first);
    f4_value_set(field, first, second);
    f4_value_set(field, second, &spare);
}

static void swap_rows(exchange *self, size_t first, size_t second)
{
    const f4_field *field = self->map->field;
    for (size_t k = 0; k < self->count; k++)
        swap_values(field, inverse_at(self, first, k), inverse_at(self, second, k));
    swap_values(field, f4_at(field, self->column, first), f4_at(field, self->column, second));
    const uint32_t winner = self->winners[first];
    self->winners[first] = self->winners[second];
    self->winners[second] = winner;
}

/* Gauss-Jordan elimination that keeps only the transformation: row i of the eliminated relations is
 * a combination of the pivot rows, plus relation i if that is no pivot yet. */
static void try_loser(exchange *self, uint32_t loser)
{
    const f4_operator *map = self->map;
    const f4_field *field = map->field;
    const size_t rank = self->count;
    void *given = f4_at(field, self->column, self->growing);
    size_t pivot = self->growing;
    for (size_t i = 0; i < self->growing; i++)
        f4_value_set(field, f4_at(field, given, i),
                     f4_at(field, map->chains[self->winners[i]].relation, map->chains[loser].end));
    for (size_t i = self->growing; i-- > 0;) {
        void *total = f4_at(field, self->column, i);
        f4_dot(field, total, inverse_at(self, i, 0), given, rank);
        if (i >= rank)
            f4_value_add(field, total, f4_at(field, given, i));
        pivot = i >= rank && !f4_value_is_zero(field, total) ? i : pivot;
    }
    f4_tick(map->job, self->growing * f4_row_bytes(field, rank + 1));
    if (pivot == self->growing)
        return;

    swap_rows(self, rank, pivot);
    void *pivot_row = inverse_at(self, rank, 0);
    f4_value_set_word(field, inverse_at(self, rank, rank), 1);
    f4_divide_by(field, pivot_row, rank + 1, f4_at(field, self->column, rank));
    for (size_t i = 0; i < self->growing; i++) {
        if (i == rank)
            continue;
        f4_value factor;
        f4_value_negate(field, &factor, f4_at(field, self->column, i));
        f4_value_set_word(field, inverse_at(self, i, rank), 0);
        f4_add_multiple(field, inverse_at(self, i, 0), pivot_row, rank + 1, &factor);
    }
    self->ends[rank] = map->chains[loser].end;
    self->losers[self->count++] = loser;
}

/* Subtracts from each target a combination of self->relations, with self->multipliers. */
static void subtract_relations(const exchange *self, void *const *targets, size_t count)
{
    const f4_operator *map = self->map;
    const void *const *relations = (const void *const *)self->relations;
    f4_subtract_product(map->job, &(f4_product){map->field, targets, count, relations, self->count,
                                                self->multipliers, .end = map->dimension});
}

/* Turns the winners' relations into ones that express the losers' ends in the new basis. */
static void solve_for_losers(const exchange *self)
{
    const f4_field *field = self->map->field;
    for (size_t i = 0; i < self->count; i++) {
        for (size_t k = 0; k < self->count; k++) {
            f4_value_set_word(field, f4_at(field, self->relations[i], self->ends[k]), i == k);
            void *multiplier = f4_at(field, self->multipliers, k * self->count + i);
            f4_value_negate(field, multiplier, inverse_at(self, i, k));
            if (i == k)
                f4_value_add(field, multiplier, f4_one(field));
        }
    }
    subtract_relations(self, self->relations, self->count);
}

/* Takes every vector that is still needed to the new basis. */
static void substitute(const exchange *self)
{
    const f4_operator *map = self->map;
    const f4_field *field = map->field;
    size_t count = 0;
    for (size_t i = 0; i < map->chain_count + map->variable_count; i++) {
        void *vector =
            i < map->chain_count ? map->chains[i].relation : map->variables[i - map->chain_count];
        bool is_affected = false;
        for (size_t k = 0; vector && k < self->count && !is_affected; k++)
            is_affected = !f4_value_is_zero(field, f4_at(field, vector, self->ends[k]));
        self->targets[count] = vector;
        count += is_affected;
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < self->count; k++) {
            void *entry = f4_at(field, self->targets[i], self->ends[k]);
            f4_value_set(field, f4_at(field, self->multipliers, k * count + i), entry);
            f4_value_set_word(field, entry, 0);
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
        if (!f4_value_is_zero(self->map->field,
                              f4_at(self->map->field, self->map->chains[i].relation, slot)))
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
        f4_value_negate(map->field, f4_at(map->field, rest.relation, cut), f4_one(map->field));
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
                     .ends = F4_NEW(job, scope, uint32_t, growing),
                     .inverse = f4_row_new(job, scope, self->field, growing * growing),
                     .column = f4_row_new(job, scope, self->field, 2 * growing),
                     .relations = F4_NEW(job, scope, void *, growing),
                     .successors = F4_NEW(job, scope, void *, growing),
                     .multipliers = f4_row_new(job, scope, self->field, growing * most_vectors),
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
