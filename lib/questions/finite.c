/* The points of a finite field with q elements, in any dimension.
 *
 * A small field's equations x^q - x are added. While there are many solutions, a variable takes
 * each value in turn. Where that would take long, each component is probed at random first. If it
 * is absolutely irreducible of dimension n, it has about q^n points, by Lang and Weil's bound.
 * Otherwise it splits over an extension, and all its points lie on each part and so are singular.
 */
#include <math.h>

#include "base/sort.h"
#include "base/try.h"
#include "components/components.h"
#include "dispatch/dispatch.h"
#include "operations/operations.h"
#include "parameters/parameters.h"
#include "poly/hilbert.h"
#include "questions/questions.h"
#include "solve/solve.h"

enum { SMALL_FIELD = 16, FEW_POINTS = 64, FEW_FIBRES = 1 << 12, MOST_COORDINATES = 1 << 26 };

typedef struct search {
    f4_job *job;
    f4_solutions *solutions;
    bool wants_all;
    double size; /* of the field */
    size_t unknowns;
    size_t fixed; /* how many unknowns a small field's search has set with no basis to go by */
    size_t equations;
} search;

static bool is_done(const search *self)
{
    return !self->wants_all && self->solutions->count;
}

_Noreturn static void refuse_many(const search *self)
{
    f4_fail(self->job, F4_LIMIT, "the field holds too many solutions to list; a sample finds one");
}

/* Returns whether there is one. */
static bool add_points(search *self, void *owner, const f4_basis *basis)
{
    f4_solutions *all = self->solutions;
    f4_solutions *found = f4_solve_system(self->job, owner, NULL, basis, F4_POINTS);
    for (size_t i = 0; i < found->count && !is_done(self); i++) {
        F4_PUSH(self->job, all, all->points, all->count) = found->points[i];
        f4_adopt(all, (void *)found->points[i].numbers);
    }
    if (all->count * self->unknowns > MOST_COORDINATES)
        refuse_many(self);
    return found->count;
}

/* Adds the builder's monomial times the element with that number in base p, or else a random one.
 */
static void add_element(f4_builder *builder, const uint64_t *number)
{
    const f4_field *field = builder->basis->field;
    const f4_ring *ring = builder->basis->ring;
    uint64_t rest = number ? *number : 0;
    for (uint32_t k = ring->extension ? ring->extension->degree : 1; k-- > 0;) {
        f4_value digit;
        if (number)
            f4_value_set_word(field, &digit, rest);
        else
            f4_random_values(field, &builder->job->choices, &digit, 1);
        if (ring->extension) {
            builder->exponents[ring->variable_count - 1] = k;
            rest /= field->prime;
        }
        f4_scalar_set_value(f4_builder_term(builder, builder->exponents), &digit, field);
    }
}

/* Adds that a power of a variable equals such an element, plus a random multiple of each power
 * in between. */
static f4_basis *fix(f4_job *job, void *owner, const f4_basis *system, size_t variable,
                     uint32_t power, const uint64_t *number)
{
    f4_builder builder = f4_builder_start(job, owner, system->ring, system->field);
    f4_builder_add_all(&builder, system, NULL);
    memset(builder.exponents, 0, system->ring->variable_count * sizeof *builder.exponents);
    builder.exponents[variable] = power;
    f4_builder_add_term(&builder, -1);
    while (builder.exponents[variable]) {
        builder.exponents[variable]--;
        add_element(&builder, builder.exponents[variable] ? NULL : number);
    }
    f4_builder_end(&builder);
    return f4_builder_finish(&builder);
}

/* The last unknown that has no power up to that one as a lead, or SIZE_MAX. */
static size_t free_variable(const search *self, void *owner, const f4_basis *basis, uint32_t power)
{
    const f4_exponent_list leads = f4_list_leads(self->job, owner, basis);
    for (size_t v = self->unknowns; v-- > 0;) {
        size_t i = 0;
        while (i < leads.count &&
               (f4_listed(&leads, i)[v] > power ||
                f4_listed(&leads, i)[v] <
                    f4_weighted_degree(basis->ring->order, f4_listed(&leads, i))))
            i++;
        if (i == leads.count)
            return v;
    }
    return SIZE_MAX;
}

static void visit(search *self, void *owner, const f4_basis *system);

static void enumerate(search *self, void *owner, const f4_basis *system, size_t variable)
{
    for (uint64_t number = 0; (double)number < self->size && !is_done(self); number++) {
        void *scope = f4_scope(self->job, owner);
        visit(self, scope, fix(self->job, scope, system, variable, 1, &number));
        f4_release(scope);
    }
}

static bool probe(search *self, void *owner, const f4_basis *basis)
{
    void *scope = f4_scope(self->job, owner);
    for (size_t v; (v = free_variable(self, scope, basis, UINT32_MAX)) != SIZE_MAX;)
        basis = f4_find_reduced_basis(self->job, scope, fix(self->job, scope, basis, v, 1, NULL));
    const bool hits = add_points(self, scope, basis);
    f4_release(scope);
    return hits;
}

/* Whether a prime splits over the extension of that degree, which a new variable generates. */
static bool splits_over(f4_job *job, void *owner, const f4_basis *prime, uint32_t degree)
{
    const f4_ring *ring = f4_with_front_block(job, owner, 1, prime->ring);
    const f4_basis *moved = f4_rebuild(job, owner, prime, ring, prime->field,
                                       f4_identity(job, owner, ring->variable_count) + 1);
    for (;;) {
        const f4_basis *minimal =
            fix(job, owner, f4_part_of(job, owner, moved, 0, 0), 0, degree, NULL);
        const f4_components factors = f4_minimal_primes(job, owner, minimal, 0);
        if (f4_are_all_zero(f4_normal_forms(job, owner, minimal, factors.items[0].basis)))
            return f4_minimal_primes(job, owner, f4_joined(job, owner, moved, minimal), 0).count >
                   1;
    }
}

static void visit_prime(search *self, void *owner, f4_component prime)
{
    enum { PROBES_PER_DEGREE = 64, MANY_HITS = 16 };
    f4_job *job = self->job;
    fmpz *number = f4_new_integers(job, owner, 1);
    f4_dimension_of_basis(job, owner, number, f4_leads_in_unknowns(job, owner, prime.basis));
    const double degree = fmpz_get_d(number);
    const double fibres = pow(self->size, (double)prime.dimension);
    size_t hits = 0;
    for (size_t i = 0; (double)i < F4_MIN(PROBES_PER_DEGREE * degree, fibres / 8) &&
                       hits < MANY_HITS && !is_done(self);
         i++)
        hits += probe(self, owner, prime.basis);
    if (hits == MANY_HITS && fibres * (double)self->unknowns > MOST_COORDINATES)
        refuse_many(self);
    if (is_done(self))
        return;
    /* The parts have equal degrees. */
    bool splits = false;
    for (uint32_t k = 2; hits < MANY_HITS && !splits && k <= degree; k++)
        splits = fmpz_fdiv_ui(number, k) == 0 && n_is_prime(k) &&
                 splits_over(job, owner, prime.basis, k);
    if (splits)
        visit(self, owner,
              f4_joined(job, owner, prime.basis,
                        f4_jacobian_minors(job, owner, prime.basis,
                                           self->unknowns - prime.dimension, NULL)));
    else
        enumerate(self, owner, prime.basis, free_variable(self, owner, prime.basis, UINT32_MAX));
}

typedef struct attempt {
    void *owner;
    const f4_basis *system;
    f4_goal goal;
    const f4_basis *basis;
} attempt;

static void find_basis(f4_job *job, void *scope, void *data)
{
    attempt *self = data;
    self->basis = f4_adopt(self->owner, f4_find_basis(job, scope, self->system, self->goal, NULL));
}

/* With fewer equations than unknowns a small field has many solutions, and their basis can be far
 * harder to find than they are. */
static void visit(search *self, void *owner, const f4_basis *system)
{
    enum { CHEAP = 1 << 22 }; /* in units of work: a few milliseconds */
    f4_job *job = self->job;
    const bool is_small = self->size <= SMALL_FIELD;
    const bool is_loose = is_small && self->equations + self->fixed < self->unknowns;
    attempt run = {owner,
                   system,
                   {.certainty = f4_wanted_certainty(job), .budget = is_loose ? CHEAP : 0},
                   NULL};
    if (!f4_attempt(job, F4_LIMIT, find_basis, &run)) {
        if (!is_loose)
            f4_rethrow(job);
        enumerate(self, owner, system, self->unknowns - ++self->fixed);
        self->fixed--;
        return;
    }
    const f4_basis *basis = run.basis;
    const size_t variable = free_variable(self, owner, basis, is_small ? 1 : UINT32_MAX);
    if (variable == SIZE_MAX || (is_small && f4_degree_of_basis(job, owner, basis) <= FEW_POINTS)) {
        add_points(self, owner, basis);
    } else if (is_small ||
               pow(self->size, (double)f4_dimension_of_basis(
                                   job, owner, f4_new_integers(job, owner, 1),
                                   f4_leads_in_unknowns(job, owner, basis))) <= FEW_FIBRES) {
        enumerate(self, owner, basis, variable);
    } else {
        const f4_components primes = f4_minimal_primes(job, owner, system, 0);
        for (size_t i = 0; i < primes.count && !is_done(self); i++) {
            if (primes.items[i].dimension)
                visit_prime(self, owner, primes.items[i]);
            else
                add_points(self, owner, primes.items[i].basis);
        }
    }
}

f4_solutions *f4_search_field(f4_job *job, void *owner, const f4_basis *system, bool wants_all)
{
    const f4_ring *ring = system->ring;
    search self = {job,
                   f4_solve_system(job, owner, NULL, f4_unit_ideal(job, owner, system), F4_POINTS),
                   wants_all,
                   pow(fmpz_get_d(&system->field->characteristic),
                       ring->extension ? (double)ring->extension->degree : 1),
                   f4_unknown_count(ring),
                   .equations = system->count};
    f4_builder builder = f4_builder_start(job, owner, ring, system->field);
    f4_builder_add_all(&builder, system, NULL);
    memset(builder.exponents, 0, ring->variable_count * sizeof *builder.exponents);
    for (size_t v = 0; self.size <= SMALL_FIELD && v < self.unknowns; builder.exponents[v++] = 0) {
        builder.exponents[v] = (uint32_t)self.size;
        f4_builder_add_term(&builder, 1);
        builder.exponents[v] = 1;
        f4_builder_add_term(&builder, -1);
        f4_builder_end(&builder);
    }
    visit(&self, owner, f4_builder_finish(&builder));
    f4_sort_field_points(job, self.solutions);
    self.solutions->summary.dimension = self.solutions->count ? 0 : -1;
    return self.solutions;
}
