#include "route/route.h"

#include <math.h>

#include "base/try.h"
#include "engine/engine.h"
#include "poly/hilbert.h"
#include "quotient/quotient.h"

typedef enum stage {
    DIRECT, /* a run under the order itself */
    GRADED, /* a run under grevlex, to be converted */
    SEQUEL, /* a run on the homogenised result of that */
    DENSE   /* linear algebra in its quotient, which takes one turn, at its expected work */
} stage;

typedef struct route {
    const char *name;
    stage stage;
    uint64_t handicap; /* its work counts so many times, beyond a first share */
    uint64_t work;     /* before this run */
    f4_run *run;
    bool is_out;
} route;

enum { MOST_ROUTES = 5 };

/* A handicap says how unlikely a route is to win. A wrong guess costs about that factor, and a
 * right one wastes about its inverse. */
enum { FAVOURITE = 1, RIVAL = 2, OUTSIDER = 6, UNLIKELY = 16, LONG_SHOT = 48 };

typedef struct race {
    f4_job *job;
    void *scope;
    const f4_basis *system;
    f4_goal goal;
    bool learns;
    route routes[MOST_ROUTES];
    size_t count;
    route *current;
    uint64_t allowance;

    const f4_basis *graded;
    f4_trace *graded_trace;
    f4_basis *result;
    f4_trace *trace;
} race;

/* Then the system is a Gröbner basis as it stands. */
static bool has_coprime_leads(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_table *table = system->table;
    bool *occurs = F4_ZEROED(job, owner, bool, system->ring->variable_count);
    bool coprime = true;
    for (size_t i = 0; i < system->count && coprime; i++) {
        const uint32_t lead = f4_leading_monomial(system, i);
        for (size_t v = 0; lead != F4_NONE && v < system->ring->variable_count; v++) {
            if (f4_exponent(table->layout, f4_monomial(table, lead), v)) {
                coprime &= !occurs[v];
                occurs[v] = true;
            }
        }
    }
    f4_release(occurs);
    return coprime;
}

static void enter(race *self, route entrant, const f4_basis *system, f4_strategy strategy)
{
    strategy.goal = self->goal;
    if (system)
        entrant.run = f4_run_new(self->job, self->scope, system, strategy, self->learns);
    self->routes[self->count++] = entrant;
}

/* Of a run under weights that the input suggests, of one by sugar, and of grevlex; 0 stays out. */
typedef struct handicaps {
    uint64_t weighted, direct, grevlex;
} handicaps;

static handicaps weigh_routes(const f4_basis *system, bool is_homogeneous, f4_explicit explicit)
{
    const size_t variables = system->ring->variable_count;
    const bool is_square = system->count >= variables;
    /* All polynomials are definitions, or all but one that fixes the only free variable. */
    const bool is_chain =
        explicit.weights && system->count + explicit.free_count <= variables + is_square;
    /* No degree falls, so only a finite quotient gives grevlex a fair chance. */
    if (is_homogeneous)
        return (handicaps){FAVOURITE, 0, is_square && !is_chain ? OUTSIDER : UNLIKELY};
    /* A chain of definitions is solved by substituting them. */
    if (is_chain)
        return (handicaps){FAVOURITE, UNLIKELY, UNLIKELY};
    /* Otherwise grevlex leads, by far with finitely many solutions and nothing to substitute. */
    if (explicit.weights)
        return (handicaps){RIVAL, OUTSIDER, FAVOURITE};
    return (handicaps){0, is_square ? LONG_SHOT : OUTSIDER, FAVOURITE};
}

static void enter_routes(race *self)
{
    f4_job *job = self->job;
    const f4_basis *system = self->system;
    const f4_order *order = system->ring->order;
    const route direct = {.name = "direct", .handicap = FAVOURITE};
    if (f4_order_is_graded(order) || self->goal.variant.top_reduces ||
        self->goal.variant.degree_limit) {
        enter(self, direct, system, (f4_strategy){0});
        return;
    }
    const f4_explicit explicit = f4_find_explicit(job, self->scope, system, 0);
    if (has_coprime_leads(job, self->scope, system)) {
        enter(self, direct, system, (f4_strategy){.weights = explicit.weights});
        return;
    }

    const uint32_t *weights = f4_is_homogeneous(system) ? order->weights : NULL;
    if (!weights && explicit.weights && f4_is_homogeneous_under(system, explicit.weights))
        weights = explicit.weights;
    if (!weights)
        weights = f4_homogeneous_weights(job, self->scope, system);
    const handicaps odds = weigh_routes(system, weights != NULL, explicit);
    if (weights)
        enter(self, (route){"homogeneous", DIRECT, .handicap = odds.weighted}, system,
              (f4_strategy){.weights = weights,
                            .numerator = f4_regular_numerator(job, self->scope, system, weights)});
    else if (odds.weighted)
        enter(self, (route){"substitution", DIRECT, .handicap = odds.weighted}, system,
              (f4_strategy){.weights = explicit.weights});
    if (odds.direct)
        enter(self, (route){"direct", DIRECT, .handicap = odds.direct}, system, (f4_strategy){0});
    enter(self, (route){"grevlex first", GRADED, .handicap = odds.grevlex},
          f4_in_order(job, self->scope, system, f4_order_graded_name(job, self->scope, order, 0)),
          (f4_strategy){0});
}

static void finish_from_graded(race *self, f4_basis *result, f4_trace *sequel)
{
    self->result = result;
    if (!result || !self->learns)
        return;
    const char *name = self->system->ring->order->name;
    self->trace = self->graded_trace;
    self->trace->final_order = F4_COPY(self->job, self->trace, char, name, strlen(name) + 1);
    self->trace->sequel = f4_adopt(self->trace, sequel);
}

/* The homogenised basis has the Hilbert numerator of the graded one's leads. */
static void follow_graded(race *self, route *done)
{
    /* A small quotient is converted at once. A larger one takes about its dimension cubed. */
    enum { SMALL_DEGREE = 512, PRODUCTS_PER_WORK = 48 };
    f4_job *job = self->job;
    const f4_ring *ring = self->system->ring;
    const f4_basis *graded = self->graded;
    job->route_name = "grevlex, then linear algebra";
    finish_from_graded(self, f4_convert(job, self->scope, graded, ring, SMALL_DEGREE), NULL);
    if (self->result)
        return;
    const f4_table *standard =
        f4_standard_monomials(job, self->scope, graded, F4_LARGEST_DENSE_DEGREE);
    size_t longest = 0;
    for (size_t i = 0; i < graded->count; i++)
        longest = F4_MAX(longest, graded->polynomials[i].length);
    /* Where the basis fills a quarter of the staircase, F4 has no sparsity to gain from. */
    const size_t degree = standard ? standard->count : 0;
    const bool is_dense = standard && 4 * longest >= degree;
    const uint64_t work = is_dense ? 0 : done->work + degree * degree * degree / PRODUCTS_PER_WORK;
    if (standard)
        enter(self, (route){job->route_name, DENSE, FAVOURITE, .work = work}, NULL,
              (f4_strategy){0});
    if (is_dense)
        return;
    const f4_exponent_list leads = f4_list_leads(job, self->scope, graded);
    enter(self,
          (route){"grevlex, then Hilbert-driven", SEQUEL, standard ? RIVAL : done->handicap,
                  .work = done->work},
          f4_homogenise(job, self->scope, graded, ring->order),
          (f4_strategy){.numerator =
                            f4_hilbert_numerator(job, self->scope, &leads, ring->order->weights)});
}

static uint64_t work_of(const route *each)
{
    return each->work + (each->run ? f4_run_work(each->run) : 0);
}

static void take_turn(f4_job *job, F4_UNUSED void *scope, void *data)
{
    race *self = data;
    route *current = self->current;
    const f4_ring *ring = self->system->ring;
    const uint64_t budget = self->goal.budget;
    if (budget && work_of(current) > budget)
        f4_fail(job, F4_LIMIT, "no route kept within the budget");
    if (budget && (!self->allowance || self->allowance > budget))
        self->allowance = budget;

    if (current->stage == DENSE) {
        finish_from_graded(
            self, f4_convert(job, self->scope, self->graded, ring, F4_LARGEST_DENSE_DEGREE), NULL);
        current->is_out = true;
        return;
    }
    if (f4_run_advance(current->run, self->allowance))
        return;
    f4_trace *trace = NULL;
    current->work += f4_run_work(current->run);
    f4_basis *basis = f4_run_finish(current->run, self->scope, self->learns ? &trace : NULL);
    current->run = NULL;
    current->is_out = true;
    if (current->stage == DIRECT) {
        self->result = basis;
        self->trace = trace;
    } else if (current->stage == SEQUEL) {
        finish_from_graded(self, f4_finish_sequel(job, self->scope, self->graded, basis, ring),
                           trace);
    } else {
        self->graded = basis;
        self->graded_trace = trace;
        follow_graded(self, current);
    }
}

/* Every route gets about its first millisecond at par. */
static double lateness(const route *each)
{
    enum { FIRST_SHARE = 1 << 20 };
    const double work = (double)work_of(each);
    return work + fmax(work - FIRST_SHARE, 0) * (double)(each->handicap - 1);
}

/* The one that is least late, with room to become twice as late as the next. Returns false if all
 * are out. */
static bool pick_route(race *self)
{
    enum { LEAST_ALLOWANCE = 1 << 20 };
    double next = INFINITY;
    self->current = NULL;
    for (route *each = self->routes; each < self->routes + self->count; each++) {
        if (each->is_out)
            continue;
        if (self->current)
            next = fmin(next, fmax(lateness(each), lateness(self->current)));
        if (!self->current || lateness(each) < lateness(self->current))
            self->current = each;
    }
    if (self->current)
        self->allowance =
            isinf(next) ? 0
                        : LEAST_ALLOWANCE + (uint64_t)(2 * next / (double)self->current->handicap);
    return self->current != NULL;
}

f4_basis *f4_modular_basis(f4_job *job, void *owner, const f4_basis *system, f4_goal goal,
                           f4_trace **trace)
{
    if (system->ring->extension)
        return f4_basis_by_embeddings(job, owner, system, (f4_strategy){.goal = goal}, NULL, trace);
    race self = {.job = job,
                 .scope = f4_scope(job, owner),
                 .system = system,
                 .goal = goal,
                 .learns = trace != NULL};
    enter_routes(&self);
    char complaint[F4_MESSAGE_SIZE] = "";
    while (!self.result) {
        if (!pick_route(&self))
            f4_fail(job, F4_LIMIT, "%s", complaint);
        job->route_name = self.current->name;
        /* A route whose exponents outgrow their limit leaves the others to go on. */
        if (!f4_attempt(job, F4_LIMIT, take_turn, &self)) {
            self.current->is_out = true;
            memcpy(complaint, job->message, sizeof complaint);
        }
    }
    if (trace)
        *trace = f4_adopt(owner, self.trace);
    f4_adopt(owner, self.result);
    f4_release(self.scope);
    return self.result;
}
