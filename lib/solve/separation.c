/* A form that generates the quotient separates the solutions, and one that separates them generates
 * the quotient by the radical. The radical is found only if the ideal shows signs of needing it. */
#include "solve/separation.h"

#include "ideal/divider.h"
#include "poly/builder.h"
#include "route/route.h"
#include "route/weights.h"
#include "solve/forms.h"

typedef struct search {
    f4_job *job;
    const f4_basis *system;
    f4_separation_request request;
    f4_separation result;
    f4_algebra radical; /* its basis is NULL until it is known */
    bool has_nilpotents;
} search;

static const f4_basis *extend(f4_job *job, void *owner, const f4_basis *system,
                              const uint32_t *form)
{
    const size_t count = system->ring->variable_count;
    f4_builder builder =
        f4_builder_start(job, owner, f4_ring_new(job, owner, count + 1, NULL, NULL),
                         system->characteristic, F4_NARROWEST_FIELD);
    for (size_t i = 0; i < system->count; i++) {
        f4_builder_add(&builder, system, i, NULL);
        f4_builder_end(&builder);
    }
    memset(builder.exponents, 0, count * sizeof *builder.exponents);
    for (size_t v = 0; v <= count; builder.exponents[v++] = 0) {
        builder.exponents[v] = 1;
        fmpq *coefficient = f4_builder_term(&builder, builder.exponents);
        fmpq_set_si(coefficient, v < count ? (slong)form[v] : -1, 1);
        f4_scalar_reduce(coefficient, system->characteristic);
    }
    f4_builder_end(&builder);
    return f4_builder_finish(&builder);
}

static f4_algebra replay(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system)
{
    const f4_basis *basis = f4_modular_replay(job, owner, trace, system);
    return f4_algebra_of(job, owner,
                         trace->variant.top_reduces ? f4_interreduce(job, owner, basis) : basis);
}

static f4_algebra compute(f4_job *job, void *owner, const f4_basis *system, f4_trace **trace)
{
    const bool is_basis = system->certainty >= (job->options.exact ? F4_PROVED : F4_PROBABLE) &&
                          !system->is_truncated && !trace;
    return f4_algebra_of(job, owner,
                         is_basis
                             ? f4_interreduce(job, owner, system)
                             : f4_modular_basis(job, owner,
                                                f4_in_order(job, owner, system,
                                                            f4_easiest_order(job, owner, system)),
                                                (f4_variant){0}, trace));
}

static const f4_krylov *find_powers(f4_job *job, void *owner, f4_algebra algebra,
                                    const uint32_t *form, bool is_extended)
{
    const size_t count = algebra.basis->ring->variable_count;
    return f4_krylov_new(job, owner, algebra.basis, algebra.standard,
                         is_extended ? f4_variable_form(job, owner, count, count - 1) : form,
                         false);
}

/* `powers` is on the radical if the recipe needs that, and otherwise on the algebra. */
static f4_basis *parametrize(f4_job *job, void *owner, const f4_recipe *recipe, f4_algebra algebra,
                             const f4_krylov *powers)
{
    const f4_basis *basis = algebra.basis;
    const fmpz_poly_struct *characteristic =
        recipe->distinct == algebra.standard->count
            ? NULL
            : f4_krylov_product(
                  job, owner,
                  recipe->needs_radical
                      ? f4_krylov_new(job, owner, basis, algebra.standard, recipe->form, true)
                      : powers,
                  basis->characteristic);
    f4_basis *list =
        f4_parametrize(job, owner, basis->characteristic, powers, characteristic, recipe->form,
                       basis->ring->variable_count - recipe->is_extended);
    list->certainty = basis->certainty;
    return list;
}

/* Below this degree, a dense matrix for the form costs less than a second run of the engine. */
static bool is_worth_extending(const search *self, const f4_forms *forms)
{
    enum { SMALLEST_DEGREE = 300 };
    return f4_combinations_tried(forms) && self->result.recipe->degree >= SMALLEST_DEGREE &&
           !self->result.recipe->needs_radical && forms->variable_count < F4_MAX_VARIABLES;
}

static void try_form(search *self, void *owner, const f4_forms *forms)
{
    f4_job *job = self->job;
    f4_recipe *recipe = self->result.recipe;
    void *scope = f4_scope(job, owner);
    f4_trace *trace = NULL;
    recipe->is_extended = is_worth_extending(self, forms);
    const f4_algebra algebra =
        recipe->is_extended ? compute(job, scope, extend(job, scope, self->system, forms->form),
                                      self->request.learns ? &trace : NULL)
                            : self->result.algebra;
    if (!f4_has_finitely_many_points(algebra))
        f4_fail(job, F4_MISMATCH,
                "trace mismatch: the system has other solutions than its replay shows");
    const f4_krylov *powers = find_powers(
        job, scope, recipe->needs_radical && self->radical.basis ? self->radical : algebra,
        forms->form, recipe->is_extended);
    const bool is_squarefree =
        self->radical.basis ||
        f4_is_squarefree(job, scope, algebra.basis->characteristic,
                         f4_krylov_product(job, scope, powers, algebra.basis->characteristic));
    self->has_nilpotents |= !is_squarefree;
    if (powers->variables) {
        recipe->distinct = is_squarefree ? powers->factors[0].degree : 0;
        f4_basis *list = self->result.parametrization =
            f4_adopt(owner, parametrize(job, scope, recipe, algebra, powers));
        recipe->distinct = f4_summary_of(list).distinct;
        list->certainty = self->result.certainty = F4_MIN(list->certainty, self->result.certainty);
        if (trace)
            recipe->trace = f4_adopt(recipe, trace);
    }
    f4_release(scope);
}

/* Where the field has fewer elements than there are pairs of solutions, few forms separate, or
 * none. */
static size_t most_combinations(const search *self)
{
    enum { CASUAL = 3, FEWEST = 32, MOST = 1 << 16 };
    const double degree = (double)self->result.recipe->distinct;
    if (!self->request.insists)
        return (double)self->system->characteristic->word > degree * degree ? FEWEST : CASUAL;
    return FEWEST + (size_t)F4_MIN(4e9 / (degree * degree * degree), MOST);
}

static void find_form(search *self, void *owner)
{
    enum { PATIENCE = 3 };
    f4_job *job = self->job;
    f4_recipe *recipe = self->result.recipe;
    f4_forms forms =
        f4_forms_start(job, recipe, self->system->ring->variable_count, recipe->degree);
    recipe->form = forms.form;
    while (!self->result.parametrization) {
        if (!self->radical.basis &&
            (self->has_nilpotents || f4_combinations_tried(&forms) == PATIENCE)) {
            self->radical = f4_radical(job, owner, self->result.algebra, 0);
            self->result.certainty = self->radical.basis->certainty;
            recipe->distinct = self->radical.standard->count;
            recipe->needs_radical = recipe->distinct < recipe->degree;
            forms.tried = recipe->needs_radical ? 0 : forms.tried;
        }
        if (self->radical.basis && f4_combinations_tried(&forms) >= most_combinations(self))
            return;
        self->result.tried_every_form = !f4_next_form(&forms, self->system->characteristic->word);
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
    const f4_algebra algebra = request.trace
                                   ? replay(job, owner, request.trace, system)
                                   : compute(job, owner, system, request.learns ? &trace : NULL);
    recipe->trace = request.trace ? request.trace : f4_adopt(recipe, trace);
    search self = {
        .job = job,
        .system = system,
        .request = request,
        .result = {.algebra = algebra, .recipe = recipe, .certainty = algebra.basis->certainty}};
    if (f4_has_finitely_many_points(algebra)) {
        recipe->degree = algebra.standard->count;
        find_form(&self, owner);
    } else {
        self.result.parametrization = f4_parametrize_dimension(job, owner, algebra.basis);
    }
    if (recipe->trace != trace)
        f4_release(trace);
    return self.result;
}

f4_basis *f4_follow_recipe(f4_job *job, void *owner, const f4_recipe *recipe,
                           const f4_basis *system)
{
    const f4_algebra algebra =
        replay(job, owner, recipe->trace,
               recipe->is_extended ? extend(job, owner, system, recipe->form) : system);
    if (!f4_has_finitely_many_points(algebra))
        return f4_parametrize_dimension(job, owner, algebra.basis);
    const f4_krylov *powers = find_powers(
        job, owner,
        recipe->needs_radical ? f4_radical(job, owner, algebra, recipe->distinct) : algebra,
        recipe->form, recipe->is_extended);
    if (!powers->variables)
        f4_fail(job, F4_MISMATCH, "the form does not separate the solutions");
    return parametrize(job, owner, recipe, algebra, powers);
}
