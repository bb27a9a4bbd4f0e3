/* Hilbert numerators against counting monomials, and the bound on a round's rank against rounds
 * that reduce every row. */
#include "engine/rank_bound.h"
#include "base/sort.h"
#include "engine/engine.h"
#include "poly/hilbert.h"
#include "support/monomials.h"
#include "support/spelling.h"

enum { MOST_VARIABLES = 12, MOST_MONOMIALS = 90, MOST_DEGREE = 512 };

/* A monomial ideal, whose exponents are below `side`. */
typedef struct staircase {
    size_t variables;
    size_t side;
    uint32_t weights[MOST_VARIABLES];
    uint32_t monomials[MOST_MONOMIALS][MOST_VARIABLES];
    size_t count;
} staircase;

/* Monomials of nearly one degree seldom divide each other, so there can be many. A pure power that
 * comes last leaves most of them in the quotient by it. */
static staircase any_staircase(f4_random *random)
{
    static const size_t shapes[][2] = {{1, 9}, {2, 40}, {3, 12}, {4, 7}, {6, 4}, {12, 2}};
    const size_t *shape = shapes[between(random, 0, COUNT_OF(shapes) - 1)];
    staircase self = {.variables = shape[0], .side = shape[1]};
    const size_t heaviest = between(random, 1, 3);
    for (size_t v = 0; v < self.variables; v++)
        self.weights[v] = (uint32_t)between(random, 1, heaviest);
    const size_t degree = between(random, 0, self.variables * self.side / 2);
    const size_t spread = between(random, 0, 3);
    for (size_t left = between(random, 0, between(random, 0, 1) ? 6 : MOST_MONOMIALS); left--;) {
        uint32_t *own = memset(self.monomials[self.count], 0, sizeof *self.monomials);
        const bool is_pure = between(random, 0, left ? 30 : 1) == 0;
        for (size_t d = degree + between(random, 0, spread); d > 0; d--) {
            uint32_t *exponent = &own[is_pure ? 0 : between(random, 0, self.variables - 1)];
            *exponent += *exponent + 1 + (!is_pure && exponent == own && degree % 2) < self.side;
        }
        bool is_minimal = true;
        for (size_t g = 0; g < self.count; g++)
            is_minimal &= !divides(self.monomials[g], own, self.variables) &&
                          !divides(own, self.monomials[g], self.variables);
        self.count += is_minimal;
    }
    return self;
}

/* Marks the standard monomials in a box. Multiplying by 1 - x is a difference along its axis, which
 * leaves nothing outside the box. */
static void check_numerator(const f4_series *found, const staircase *self, size_t count)
{
    enum { MOST_CELLS = 4096 };
    int64_t cells[MOST_CELLS] = {0};
    size_t degrees[MOST_CELLS] = {0};
    const size_t size = n_pow(self->side, self->variables);
    for (size_t c = 0; c < size; c++) {
        uint32_t exponents[MOST_VARIABLES] = {0};
        for (size_t v = 0, rest = c; v < self->variables; v++, rest /= self->side) {
            exponents[v] = (uint32_t)(rest % self->side);
            degrees[c] += exponents[v] * self->weights[v];
        }
        cells[c] = 1;
        for (size_t g = 0; g < count && cells[c]; g++)
            cells[c] = !divides(self->monomials[g], exponents, self->variables);
    }
    for (size_t stride = 1; stride < size; stride *= self->side)
        for (size_t c = size; c-- > 0;)
            cells[c] -= c / stride % self->side ? cells[c - stride] : 0;
    int64_t expected[MOST_DEGREE] = {0};
    for (size_t c = 0; c < size; c++)
        expected[degrees[c]] += cells[c];
    size_t terms = 0;
    for (size_t d = 0; d < MOST_DEGREE; d++)
        if (expected[d])
            assert_true(terms < found->count && found->degrees[terms] == d &&
                        fmpz_equal_si(&found->coefficients[terms++], expected[d]));
    assert_int_equal(found->count, terms);
}

/* Idle variables change no numerator. With them the others lie on both sides of 64, or 64 apart. */
JOB_TEST(numerators_count_the_standard_monomials)
{
    static const size_t gaps[] = {1, 1, 1, 1, 2, 21, 32, 64};
    for (size_t t = trials(600); t > 0; t--) {
        void *owner = f4_scope(job, scope);
        const staircase self = any_staircase(&job->random);
        const size_t gap = gaps[t % COUNT_OF(gaps)];
        const size_t variables = (self.variables - 1) * gap + 1;
        uint32_t *all = F4_ZEROED(job, owner, uint32_t, self.count * variables);
        uint32_t *weights = F4_NEW(job, owner, uint32_t, variables);
        bool is_weighted = false;
        for (size_t v = 0; v < variables; v++) {
            weights[v] = self.weights[v / gap];
            is_weighted |= weights[v] > 1;
            for (size_t g = 0; g < self.count && v % gap == 0; g++)
                all[g * variables + v] = self.monomials[g][v / gap];
        }
        weights = is_weighted ? weights : NULL;
        f4_exponent_list list = {all, variables, f4_identity(job, owner, self.count),
                                 between(&job->random, 0, self.count)};
        const f4_series *numerator = f4_hilbert_numerator(job, owner, &list, weights);
        check_numerator(numerator, &self, list.count);
        for (size_t step = 0; step < 2; step++) {
            const size_t known = list.count;
            list.count = step ? self.count : between(&job->random, known, self.count);
            numerator = f4_extended_numerator(job, owner, numerator, &list,
                                              f4_divisors_new(job, owner, &list), known, weights);
            check_numerator(numerator, &self, list.count);
        }
        f4_release(owner);
    }
}

typedef struct family {
    size_t variables;
    size_t polynomials;
    size_t least_degree;
    size_t degree;
    uint32_t weights[MOST_VARIABLES];
    bool is_homogeneous;
    size_t sparsity; /* one term in so many is kept */
    size_t flaws;    /* one polynomial in so many is not generic */
} family;

static void put_terms(FILE *stream, f4_random *random, const family *how, size_t *exponents,
                      size_t variable, size_t left)
{
    if (variable < how->variables) {
        for (size_t e = 0; e * how->weights[variable] <= left; e++) {
            exponents[variable] = e;
            put_terms(stream, random, how, exponents, variable + 1,
                      left - e * how->weights[variable]);
        }
    } else if ((!left || !how->is_homogeneous) && between(random, 1, how->sparsity) == 1) {
        fprintf(stream, "+%zu", between(random, 1, 30000));
        for (size_t v = 0; v < how->variables; v++)
            if (exponents[v])
                fprintf(stream, "*x%zu^%zu", v + 1, exponents[v]);
    }
}

/* The seed determines the polynomial. */
static void put_factor(FILE *stream, const char *before, uint64_t seed, const family *how,
                       size_t degree)
{
    f4_random random = f4_random_from_seed(seed);
    fprintf(stream, "%s(0", before);
    put_terms(stream, &random, how, (size_t[MOST_VARIABLES]){0}, 0, degree);
    fputs(")", stream);
}

/* A flawed polynomial lies in the ideal of some fixed linear ones, or does so but for lower terms.
 * Enough of them are no regular sequence, or make the degree fall. */
static f4_basis *draw_system(f4_job *job, void *owner, const family *how, const char *order)
{
    f4_random *random = &job->random;
    const f4_field *field = any_field(job, owner);
    const uint64_t shared = f4_random_word(random);
    const size_t linear = between(random, 1, how->variables - 1);
    const bool has_tails = !how->is_homogeneous && between(random, 0, 2);
    draft text;
    FILE *stream = start_draft(&text, how->variables, field);
    for (size_t i = 0; i < how->polynomials; i++) {
        const size_t degree = between(random, how->least_degree, how->degree);
        const bool is_flawed = between(random, 1, how->flaws) == 1;
        fputs(i ? ",0" : "0", stream);
        for (size_t k = 0; k < linear && is_flawed; k++) {
            put_factor(stream, "+", shared + k, how, 1);
            put_factor(stream, "*", f4_random_word(random), how, degree - 1);
        }
        if (!is_flawed || has_tails)
            put_factor(stream, "+", f4_random_word(random), how, degree - is_flawed);
    }
    return read_draft(job, owner, &text, field, order);
}

/* How many rounds had a bound that was reached, or was not, or was reached as the degree fell. */
typedef struct tally {
    size_t sharp;
    size_t loose;
    size_t fallen;
} tally;

/* Later rounds often make up for a lost lead, so each is compared. */
static void check_next_round(f4_run *run, uint64_t degree, f4_exponent_list expected)
{
    do
        assert_true(f4_run_advance(run, 0));
    while (f4_run_degree(run) != degree);
    const f4_exponent_list found = f4_run_leads(run);
    assert_int_equal(found.count, expected.count);
    for (size_t i = 0; i < found.count; i++)
        assert_memory_equal(f4_listed(&found, i), f4_listed(&expected, i),
                            found.variable_count * sizeof(uint32_t));
}

/* Runs F4 with no bound and no chance, and lets a bound look on. It is told of much work at random,
 * so that it catches up after one round or several. The engine runs beside it as usual. */
static void check_rounds(f4_job *job, void *owner, tally *seen, const f4_basis *system,
                         const f4_series *numerator)
{
    f4_strategy strategy = {.goal.certainty = F4_PROVED, .numerator = numerator};
    f4_state *state = f4_state_new(job, owner, system, strategy);
    f4_rank_bound bound = f4_rank_bound_start(state, numerator);
    strategy.goal.certainty = between(&job->random, 0, 3) ? F4_PROBABLE : F4_PROVED;
    /* One that does not learn may start again as the degree falls, and then has other rounds. */
    const bool learns = between(&job->random, 0, 1) || !f4_is_homogeneous(system);
    f4_run *run = f4_run_new(job, owner, system, strategy, learns);
    for (uint64_t degree; (degree = f4_state_next_degree(state)) != F4_NO_DEGREE;) {
        size_t count;
        f4_source *sources = f4_state_select(state, owner, degree, &count);
        if (!count)
            continue;
        const size_t first = state->workshop.store->element_count;
        f4_state_reduce(state, owner, (f4_round){degree, false}, sources, count);
        const size_t rank = state->workshop.store->element_count - first;
        if (state->is_complete || (degree < bound.degree && (bound.drives || bound.missing)))
            assert_int_equal(rank, 0);
        if (rank) {
            f4_state_update(state, owner, first, degree);
            check_next_round(run, degree, f4_minimal_leads(state->pairs));
        }
        if (degree == bound.degree && bound.missing) {
            assert_in_range(rank, 0, bound.missing);
            seen->sharp += rank == bound.missing;
            seen->loose += rank < bound.missing;
            seen->fallen += rank == bound.missing && state->degree_fell;
        }
        state->workshop.work += between(&job->random, 0, 3) ? 1 << 30 : 0;
        f4_rank_bound_update(&bound, state, degree);
    }
}

JOB_TEST(no_round_exceeds_its_bound)
{
    f4_random *random = &job->random;
    tally seen = {0};
    const size_t count = trials(600);
    for (size_t t = 0; t < count; t++) {
        void *owner = f4_scope(job, scope);
        family how = {.variables = between(random, 2, 5),
                      .least_degree = between(random, 1, 2),
                      .is_homogeneous = t % 3 == 0,
                      .sparsity = t % 5 ? 1 : 3,
                      .flaws = between(random, 1, 4)};
        how.polynomials = between(random, how.variables - 1, how.variables + (t % 4 == 0));
        const size_t heaviest = between(random, 1, 3);
        how.degree = heaviest + (how.variables < 5 ? 2 : 1);
        char order[32] = "weights";
        for (size_t v = 0; v < how.variables; v++) {
            how.weights[v] = (uint32_t)between(random, 1, heaviest);
            snprintf(order + strlen(order), 3, "%c%u", v ? ',' : ':', how.weights[v] % 10);
        }
        /* A series that is given skips rounds and ends the run, under any order. */
        const bool drives = t % 6 == 0;
        const char *other = drives && how.variables < 5 ? "lex" : "grlex";
        const f4_basis *system = draw_system(job, owner, &how, heaviest > 1 ? order : other);
        check_rounds(job, owner, &seen, system,
                     drives ? f4_regular_numerator(job, owner, system, how.weights) : NULL);
        f4_release(owner);
    }
    assert_true(seen.sharp >= count / 4 && seen.loose >= count / 100 && seen.fallen >= count / 100);
}

/* Only such systems do enough work for the engine to use the bound, and to drop the guard. */
JOB_TEST(larger_systems_lose_no_lead_to_the_bound)
{
    static const size_t shapes[][2] = {{8, 2}, {5, 3}, {4, 5}, {3, 8}};
    tally seen = {0};
    for (size_t t = trials(24); t > 0; t--) {
        void *owner = f4_scope(job, scope);
        const size_t *shape = shapes[t % COUNT_OF(shapes)];
        const family how = {.variables = shape[0],
                            .polynomials = shape[0],
                            .least_degree = shape[1],
                            .degree = shape[1],
                            .weights = {1, 1, 1, 1, 1, 1, 1, 1},
                            .sparsity = 1,
                            .flaws = t % 5 ? 1 : 2};
        check_rounds(job, owner, &seen, draw_system(job, owner, &how, NULL), NULL);
        f4_release(owner);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numerators_count_the_standard_monomials),
        cmocka_unit_test(no_round_exceeds_its_bound),
        cmocka_unit_test(larger_systems_lose_no_lead_to_the_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
