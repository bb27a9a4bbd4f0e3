/* A form that generates the quotient separates the solutions, and one that separates them generates
 * the quotient by the radical. The radical is found only if the ideal shows signs of needing it. */
#include "solve/separation.h"

#include "poly/hilbert.h"
#include "quotient/quotient.h"
#include "route/route.h"

typedef struct search {
    f4_job *job;
    const f4_basis *system;
    f4_separation_request request;
    f4_separation result;
    f4_quotient *radical; /* NULL until it is known */
    bool has_nilpotents;
} search;

/* The system and T - form, where T is a new last variable. */
static const f4_basis *extend(f4_job *job, void *owner, const f4_basis *system,
                              const uint32_t *form)
{
    const size_t count = system->ring->variable_count;
    f4_builder builder =
        f4_builder_start(job, owner, f4_ring_new(job, owner, count + 1, NULL, NULL), system->field);
    f4_builder_add_all(&builder, system, NULL);
    memset(builder.exponents, 0, count * sizeof *builder.exponents);
    for (size_t v = 0; v <= count; builder.exponents[v++] = 0) {
        builder.exponents[v] = 1;
        f4_builder_add_term(&builder, v < count ? (slong)form[v] : -1);
    }
    f4_builder_end(&builder);
    return f4_builder_finish(&builder);
}

static const f4_basis *replay(f4_job *job, void *owner, const f4_trace *trace,
                              const f4_basis *system, f4_certainty wanted)
{
    const f4_basis *basis = f4_modular_replay(job, owner, trace, system, wanted);
    return trace->variant.top_reduces ? f4_interreduce(job, owner, basis) : basis;
}

static const f4_basis *compute(f4_job *job, void *owner, const f4_basis *system,
                               f4_certainty wanted, f4_trace **trace)
{
    if (!trace && f4_is_known_basis(system, wanted))
        return f4_interreduce(job, owner, system);
    return f4_modular_basis(job, owner,
                            f4_in_order(job, owner, system, f4_easiest_order(job, owner, system)),
                            (f4_goal){.certainty = wanted}, trace);
}

static bool has_points(const f4_quotient *quotient)
{
    return quotient && quotient->dimension;
}

static const f4_krylov *find_powers(f4_quotient *quotient, void *owner, const f4_recipe *recipe)
{
    const size_t count = quotient->basis->ring->variable_count;
    return f4_krylov_new(quotient, owner,
                         recipe->is_extended
                             ? f4_variable_form(quotient->job, owner, count, count - 1)
                             : recipe->form,
                         false);
}

/* `powers` is on the radical if the recipe needs that, and otherwise on the quotient. */
static f4_parametrization *parametrize(f4_quotient *quotient, void *owner, const f4_recipe *recipe,
                                       const f4_krylov *powers)
{
    const fmpz_poly_struct *characteristic = NULL;
    if (recipe->summary.distinct != quotient->dimension)
        characteristic = f4_krylov_product(
            quotient->job, owner,
            recipe->needs_radical ? f4_krylov_new(quotient, owner, recipe->form, true) : powers,
            quotient->field);
    return f4_parametrize(quotient->job, owner, quotient->field, powers, characteristic,
                          recipe->form, recipe->summary.variable_count);
}

/* Below this degree, a dense matrix for the form costs less than a second run of the engine. */
static bool is_worth_extending(const search *self, const f4_forms *forms)
{
    enum { SMALLEST_DEGREE = 300 };
    return f4_combinations_tried(forms) && self->result.recipe->summary.degree >= SMALLEST_DEGREE &&
           !self->result.recipe->needs_radical && forms->variable_count < F4_MAX_VARIABLES;
}

static void try_form(search *self, void *owner, const f4_forms *forms)
{
    f4_job *job = self->job;
    f4_recipe *recipe = self->result.recipe;
    void *scope = f4_scope(job, owner);
    f4_trace *trace = NULL;
    recipe->is_extended = is_worth_extending(self, forms);
    f4_quotient *quotient = self->result.quotient;
    if (recipe->is_extended)
        quotient =
            f4_quotient_of(job, scope,
                           compute(job, scope, extend(job, scope, self->system, forms->form),
                                   self->request.wanted, self->request.learns ? &trace : NULL));
    if (!has_points(quotient))
        f4_fail(job, F4_MISMATCH,
                "trace mismatch: the system has other solutions than its replay shows");

    const f4_krylov *powers = find_powers(
        recipe->needs_radical && self->radical ? self->radical : quotient, scope, recipe);
    const bool is_squarefree =
        self->radical || f4_is_squarefree(job, scope, quotient->field,
                                          f4_krylov_product(job, scope, powers, quotient->field));
    self->has_nilpotents |= !is_squarefree;
    if (powers->variables) {
        recipe->summary.distinct = is_squarefree ? powers->factors[0].degree : 0;
        self->result.parametrization =
            f4_adopt(owner, parametrize(quotient, scope, recipe, powers));
        self->result.certainty = F4_MIN(self->result.certainty, quotient->basis->certainty);
        if (trace)
            recipe->trace = f4_adopt(recipe, trace);
    }
    f4_release(scope);
}

/* Where the field has fewer elements than there are pairs of solutions, few forms separate, or
 * none. A try costs about the cube of the degree, and insisting spends 4e9 of that. */
static size_t most_combinations(const search *self)
{
    enum { CASUAL = 3, FEWEST = 32, MOST = 1 << 16 };
    const double degree = (double)self->result.recipe->summary.distinct;
    if (!self->request.insists)
        return (double)self->system->field->prime > degree * degree ? FEWEST : CASUAL;
    return FEWEST + (size_t)F4_MIN(4e9 / (degree * degree * degree), MOST);
}

static void find_form(search *self, void *owner)
{
    /* So many combinations that fail are a sign of nilpotents. */
    enum { PATIENCE = 3 };
    /* On a grevlex basis only the last variable is cheap; another costs up to the degree cubed. */
    enum { LARGEST_DEGREE_FOR_ALL = 512 };
    f4_recipe *recipe = self->result.recipe;
    const size_t count = self->system->ring->variable_count;
    f4_forms forms = {count, recipe->summary.degree <= LARGEST_DEGREE_FOR_ALL ? count : 1,
                      .form = F4_NEW(self->job, recipe, uint32_t, count)};
    const bool is_extension = self->system->field->base; /* which only counts, and then splits */
    recipe->form = forms.form;
    while (!self->result.parametrization) {
        if (!self->radical &&
            (self->has_nilpotents || f4_combinations_tried(&forms) == PATIENCE || is_extension)) {
            self->radical =
                f4_radical_quotient(self->result.quotient, owner, 0, self->request.wanted);
            self->result.certainty = self->radical->basis->certainty;
            recipe->summary.distinct = self->radical->dimension;
            recipe->needs_radical = self->radical != self->result.quotient;
            forms.tried = recipe->needs_radical ? 0 : forms.tried;
        }
        if (self->radical &&
            (is_extension || f4_combinations_tried(&forms) >= most_combinations(self)))
            return;
        self->result.tried_every_form = !f4_next_form(&forms, self->system->field->prime);
        if (self->result.tried_every_form)
            return;
        try_form(self, owner, &forms);
    }
}

f4_separation f4_separate(f4_job *job, void *owner, const f4_basis *system,
                          f4_separation_request request)
{
    f4_recipe *recipe = F4_ZEROED(job, owner, f4_recipe, 1);
    f4_trace *trace = NULL;
    const f4_basis *basis =
        request.trace ? replay(job, owner, request.trace, system, request.wanted)
                      : compute(job, owner, system, request.wanted, request.learns ? &trace : NULL);
    recipe->trace = request.trace ? request.trace : f4_adopt(recipe, trace);
    search self = {.job = job,
                   .system = system,
                   .request = request,
                   .result = {.quotient = f4_quotient_of(job, owner, basis),
                              .recipe = recipe,
                              .certainty = basis->certainty}};
    if (has_points(self.result.quotient)) {
        recipe->summary = (f4_summary){.degree = self.result.quotient->dimension,
                                       .variable_count = system->ring->variable_count};
        find_form(&self, owner);
    } else {
        recipe->summary.dimension =
            f4_dimension_of_basis(job, owner, f4_new_integers(job, owner, 1), basis);
        self.result.parametrization =
            f4_parametrization_new(job, owner, basis->field, recipe->summary, NULL);
    }
    if (self.result.parametrization) {
        recipe->summary = self.result.parametrization->summary;
        self.result.parametrization->certainty = self.result.certainty;
    }
    if (recipe->trace != trace)
        f4_release(trace);
    return self.result;
}

f4_basis *f4_follow_recipe(f4_job *job, void *owner, const void *recipe, const f4_basis *system,
                           f4_certainty wanted)
{
    const f4_recipe *self = recipe;
    const f4_basis *basis =
        replay(job, owner, self->trace,
               self->is_extended ? extend(job, owner, system, self->form) : system, wanted);
    /* The trace fixes the leads, and with them the dimension and the degree. */
    if (self->summary.dimension != 0)
        return f4_parametrization_new(job, owner, basis->field, self->summary, NULL)->list;
    f4_quotient *quotient = f4_quotient_of(job, owner, basis);
    const f4_krylov *powers = find_powers(
        self->needs_radical ? f4_radical_quotient(quotient, owner, self->summary.distinct, wanted)
                            : quotient,
        owner, self);
    if (!powers->variables)
        f4_fail(job, F4_MISMATCH, "the form does not separate the solutions");
    return parametrize(quotient, owner, self, powers)->list;
}
